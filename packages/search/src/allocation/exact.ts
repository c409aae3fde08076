// HiGHS on an allocation program. It computes in floating point, so each solution is rounded, checked
// against the quotas and given its exact margin by a flow. Only HiGHS's bounds are taken on trust.
import { type MarginProof, verifyAllocation } from '@popmatch/allocation';
import {
  flowOf,
  type Layout,
  matchingOf,
  Network,
  rivalSteps,
} from '@popmatch/allocation/internal';
import type { Budget, Matching } from '@popmatch/graph-core';
import { runWithin, Stopped } from '@popmatch/graph-core/internal/steps';
import { MipSolver } from '../mip.js';
import type { AllocationProgram } from './program.js';

/** An allocation and its exact margin. */
export interface Judged {
  readonly matching: Matching;
  readonly proof: MarginProof;
}

/** What one solve minimises, and who hears of its progress. */
export interface Aim {
  /** Whole costs by variable, of which the arcs are the first. Without them it is the margin. */
  readonly costs?: ArrayLike<number>;
  readonly start?: Judged;
  readonly offer: (found: Judged) => void;
  /** No solution costs less than this. It is Infinity if there is none. */
  readonly raise: (bound: number) => void;
}

export class ExactSearch {
  private readonly solver: MipSolver;
  private readonly rivals: Network;

  constructor(
    readonly layout: Layout,
    private readonly budget: Budget,
    private readonly atMaximum = false,
  ) {
    this.solver = new MipSolver(budget);
    this.rivals = new Network(layout);
  }

  async judge(matching: Matching): Promise<Judged> {
    const steps = rivalSteps(this.rivals, matching, this.atMaximum);
    return { matching, proof: await runWithin(this.budget, 'Checking an allocation', steps) };
  }

  valuesOf(program: AllocationProgram, { matching, proof }: Judged): Float64Array {
    return program.solutionOf(flowOf(this.layout, matching), proof.prices);
  }

  /** Why a solve ended with its question open, though no limit of the caller's was reached. */
  failure(): Stopped {
    return (
      this.solver.failure ??
      new Stopped('precision', 'HiGHS could not settle the question exactly.')
    );
  }

  async minimize(program: AllocationProgram, { costs, start, offer, raise }: Aim): Promise<void> {
    const { layout } = this;
    const job = program.job(costs, start && this.valuesOf(program, start));
    await this.solver.run(job, async ({ solution, bound = -Infinity }) => {
      const matching = solution && matchingOf(layout, solution.map(Math.round));
      if (matching && verifyAllocation(layout.instance, matching) === null) {
        const isWithin = (flow: number, arc: number): boolean =>
          flow >= job.lower[arc] && flow <= job.upper[arc];
        if (flowOf(layout, matching).every(isWithin)) offer(await this.judge(matching));
      }
      if (bound > -Infinity) raise(Math.ceil(bound - 0.5) + 0);
    });
  }

  /** A popular allocation of least cost. There must be one. `offer` hears of each one. */
  async cheapestPopular(
    program: AllocationProgram,
    costs: ArrayLike<number>,
    start?: Judged,
    { offer, raise }: Partial<Aim> = {},
  ): Promise<Judged> {
    const costOf = (found?: Judged): number =>
      found ? program.totalOf(costs, this.valuesOf(program, found)) : Infinity;
    let [best, bound] = [start, -Infinity];
    program.requirePopular();
    await this.minimize(program, {
      costs,
      start,
      offer: (found) => {
        if (found.proof.margin > 0) return;
        if (costOf(found) < costOf(best)) best = found;
        offer?.(found);
      },
      raise: (latest) => {
        bound = latest;
        raise?.(latest);
      },
    });
    if (!best || bound !== costOf(best)) throw this.failure();
    return best;
  }

  close(): void {
    this.solver.close();
  }
}
