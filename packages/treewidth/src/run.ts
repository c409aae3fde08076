// Runs a program under the limits of time and memory, and words what stopped it.
import { Budget, InputError, type Unknown, type Weights } from '@popmatch/graph-core';
import {
  runWithin,
  type Steps,
  stoppedBy,
  throwIfStopped,
} from '@popmatch/graph-core/internal/steps';
import type { TreeDecomposition } from './decomposition/decomposition.js';
import { type Plan, type ReadyPlan, WIDEST } from './plan.js';
import { Memory } from './support/memory.js';

/** The bytes that the tables may take unless `memoryLimit` says otherwise: 768 MiB. */
export const DEFAULT_MEMORY_LIMIT = 768 * 2 ** 20;

export interface ProgramOptions {
  /** A decomposition of the instance's graph. By default one is found for the pruned graph. */
  readonly decomposition?: TreeDecomposition;
  /** The time limit, the abort signal and the progress callback. */
  readonly budget?: Budget;
  /** In bytes, for the tables. */
  readonly memoryLimit?: number;
}

export interface SolveOptions extends ProgramOptions {
  /** What to minimise. Without them, any popular matching that meets the constraints will do. */
  readonly weights?: Pick<Weights, 'of'>;
}

export type { Unknown };

function tooWide({ width, lowerBound }: Extract<Plan, { status: 'too-wide' }>): Unknown {
  const found =
    lowerBound === undefined
      ? `The decomposition has width ${width}`
      : `After pruning, the treewidth is at least ${lowerBound} and the decomposition found has width ${width}`;
  const message = `${found}. Tables past width ${WIDEST} are not attempted.`;
  return { status: 'unknown', reason: 'memory-limit', message };
}

export type Ran<Result> = { status: 'found'; result: Result } | { status: 'none' } | Unknown;

/** Plans, and then runs a program whose result is null when there is no answer. */
export async function runProgram<Result>(
  planning: Steps<Plan> | Plan,
  program: (plan: ReadyPlan, memory: Memory) => Steps<Result | null>,
  { budget = new Budget(), memoryLimit = DEFAULT_MEMORY_LIMIT }: ProgramOptions,
): Promise<Ran<Result>> {
  if (!(memoryLimit > 0)) {
    const problem = `${memoryLimit} is not a valid memory limit.`;
    throw new InputError('INVALID_OPTION', problem, 'Give a positive number of bytes.');
  }
  let width: number | undefined;
  try {
    throwIfStopped(budget);
    const plan = 'status' in planning ? planning : await runWithin(budget, 'Planning', planning);
    if (plan.status !== 'ready') return plan.status === 'none' ? { status: 'none' } : tooWide(plan);
    width = plan.width;
    throwIfStopped(budget);
    const result = await runWithin(
      budget,
      'Filling tables',
      program(plan, new Memory(memoryLimit)),
    );
    return result === null ? { status: 'none' } : { status: 'found', result };
  } catch (error) {
    const stop = stoppedBy(error);
    const where =
      width === undefined
        ? 'No decomposition had been found yet.'
        : `The decomposition has width ${width}.`;
    return { ...stop, message: `${stop.message} ${where}` };
  }
}
