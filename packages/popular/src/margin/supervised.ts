// The strongest rival where supervisors vote. A rival must respect the students, the places' capacities
// and the supervisors' seats at once, which is one condition more than a flow can hold. So flows give
// bounds, their rivals are repaired, and a branch and bound with a cap on its work closes the gap.
import type { Instance, Matching, Supervision } from '@popmatch/graph-core';
import { unsupported } from '@popmatch/graph-core/internal/model';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import { requireSides } from '@popmatch/stable/internal';
import type { Certificate } from '../certificate.js';
import { loadsOf, requireFeasible } from '../quotas/feasible.js';
import { certificateFrom } from './check-by-margin.js';
import { type StrongestRival, trimmedRival } from './strongest-rival.js';
import { type RelaxedRival, SupervisedFlow } from './supervised-flow.js';

/** `margin` is that of `rival`, which is the strongest that was found. */
export interface SupervisedCheck extends StrongestRival {
  /** What `bound` proves that no rival passes. */
  readonly atMost: number;
  /** Whether no rival is stronger. If `atMost` is above `margin`, only the search vouches for that. */
  readonly isExact: boolean;
  /** Present if the bound is 0 without prices, as it is for every matching that proposals give. */
  readonly certificate?: Certificate;
}

/** The flows may read about this many entries in all. The first always runs. */
const MOST_WORK = 4e6;
/** If the first flow finds no rival that wins, so many more may run, as they can still change the verdict. */
const FLOWS_FOR_A_VERDICT = 5;
const MOST_PRICE_ROUNDS = 40;

class RivalSearch {
  best: StrongestRival;
  private flowsLeft: number;
  private readonly noPrices: Int32Array;

  constructor(
    private readonly instance: Instance,
    private readonly supervision: Supervision,
    private readonly matching: Matching,
    private readonly flow: SupervisedFlow,
    /** The flow with the lowest bound so far. The first has no prices. */
    public tightest: RelaxedRival,
  ) {
    this.noPrices = new Int32Array(instance.agentCount);
    this.best = { margin: 0, rival: matching, bound: this.tightest.bound };
    this.offer(this.tightest);
    const affordable = Math.floor(MOST_WORK / (500 + instance.twin.length));
    this.flowsLeft = affordable - 1 + (this.best.margin > 0 ? 0 : FLOWS_FOR_A_VERDICT);
  }

  /** Raises the price of each place that is overfilled, and lowers that of each that is left short. */
  *adjustPrices(): Steps {
    const { instance } = this;
    const prices = this.noPrices.slice();
    const rounds = Math.min(MOST_PRICE_ROUNDS, this.flowsLeft / 2);
    for (
      let round = 0, last = this.tightest;
      round < rounds && this.best.margin < this.tightest.atMost;
      round++
    ) {
      loadsOf(instance, last.rival).forEach((load, place) => {
        // Places that all move at once only trade their students, so later rounds move a third each.
        if (round > 1 && (place + round) % 3 > 0) return;
        prices[place] = Math.max(0, prices[place] + Math.sign(load - instance.capacities[place]));
      });
      this.flowsLeft--;
      last = yield* this.flow.solve(prices);
      this.offer(last);
      if (last.atMost < this.tightest.atMost) this.tightest = last;
    }
  }

  /** Returns whether it has seen every rival that could be stronger than the best. */
  *branch(): Steps<boolean> {
    const open: number[][] = [[]];
    for (let barred; this.best.margin < this.tightest.atMost && (barred = open.pop());) {
      if (this.flowsLeft-- <= 0) return false;
      const relaxed = yield* this.flow.solve(this.noPrices, new Set(barred));
      const [crowd = []] = this.offer(relaxed);
      if (relaxed.atMost <= this.best.margin) continue;
      // A true rival lacks one of any pairs that are one too many for their place.
      const capacity = this.instance.capacities[this.instance.neighbors[crowd[0]]];
      for (const pair of crowd.slice(0, capacity + 1)) open.push([...barred, pair]);
    }
    return true;
  }

  /** Tries the rival without its worst pairs at each overfilled place. Returns the pairs of those places. */
  private offer({ rival, bound }: RelaxedRival): number[][] {
    const { neighbors, capacities } = this.instance;
    const { precedence } = this.supervision;
    const loads = loadsOf(this.instance, rival);
    const crowds = new Map<number, number[]>();
    for (const pair of rival) {
      const place = neighbors[pair];
      if (loads[place] > capacities[place] && !crowds.get(place)?.push(pair))
        crowds.set(place, [pair]);
    }
    const surplus = new Set(
      [...crowds].flatMap(([place, pairs]) =>
        pairs.sort((a, b) => precedence[a] - precedence[b]).slice(capacities[place]),
      ),
    );
    const repaired = trimmedRival(this.instance, this.matching, {
      rival: rival.filter((pair) => !surplus.has(pair)),
      bound,
    });
    if (repaired.margin > this.best.margin) this.best = repaired;
    return [...crowds.values()];
  }
}

/**
 * Checks a matching where supervisors vote. A `margin` above 0 shows that it is not popular, and an
 * `atMost` of 0 that it is. With neither, it is popular if `isExact`, and otherwise undecided.
 * `verifyMargin` checks both `margin` and `atMost`.
 *
 * @example
 * ```ts
 * const pools = { Ng: { members: ['X', 'Y'], capacity: 1, list: ['Ann', 'Bo'] } };
 * const groups = { students: { Ann: ['X'], Bo: ['Y'] }, projects: ['X', 'Y'] };
 * const instance = buildInstance(preferencesFromObject({ groups, pools }));
 * checkWithSupervisors(instance, matchingFromPairs(instance, [1, 3])).margin; // => 1
 * ```
 */
export function checkWithSupervisors(instance: Instance, matching: Matching): SupervisedCheck {
  return runToEnd(checkWithSupervisorsSteps(instance, matching));
}

export function* checkWithSupervisorsSteps(
  instance: Instance,
  matching: Matching,
): Steps<SupervisedCheck> {
  const { supervision } = instance;
  const asked = 'checking a matching by the votes of supervisors';
  const sides = requireSides(instance, asked, ['capacities', 'supervisors', 'constraints']);
  if (!supervision)
    throw unsupported([], `${asked} in an instance without them`, 'Use another check.');
  requireFeasible(instance, matching);
  const flow = new SupervisedFlow(instance, sides, supervision, matching);
  const first = yield* flow.solve(new Int32Array(instance.agentCount));
  const search = new RivalSearch(instance, supervision, matching, flow, first);
  yield* search.adjustPrices();
  const isExact = yield* search.branch();
  const { bound, atMost } = search.tightest;
  const isCertified =
    atMost === 0 && bound.empty.subarray(instance.groups[0].end).every((price) => price === 0);
  return {
    ...search.best,
    bound,
    atMost,
    isExact,
    ...(isCertified && { certificate: certificateFrom(instance, matching, bound) }),
  };
}
