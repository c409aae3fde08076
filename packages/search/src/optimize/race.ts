// HiGHS and the SAT optimiser, side by side. Either can be many times faster than the other, and
// nothing in a part tells which. HiGHS runs in a worker, so on two cores the race costs little. Both
// improve the same incumbents, and each leaves a part as soon as its bound meets its solution.
import { Budget, type Progress } from '@popmatch/graph-core';
import { stoppedBy } from '@popmatch/graph-core/internal';
import { MipSolver } from '../mip.js';
import { SatSolvers } from '../solvers/sat.js';
import { optimizeByCores, PROVING } from './cores.js';
import type { Incumbent } from './incumbent.js';

/** One solver's share of a budget. It also ends while the part in hand is solved. */
class Lane extends Budget {
  private current: Incumbent | undefined;

  constructor(private readonly whole: Budget) {
    super();
  }

  override stopReason(): ReturnType<Budget['stopReason']> {
    return this.current?.isOptimal ? 'aborted' : this.whole.stopReason();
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

  async run(parts: Incumbent[], improve: (best: Incumbent) => Promise<void>): Promise<void> {
    for (const best of parts) {
      if (best.isOptimal) continue;
      this.current = best;
      await improve(best).catch((error: unknown) => {
        stoppedBy(error);
        if (!best.isOptimal) throw error;
      });
    }
  }
}

/** Makes each part optimal, or throws `Stopped`. A solver that runs out of memory leaves it to the other. */
export async function race(parts: readonly Incumbent[], budget: Budget): Promise<void> {
  const smallFirst = parts.toSorted((a, b) => a.part.clauses.length - b.part.clauses.length);
  const [mipLane, satLane] = [new Lane(budget), new Lane(budget)];
  const [mip, solvers] = [new MipSolver(mipLane), new SatSolvers(satLane)];
  // They start from opposite ends, and HiGHS, which is slow to load, gets the largest part.
  const ends = await Promise.allSettled([
    mipLane.run(smallFirst.toReversed(), (best) => mip.improve(best)).finally(() => mip.close()),
    satLane
      .run(smallFirst, (best) => optimizeByCores(solvers, best))
      .finally(() => solvers.close()),
  ]);
  const errors = ends.flatMap((end): unknown[] => (end.status === 'rejected' ? [end.reason] : []));
  errors.forEach(stoppedBy);
  if (parts.some((best) => !best.isOptimal)) throw errors[0];
}
