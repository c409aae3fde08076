/** How far a long computation has come. */
export interface Progress {
  /** What is running, in a few words for a person. */
  readonly stage: string;
  /** From 0 to 1, where that can be told. */
  readonly fraction?: number;
}

/** The ways to stop and to watch a long computation. */
export interface BudgetOptions {
  /** In seconds, from when the budget is made. */
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const SLICE_MILLISECONDS = 50;

/**
 * The time that several solvers share. A signal can fire only while the event loop runs, so a
 * solver checks `isPauseDue()` often and then awaits `pause()`.
 *
 * @example
 * ```ts
 * new Budget({ signal: AbortSignal.abort() }).stopReason(); // => 'aborted'
 * ```
 */
export class Budget {
  readonly signal: AbortSignal | undefined;
  private readonly deadline: number;
  private nextPause = performance.now() + SLICE_MILLISECONDS;

  constructor(private readonly options: BudgetOptions = {}) {
    this.signal = options.signal;
    this.deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
  }

  /** Why work must stop, or null if it may go on. */
  stopReason(): 'time-limit' | 'aborted' | null {
    if (this.signal?.aborted) return 'aborted';
    return performance.now() >= this.deadline ? 'time-limit' : null;
  }

  /** Infinity when there is no time limit. */
  secondsLeft(): number {
    return Math.max(0, (this.deadline - performance.now()) / 1000);
  }

  /** Whether the event loop has waited long enough, or the time is up. */
  isPauseDue(): boolean {
    return performance.now() >= Math.min(this.nextPause, this.deadline);
  }

  /** Reports progress, lets the event loop run, and then returns {@link stopReason}. */
  async pause(progress: Progress): Promise<'time-limit' | 'aborted' | null> {
    this.options.onProgress?.(progress);
    await new Promise((resolve) => setTimeout(resolve, 0));
    this.nextPause = performance.now() + SLICE_MILLISECONDS;
    return this.stopReason();
  }
}

const OVERTIME_MILLISECONDS = 250;

/** With more list entries than this, nothing is quick. */
const MOST_QUICK_ENTRIES = 500_000;

class Overtime extends Budget {
  private endsAt: number | undefined;

  constructor(private readonly regular: Budget) {
    super();
  }

  override stopReason(): 'time-limit' | 'aborted' | null {
    const reason = this.regular.stopReason();
    if (!reason) return null;
    this.endsAt ??= performance.now() + OVERTIME_MILLISECONDS;
    return performance.now() >= this.endsAt ? reason : null;
  }

  override async pause(progress: Progress): Promise<'time-limit' | 'aborted' | null> {
    await this.regular.pause(progress);
    return super.pause(progress);
  }
}

/**
 * A budget that ends a moment after `budget`, for quick work without which there is no answer at all.
 * So a small question is answered under any limit, and a large one still stops in time.
 */
export function overtimeOf(budget: Budget, { neighbors }: { neighbors: Int32Array }): Budget {
  return neighbors.length > MOST_QUICK_ENTRIES ? budget : new Overtime(budget);
}
