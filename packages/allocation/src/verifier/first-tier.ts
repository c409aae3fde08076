// What a popular allocation can hold when there are no lower quotas. It must give as many people a
// first choice as can be. Call a node crowded if no such allocation has room in it for one more. Then
// each person holds a first choice, crowded only if all of them are, or its best choice that is not.
import type { Instance, Matching } from '@popmatch/graph-core';
import { type Ledger, ledgerOf, standingOf, type Tree, UNPLACED } from './ledger.js';

export interface PopularScope extends Tree {
  /** By node: 1 if crowded, 0 if not, and 2 if it has no seat. The root's comes last. */
  readonly prices: Uint8Array;
  /** Whether a popular allocation may hold this entry, and may leave this person unplaced. */
  readonly mayHold: Uint8Array;
  readonly mayLeave: Uint8Array;
}

/** By node: whether first choices can be shifted to make room in it. Null if one more can be given. */
function roomOf(instance: Instance, ledger: Ledger, isFirst: Uint8Array): Uint8Array | null {
  const { offsets, neighbors, twin } = instance;
  const { root, parent, load, most, people, places, own } = ledger;
  const children = Array.from({ length: root + 1 }, (): number[] => []);
  parent.forEach((above, node) => children[above].push(node));
  const hasRoom = new Uint8Array(root + 1);
  const queue: number[] = [];
  const visit = (node: number): void => {
    if (!hasRoom[node]) queue.push(node);
    hasRoom[node] = 1;
  };
  visit(root);
  for (const node of queue) {
    for (const child of children[node]) if (load[child] < most[child]) visit(child);
    if (node < root && load[node] > 0) visit(parent[node]);
    if (node >= places) continue;
    for (let back = offsets[people + node]; back < offsets[people + node + 1]; back++) {
      if (!isFirst[twin[back]]) continue;
      if (own[neighbors[back]] < 0) return null;
      visit(neighbors[own[neighbors[back]]] - people);
    }
  }
  return hasRoom;
}

function admissible(instance: Instance, tree: Tree, prices: Uint8Array): PopularScope {
  const { offsets, neighbors } = instance;
  const { people, parent, root } = tree;
  const standing = standingOf(instance);
  // A node with room stays empty inside a crowded pool.
  const isBarred = new Uint8Array(root + 1);
  for (const node of tree.downward) {
    isBarred[node] =
      prices[node] === 2 || prices[node] < prices[parent[node]] ? 1 : isBarred[parent[node]];
  }
  const [mayHold, mayLeave] = [new Uint8Array(offsets[people]), new Uint8Array(people)];
  const best = [0, 0, 0];
  for (let person = 0; person < people; person++) {
    best.fill(Infinity)[0] = UNPLACED;
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      const price = prices[neighbors[entry] - people];
      best[price] = Math.min(best[price], standing(entry));
    }
    mayLeave[person] = best[0] === UNPLACED ? 1 : 0;
    if (best[0] <= best[1]) best[1] = Infinity;
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      const place = neighbors[entry] - people;
      if (!isBarred[place] && standing(entry) === best[prices[place]]) mayHold[entry] = 1;
    }
  }
  return { ...tree, prices, mayHold, mayLeave };
}

/** The scope, or why `firstChoices` is not a largest allocation of first choices. */
export function popularScopeOf(instance: Instance, firstChoices: Matching): PopularScope | string {
  if (!instance.oneSided) return 'This proof needs an instance in which only one side ranks.';
  const ledger = ledgerOf(instance, firstChoices);
  if (typeof ledger === 'string') return ledger;
  const { offsets, neighbors } = instance;
  const { people, root, parent, least, most } = ledger;
  if (least.some((quota) => quota > 0)) return 'This proof does not hold with lower quotas.';
  const isSeatless = new Uint8Array(root + 1);
  for (const node of ledger.downward)
    isSeatless[node] = most[node] === 0 ? 1 : isSeatless[parent[node]];
  const standing = standingOf(instance);
  const isFirst = new Uint8Array(offsets[people]);
  for (let person = 0; person < people; person++) {
    for (let entry = offsets[person], top = UNPLACED - 1; entry < offsets[person + 1]; entry++) {
      if (standing(entry) > top) break;
      if (isSeatless[neighbors[entry] - people]) continue;
      top = standing(entry);
      isFirst[entry] = 1;
    }
  }
  if (firstChoices.some((entry) => !isFirst[entry])) return 'A pair is not a first choice.';
  const hasRoom = roomOf(instance, ledger, isFirst);
  if (!hasRoom) return 'More people can have a first choice.';
  const prices = hasRoom.map((bit, node) => (isSeatless[node] ? 2 : 1 - bit));
  return admissible(instance, ledger, prices);
}
