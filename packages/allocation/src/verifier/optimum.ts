// Proofs that an allocation is the best of those that meet the quotas and constraints.
import type { Instance, Matching, Weights } from '@popmatch/graph-core';
import type { FlowInstance } from '@popmatch/graph-core/internal/event';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import type { OptimumProof, PopularOptimumProof, TurnsProof } from '../proofs.js';
import { popularScopeOf } from './first-tier.js';
import { type Fault, ledgerOf } from './ledger.js';
import { Moves } from './moves.js';

const WRONG_STAGES = 'There is not one set of prices for each aim.';

function withMoves(instance: Instance, matching: Matching, check: (moves: Moves) => Fault): Fault {
  const ledger = ledgerOf(instance, matching);
  if (typeof ledger === 'string') return ledger;
  const moves = new Moves(instance, ledger);
  return moves.constrain() ?? check(moves);
}

function rankAt({ ranks, offsets, neighbors, twin }: Instance, entry: number): number {
  return ranks ? ranks[entry] : entry - offsets[neighbors[twin[entry]]] + 1;
}

function pairRanks(instance: Instance): (entry: number) => number {
  if (instance.oneSided) return (entry) => rankAt(instance, entry);
  return (entry) => rankAt(instance, entry) + rankAt(instance, instance.twin[entry]);
}

/** Checks that no allocation places more. The proof has one stage. */
export function verifyLargest(instance: Instance, matching: Matching, proof: OptimumProof): Fault {
  requireInstance(instance);
  if (proof.stages.length !== 1) return WRONG_STAGES;
  return withMoves(instance, matching, (moves) => moves.keepLargest(proof.stages[0]));
}

/** Checks that none places more, nor as many at a smaller total weight, which by default is the rank. */
export function verifyLeastRank(
  instance: Instance,
  matching: Matching,
  { stages }: OptimumProof,
  weights?: Weights,
): Fault {
  requireInstance(instance);
  if (weights ? stages.length < 2 : stages.length !== 2) return WRONG_STAGES;
  return withMoves(
    instance,
    matching,
    (moves) =>
      moves.keepLargest(stages[0]) ??
      (weights
        ? moves.keepLightest(stages.slice(1), (entry) => weights.of(entry))
        : moves.keepLeast(stages[1], pairRanks(instance))),
  );
}

/** Checks that an allocation is rank-maximal. The proof has a stage for each rank, until no choice is left. */
export function verifyRankMaximal(
  instance: Instance,
  matching: Matching,
  { stages }: OptimumProof,
): Fault {
  requireInstance(instance);
  return withMoves(instance, matching, (moves) => {
    for (let done = 0; ;) {
      let rank = Infinity;
      for (let entry = 0; entry < moves.pairs.length; entry++) {
        const open = moves.pairs[entry] ? rankAt(instance, entry) : 0;
        if (open > done && open < rank) rank = open;
      }
      // A stage that has prices is checked even if its rank is settled, as it may rule out changes.
      while (done < stages.length && done + 1 < rank && stages[done].length === 0) done++;
      if (done === stages.length) return rank === Infinity ? null : WRONG_STAGES;
      const wanted = ++done;
      const fault = moves.keepLeast(stages[wanted - 1], (entry) =>
        rankAt(instance, entry) === wanted ? -1 : 0,
      );
      if (fault) return fault;
    }
  });
}

/** Checks that an allocation is generous. The proof has a stage for the size, and one for each rank from the worst to the second. */
export function verifyGenerous(
  instance: Instance,
  matching: Matching,
  { stages }: OptimumProof,
): Fault {
  requireInstance(instance);
  const worst = instance.ranks?.reduce((most, rank) => Math.max(most, rank), 1) ?? 1;
  if (!instance.oneSided || stages.length !== worst) return WRONG_STAGES;
  return withMoves(instance, matching, (moves) => {
    const none = new Float64Array(moves.ledger.root);
    let fault = moves.keepLargest(stages[0]);
    for (let at = 1; at < worst; at++)
      fault ??= moves.keepLeast(stages[at].length > 0 ? stages[at] : none, (entry) =>
        Number(rankAt(instance, entry) === worst + 1 - at),
      );
    return fault;
  });
}

/** Checks that for each priority in turn, an allocation places the most of its people, at their least total rank. */
export function verifyInTurn(instance: FlowInstance, matching: Matching, proof: TurnsProof): Fault {
  requireInstance(instance);
  const turns = instance.claimants?.turns ?? [[...Array(instance.groups[0].end).keys()]];
  if (
    !instance.oneSided ||
    [...proof.keys()].some((stage) => !(stage >= 0 && stage < 2 * turns.length))
  )
    return WRONG_STAGES;
  return withMoves(instance, matching, (moves) => {
    const [none, rankOf] = [
      new Map<number, number>(),
      (entry: number): number => rankAt(instance, entry),
    ];
    let fault: Fault = null;
    for (const [turn, some] of turns.entries())
      fault ??=
        moves.keepLeastAmong(some, proof.get(2 * turn) ?? none) ??
        moves.keepLeastAmong(some, proof.get(2 * turn + 1) ?? none, rankOf);
    return fault;
  });
}

/** Checks that an allocation is popular, that none such has a smaller weight, and that none of equal weight is larger. */
export function verifyPopularOptimum(
  instance: Instance,
  matching: Matching,
  { firstChoices, stages }: PopularOptimumProof,
  weights?: Weights,
): Fault {
  requireInstance(instance);
  if (weights ? stages.length < 2 : stages.length !== 1) return WRONG_STAGES;
  const scope = popularScopeOf(instance, firstChoices);
  if (typeof scope === 'string') return scope;
  const { prices, mayHold, mayLeave, parent, root, people, least, most } = scope;
  return withMoves(instance, matching, (moves) => {
    const { load, own } = moves.ledger;
    for (let node = 0; node < root; node++) {
      const step = prices[node] - prices[parent[node]];
      if (step === 0) continue;
      if (load[node] !== (step > 0 ? most[node] : least[node]))
        return 'The allocation is not popular.';
      moves.nodes[node] = 0;
    }
    for (let person = 0; person < people; person++) {
      const isAllowed = own[person] < 0 ? mayLeave[person] : mayHold[own[person]];
      if (!isAllowed) return 'The allocation is not popular.';
      if (!mayLeave[person]) moves.empty[person] = 0;
    }
    for (let entry = 0; entry < mayHold.length; entry++)
      if (!mayHold[entry]) moves.pairs[entry] = 0;
    const fault = weights && moves.keepLightest(stages.slice(0, -1), (entry) => weights.of(entry));
    return fault ?? moves.keepLargest(stages[stages.length - 1]);
  });
}
