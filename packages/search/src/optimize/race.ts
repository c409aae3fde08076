// HiGHS and the SAT optimiser, side by side. Either can be many times faster than the other, and
// nothing in a part tells which. HiGHS runs in a worker, so on two cores the race costs little.
// Which of several equal optima is returned must not depend on who is faster. So both raise a part's
// bound, but the SAT optimiser keeps its solutions aside, for when HiGHS ends with a worse one.
import { Budget, type Progress } from '@popmatch/graph-core';
import { stoppedBy } from '@popmatch/graph-core/internal/steps';
import { MipSolver } from '../mip.js';
import { SatSolvers } from '../solvers/sat.js';
import { optimizeByCores, PROVING } from './cores.js';
import { Incumbent } from './incumbent.js';

/** The SAT optimiser's own solution of a part. Only its bound reaches the shared one at once. */
class Aside extends Incumbent {
  constructor(readonly shared: Incumbent) {
    super(shared.part, shared.values);
    this.bound = shared.bound;
  }

  override raise(bound: bigint): void {
    super.raise(bound);
    this.shared.raise(this.bound);
  }
}

/** One solver's share of a budget. It also ends while the part in hand is solved. */
class Lane extends Budget {
  private current: Aside | undefined;

  constructor(private readonly whole: Budget) {
    super();
  }

  override stopReason(): ReturnType<Budget['stopReason']> {
    return this.current?.shared.isOptimal ? 'aborted' : this.whole.stopReason();
  }

  override secondsLeft(): number {
    return this.whole.secondsLeft();
  }

  override isPauseDue(): boolean {
    return this.whole.isPauseDue();
  }

  override async pause(progress: Progress): ReturnType<Budget['pause']> {
    await this.whole.pause({ ...progress, stage: PROVING });
    return this.stopReason();
  }

  async run(parts: Aside[], improve: (part: Aside) => Promise<void>): Promise<void> {
    for (const part of parts) {
      if (part.shared.isOptimal) continue;
      this.current = part;
      await improve(part).catch((error: unknown) => {
        stoppedBy(error);
        if (!part.shared.isOptimal) throw error;
      });
    }
  }
}

/** Makes each part optimal, or throws `Stopped`. A solver that runs out of memory leaves it to the other. */
export async function race(parts: readonly Incumbent[], budget: Budget): Promise<void> {
  const smallFirst = parts
    .map((best) => new Aside(best))
    .sort((a, b) => a.part.clauses.length - b.part.clauses.length);
  const [mipLane, satLane] = [new Lane(budget), new Lane(budget)];
  const [mip, solvers] = [new MipSolver(mipLane), new SatSolvers(satLane)];
  // They start from opposite ends, and HiGHS, which is slow to load, gets the largest part.
  const ends = await Promise.allSettled([
    mipLane
      .run(smallFirst.toReversed(), ({ shared }) => mip.improve(shared))
      .finally(() => mip.close()),
    satLane
      .run(smallFirst, (aside) => optimizeByCores(solvers, aside))
      .finally(() => solvers.close()),
  ]);
  for (const { shared, values } of smallFirst) shared.offer(values);
  const errors = ends.flatMap((end): unknown[] => (end.status === 'rejected' ? [end.reason] : []));
  errors.forEach(stoppedBy);
  if (parts.some((best) => !best.isOptimal)) throw errors[0];
}
