// Proofs of a margin. Charge each person's vote with the difference in price between its places in the
// rival and in the allocation. The differences add up to what the quotas allow, so a rival wins by at
// most the sum of the terms below. None is negative, so rounding cannot make a large sum look small.
import type { Instance, Matching } from '@popmatch/graph-core';
import type { FlowInstance } from '@popmatch/graph-core/internal/event';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import type { MarginProof, Prices } from '../proofs.js';
import { arePrices, type Fault, type Ledger, ledgerOf, standingOf } from './ledger.js';
import { Moves } from './moves.js';

function boundOf(
  instance: FlowInstance,
  ledger: Ledger,
  prices: Prices,
  atMaximum: boolean,
): number {
  const { offsets, neighbors } = instance;
  const { people, unplaced, root, parent, least, most, load, own } = ledger;
  const standing = standingOf(instance);
  let bound = 0;
  for (let person = 0; person < people; person++) {
    const held = standing(own[person]);
    const paid = prices[own[person] < 0 ? unplaced : neighbors[own[person]] - people];
    const mayLeave = !instance.claimants?.needsPlace[person];
    let gain = mayLeave ? Math.sign(held - standing(-1)) + paid - prices[unplaced] : 0;
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      const vote = Math.sign(held - standing(entry));
      gain = Math.max(gain, vote + paid - prices[neighbors[entry] - people]);
    }
    bound += gain;
  }
  for (let node = 0; node < root; node++) {
    const step = prices[node] - (parent[node] === root ? 0 : prices[parent[node]]);
    const room = atMaximum && node === unplaced ? 0 : most[node] - load[node];
    if (step !== 0) bound += step > 0 ? step * room : -step * (load[node] - least[node]);
  }
  return bound;
}

/**
 * Checks that the strongest rival wins by just the stated margin; 0 means popular. With `atMaximum`
 * it checks that the allocation places the most, and only rivals that do so count.
 */
export function verifyMargin(
  instance: Instance,
  matching: Matching,
  { margin, prices, rival = matching, sizePrices = [] }: MarginProof,
  { atMaximum = false }: { readonly atMaximum?: boolean } = {},
): Fault {
  requireInstance(instance);
  if (!instance.oneSided) return 'This proof needs an instance in which only one side ranks.';
  const ledger = ledgerOf(instance, matching);
  if (typeof ledger === 'string') return ledger;
  if (ledger.held.some((_, person) => instance.capacities[person] > 1))
    return 'This proof needs one place each.';
  const theirs = rival === matching ? ledger : ledgerOf(instance, rival);
  if (typeof theirs === 'string') return `The rival is not an allocation. ${theirs}`;
  if (atMaximum) {
    const fault = new Moves(instance, ledger).keepLargest(sizePrices);
    if (fault) return `It is not shown that the allocation places the most. ${fault}`;
    if (rival.length < matching.length) return 'The rival does not place the most.';
  }
  const standing = standingOf(instance);
  const lead = ledger.own.reduce(
    (sum, entry, person) => sum + Math.sign(standing(entry) - standing(theirs.own[person])),
    0,
  );
  if (lead !== margin) return `The rival wins by ${lead}, not by ${margin}.`;
  if (!arePrices(prices, ledger)) return 'There is not one whole price for each node.';
  const bound = boundOf(instance, ledger, prices, atMaximum);
  return bound === margin ? null : `The prices do not rule out a margin above ${margin}.`;
}
