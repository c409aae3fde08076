// The vote between two allocations, and the strongest rival of one: a cheapest flow in which an
// option costs -1 if its person would vote for it, and 1 if against.
import { InputError, type Instance, type Matching, type Unknown } from '@popmatch/graph-core';
import { abstains, keepsTies, partnerEntries } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { keepLargest } from './aims.js';
import { flowOf, layoutOf } from './flow/layout.js';
import { Network } from './flow/network.js';
import { type AllocationOptions, attempt, requireOneSided } from './outcomes.js';
import type { MarginProof } from './proofs.js';
import { verifyAllocation } from './verifier/ledger.js';

/** The votes when a rival challenges an allocation. */
export interface Vote {
  /** By person: 1 for the rival, -1 against it, and 0 to abstain. */
  readonly ballots: Int8Array;
  readonly forRival: number;
  readonly againstRival: number;
  readonly margin: number;
}

/** Holds the vote between an allocation and a rival. Places do not vote. */
export function countVotes(instance: Instance, matching: Matching, rival: Matching): Vote {
  requireOneSided(instance);
  const [now, then] = [partnerEntries(instance, matching), partnerEntries(instance, rival)];
  const tiers = keepsTies(instance) ? instance.ranks : null;
  const standing = (entry: number): number => (entry < 0 ? 2 ** 31 : (tiers?.[entry] ?? entry));
  const ballots = new Int8Array(instance.groups[0].end).map((_, person) =>
    abstains(instance, person) ? 0 : Math.sign(standing(now[person]) - standing(then[person])),
  );
  const count = (side: number): number => ballots.filter((ballot) => ballot === side).length;
  const [forRival, againstRival] = [count(1), count(-1)];
  return { ballots, forRival, againstRival, margin: forRival - againstRival };
}

/** Sets the costs to the votes against each option, by those who hold the arcs that `held` uses. */
export function chargeVotes({ layout, cost }: Network, held: Int32Array): void {
  const { first, root, isTied } = layout;
  for (let node = root + 1; node < first.length - 1; node++) {
    let start = first[node];
    while (held[start] === 0) start++;
    let end = start + 1;
    while (isTied[start]) start--;
    while (end < first[node + 1] && isTied[end]) end++;
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      cost[arc] = arc < start ? -1 : arc < end ? 0 : 1;
    }
  }
}

/** What a network shows once it has found the strongest rival. */
export function marginProofOf(network: Network): MarginProof {
  const margin = 0 - network.totalCost();
  return { margin, prices: network.treePrices(), ...(margin > 0 && { rival: network.matching() }) };
}

/** The strongest rival of a feasible allocation. */
export function* rivalSteps(
  network: Network,
  matching: Matching,
  atMaximum = false,
): Steps<MarginProof> {
  const { layout } = network;
  network.open();
  const sizePrices = atMaximum ? yield* keepLargest(network) : undefined;
  if (sizePrices) {
    const fewest = network.flow[layout.unplaced];
    if (layout.people - matching.length > fewest) {
      const problem = `The allocation places ${matching.length}, and ${layout.people - fewest} can be placed.`;
      throw new InputError('INVALID_MATCHING', problem, 'Give one that places the most.');
    }
    network.open();
    network.restrict(layout.unplaced, 0, fewest);
  }
  network.flow.set(flowOf(layout, matching));
  chargeVotes(network, network.flow);
  yield* network.minimize();
  return { ...marginProofOf(network), ...(sizePrices && { sizePrices }) };
}

/**
 * The margin of an allocation, with its proof. The allocation must meet the quotas. With `atMaximum`
 * it must place the most, and only rivals that do so count. Rivals need not obey constraints.
 */
export async function strongestRival(
  instance: Instance,
  matching: Matching,
  { budget, seed, atMaximum }: AllocationOptions & { readonly atMaximum?: boolean } = {},
): Promise<{ readonly status: 'found'; readonly proof: MarginProof } | Unknown> {
  requireOneSided(instance);
  const fault = verifyAllocation(instance, matching);
  if (fault) throw new InputError('INVALID_MATCHING', fault, 'Give one that meets the quotas.');
  const steps = rivalSteps(new Network(layoutOf(instance, seed)), matching, atMaximum);
  const proof = await attempt('Finding the strongest rival', steps, budget);
  return 'status' in proof ? proof : { status: 'found', proof };
}
