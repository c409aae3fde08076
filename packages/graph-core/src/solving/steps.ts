// The one way in which long work stops. The work is a generator that yields every few milliseconds,
// so the same code can run straight through or under a budget. Any limit unwinds it as `Stopped`,
// and the public function that began it turns that into the value `unknown`.
import type { Budget, Progress } from './budget.js';
import type { StopReason, Unknown } from './outcome.js';

/** A computation that yields wherever it can be paused, with its progress if that has changed. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- A bare `yield` gives void.
export type Steps<Result = void> = Generator<Progress | void, Result, undefined>;

/** A limit was reached. It never leaves a public function. */
export class Stopped extends Error {
  override readonly name = 'Stopped';

  constructor(
    readonly reason: StopReason,
    message = reason === 'aborted' ? 'The run was stopped.' : 'The time limit was reached.',
  ) {
    super(message);
  }
}

/** The `unknown` for a caught limit. Any other error is thrown again. */
export function stoppedBy(error: unknown): Unknown {
  // A typed array that finds no memory is the one failed allocation that a program can survive.
  if (error instanceof RangeError && /allocation failed/i.test(error.message))
    return { status: 'unknown', reason: 'memory-limit', message: 'Memory ran out.' };
  // The name decides, since the CLI's bundle holds a second copy of this class.
  if (!(error instanceof Error) || error.name !== 'Stopped') throw error;
  return { status: 'unknown', reason: (error as Stopped).reason, message: error.message };
}

export function throwIfStopped(budget: Budget): void {
  const reason = budget.stopReason();
  if (reason) throw new Stopped(reason);
}

/** For work that is not a generator: lets the event loop run, and throws if the budget has ended. */
export async function pause(budget: Budget, progress: Progress): Promise<void> {
  const reason = await budget.pause(progress);
  if (reason) throw new Stopped(reason);
}

/** Runs to the end, or throws `Stopped`. `stage` is shown until the steps yield their own progress. */
export async function runWithin<Result>(
  budget: Budget,
  stage: string,
  steps: Steps<Result>,
): Promise<Result> {
  let progress: Progress = { stage };
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    progress = step.value || progress;
    if (budget.isPauseDue()) await pause(budget, progress);
  }
}

/** Yields items for as long as the budget lasts. The return value says whether that was all of them. */
export async function* eachWithin<Item>(
  budget: Budget,
  stage: string,
  items: Iterable<Item>,
): AsyncGenerator<Item, { status: 'complete' } | Unknown, undefined> {
  for (const item of items) {
    const reason = budget.isPauseDue() ? await budget.pause({ stage }) : budget.stopReason();
    if (reason) return stoppedBy(new Stopped(reason));
    yield item;
  }
  return { status: 'complete' };
}

/** Runs to the end without a pause. */
export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}
