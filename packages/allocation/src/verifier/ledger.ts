// The quotas and loads of an allocation, worked out afresh for the verifiers. Nodes count the places,
// then the pools, then "unplaced"; the root comes after those.
import type { Instance, Matching } from '@popmatch/graph-core';
import type { FlowInstance } from '@popmatch/graph-core/internal/event';
import { requireInstance } from '@popmatch/graph-core/internal/model';

/** Why a proof fails, as a sentence, or null if it holds. */
export type Fault = string | null;

export interface Tree {
  readonly people: number;
  readonly places: number;
  readonly unplaced: number;
  readonly root: number;
  readonly parent: Int32Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** Each node comes before its children. */
  readonly downward: readonly number[];
}

export interface Ledger extends Tree {
  /** By node. */
  readonly load: Float64Array;
  /** By entry of a person's list. */
  readonly isTaken: Uint8Array;
  /** By person: its number of places, and the entry of one of them or -1. */
  readonly held: Int32Array;
  readonly own: Int32Array;
}

export function treeOf({ groups, agentCount, capacities, quotas }: Instance): Tree {
  const people = groups[0].end;
  const places = agentCount - people;
  const pools = quotas?.pools ?? [];
  const unplaced = places + pools.length;
  const root = unplaced + 1;
  const parent = new Int32Array(root).fill(root);
  const [least, most] = [new Float64Array(root), new Float64Array(root).fill(Infinity)];
  const children = Array.from({ length: root + 1 }, (): number[] => []);
  for (let node = 0; node < root; node++) {
    const pool = node < places ? undefined : pools.at(node - places);
    const above = node < places ? quotas?.poolOf[people + node] : quotas?.parentOf[node - places];
    if (above !== undefined && above >= 0) parent[node] = places + above;
    least[node] = (node < places ? quotas?.lower[people + node] : pool?.lowerQuota) ?? 0;
    most[node] = node < places ? capacities[people + node] : (pool?.capacity ?? Infinity);
    children[parent[node]].push(node);
  }
  const downward = children[root];
  for (const node of downward) for (const child of children[node]) downward.push(child);
  return { people, places, unplaced, root, parent, least, most, downward };
}

/** Whether these are distinct whole numbers from 0 up to, but not including, `end`. */
export function isSetBelow(items: ArrayLike<number>, end: number): boolean {
  const isSeen = new Uint8Array(end);
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    if (!Number.isInteger(item) || item < 0 || item >= end || isSeen[item]) return false;
    isSeen[item] = 1;
  }
  return true;
}

/** Whether there is one price a node, each whole and small enough to add exactly. */
export function arePrices(prices: ArrayLike<number>, { root }: Tree): boolean {
  const isSmall = (price: number): boolean => Number.isInteger(price) && Math.abs(price) <= 2 ** 51;
  return prices.length === root && Array.from(prices).every(isSmall);
}

/** A person cannot fill more seats than it lists places. */
export function usableSeats({ capacities, offsets }: Instance, person: number): number {
  return Math.min(capacities[person], offsets[person + 1] - offsets[person]);
}

/** The loads of an allocation, or why it is not one. */
export function ledgerOf(instance: FlowInstance, matching: Matching): Ledger | string {
  if (instance.oneSided && instance.event)
    return 'The rules of an event need the verifier of popmatch.';
  if (instance.groups.length !== 2) return 'An allocation needs two groups.';
  const { offsets, neighbors, twin, capacities, nameOf, quotas } = instance;
  const tree = treeOf(instance);
  const { people, places, root, parent, least, most } = tree;
  if (!isSetBelow(matching, offsets[people])) return 'A pair is not acceptable, or comes twice.';
  const load = new Float64Array(root + 1);
  const isTaken = new Uint8Array(offsets[people]);
  const [held, own] = [new Int32Array(people), new Int32Array(people).fill(-1)];
  for (const entry of matching) {
    const person = neighbors[twin[entry]];
    if (++held[person] > capacities[person]) return `${nameOf(person)} has too many places.`;
    own[person] = entry;
    isTaken[entry] = 1;
    load[neighbors[entry] - people]++;
  }
  for (const node of tree.downward.toReversed()) {
    load[parent[node]] += load[node];
    if (load[node] >= least[node] && load[node] <= most[node]) continue;
    const name =
      node < places ? nameOf(people + node) : `The pool ${quotas?.pools[node - places].name}`;
    return load[node] > most[node]
      ? `${name} has ${load[node]}, above its capacity of ${most[node]}.`
      : `${name} has ${load[node]}, below its minimum of ${least[node]}.`;
  }
  for (let person = 0; person < people; person++) {
    if (instance.claimants?.needsPlace[person] && held[person] === 0)
      return `${nameOf(person)} has a current place, and must be placed.`;
    load[tree.unplaced] += usableSeats(instance, person) - held[person];
  }
  return { ...tree, load, isTaken, held, own };
}

/** Checks that an allocation keeps all capacities, minimums and pools. */
export function verifyAllocation(instance: Instance, matching: Matching): Fault {
  requireInstance(instance);
  const ledger = ledgerOf(instance, matching);
  return typeof ledger === 'string' ? ledger : null;
}

/** The standing of having no place. */
export const UNPLACED = 2 ** 31;

/**
 * A number that is smaller for an entry that its person prefers, and greatest for -1, unplaced. To
 * someone who listed nothing, every place stands as low as that.
 */
export function standingOf(instance: Instance): (entry: number) => number {
  const { tieBreak, ranks, unlisted, neighbors, twin } = instance;
  const tiers = tieBreak?.method === 'keep' ? ranks : null;
  return (entry) =>
    entry < 0 || unlisted?.silent[neighbors[twin[entry]]] ? UNPLACED : tiers ? tiers[entry] : entry;
}
