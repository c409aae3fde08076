// Problem: a popular allocation of an event in which each gets one place. Even the check is NP-hard.
// Method: collect rivals. For a fixed rival the vote is linear, so find the best allocation that none of
// them beats, add its strongest rival, and repeat. Compare Cseh, Friedrich and Peters, "Pareto Optimal and
// Popular House Allocation with Lower and Upper Quotas".
import type { AllocationOptions } from '@popmatch/allocation';
import type { FoundRival } from '@popmatch/allocation/internal';
import type { Instance, Matching, Unknown } from '@popmatch/graph-core';
import { stoppedBy } from '@popmatch/graph-core/internal/steps';
import { findBest, standingFor } from './best.js';
import { type Goal, SeatedProgram } from './goals.js';
import { rivalOf, unbeatenBy } from './rival.js';
import { capOn, withSolver } from './solver.js';

export interface PopularEventOptions extends AllocationOptions {
  /** They choose among the popular allocations. The first is to place the most. */
  readonly goals: readonly Goal[];
  /** Allocations that place the most, with the entries of the instance. The first is the best by the goals. */
  readonly starts: readonly Matching[];
  /** Only allocations that place the most compete. */
  readonly atMaximum?: boolean;
  /** Gives up after bounded work, with the allocation of least margin among those that it met and that place the most. */
  readonly isBounded?: boolean;
}

/** An allocation, if one was met, with its strongest rival. It is popular if that is exact and wins by nothing. */
export interface PopularEvent {
  readonly best?: { readonly matching: Matching } & FoundRival;
  /** Whether the search has shown that none is popular. */
  readonly noPopular: boolean;
  readonly stopped?: Unknown;
}

/** Bounded work collects this many rivals, divided by the square of the number of pairs. */
const ROUNDS_TIMES_SQUARE = 1_000_000;
const MOST_ROUNDS = 150;
const RIVAL_NODES = 300;

export function searchPopularEvent(
  instance: Instance,
  options: PopularEventOptions,
): Promise<PopularEvent> {
  const { goals, starts, atMaximum, isBounded } = options;
  return withSolver(instance, options, async (solver) => {
    const program = new SeatedProgram(instance);
    const { scene } = program;
    const lifted = starts.map(scene.lift);
    const [size, most] = [program.costsOf(goals[0]), lifted[0].length];
    const shared = atMaximum ? [capOn(size, -most)] : [];
    const cuts = [...shared];
    let [best, noPopular, stopped]: [PopularEvent['best'], boolean, Unknown?] = [undefined, false];
    const isPopular = async (matching: Matching): Promise<boolean> => {
      const found = await rivalOf(solver, program, matching, {
        cuts: shared,
        mostNodes: isBounded ? RIVAL_NODES : undefined,
      });
      const isUnbeaten = found.margin === 0 && found.isStrongest;
      if (isUnbeaten || (matching.length === most && found.margin < (best?.margin ?? Infinity)))
        best = { matching, ...found };
      cuts.push(unbeatenBy(program, found.rival));
      return isUnbeaten;
    };
    const search = async (): Promise<void> => {
      for (const start of lifted) if (await isPopular(start)) return;
      let rounds = isBounded
        ? Math.min(MOST_ROUNDS, Math.floor(ROUNDS_TIMES_SQUARE / scene.entryCount ** 2))
        : Infinity;
      while (rounds-- > 0) {
        const standing = standingFor(program, goals);
        noPopular = !(await findBest(solver, program, standing, cuts));
        if (!standing.best || (await isPopular(program.matchingOf(standing.best)))) return;
      }
    };
    await search().catch((error: unknown) => (stopped = stoppedBy(error)));
    const found = best as PopularEvent['best'];
    return {
      best: found && {
        ...found,
        matching: scene.drop(found.matching),
        rival: scene.drop(found.rival),
      },
      noPopular,
      stopped,
    };
  });
}
