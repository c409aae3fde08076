// Hands rows over 0-1 variables to HiGHS, and checks what comes back in whole numbers.
import type { AllocationOptions } from '@popmatch/allocation';
import { Budget, InputError, type Instance } from '@popmatch/graph-core';
import { permutation, seededRandom } from '@popmatch/graph-core/internal/arrays';
import { range, type Row } from '@popmatch/graph-core/internal/event';
import { Stopped, throwIfStopped } from '@popmatch/graph-core/internal/steps';
import { figure } from '@popmatch/graph-core/text';
import { MipSolver } from '../mip.js';
import type { MipJob } from '../solvers/mip-protocol.js';

/** Past this many choices in all lists together, HiGHS would not answer within its memory. */
export const MOST_PAIRS = 100_000;

/** Rows over the variables from 0 up to `count`. */
export interface Problem {
  readonly count: number;
  readonly rows: readonly Row[];
}

export interface Effort {
  readonly start?: Uint8Array;
  readonly mostNodes?: number;
  /** Hears each better solution, and each higher bound. */
  readonly onSolution?: (values: Uint8Array) => void;
  readonly onBound?: (bound: number) => void;
}

/** If it is exact and has no values, there is no solution. */
export interface Solved {
  readonly values?: Uint8Array;
  readonly isExact: boolean;
}

export function totalOf(costs: ArrayLike<number>, values: Uint8Array): number {
  let total = 0;
  for (let variable = 0; variable < costs.length; variable++)
    total += costs[variable] * values[variable];
  return total;
}

/** The row that keeps a total at or below `most`. */
export function capOn(costs: Float64Array, most: number): Row {
  const variables = range(0, costs.length).filter((variable) => costs[variable] !== 0);
  return { variables, factors: variables.map((variable) => costs[variable]), most };
}

export function obeys(values: Uint8Array, rows: readonly Row[]): boolean {
  return rows.every(({ variables, factors, least = -Infinity, most = Infinity }) => {
    const sum = variables.reduce(
      (total, variable, at) => total + values[variable] * (factors?.[at] ?? 1),
      0,
    );
    return sum >= least && sum <= most;
  });
}

export class RowSolver {
  private readonly mip: MipSolver;

  /** A seed shuffles the variables and the rows, so that the order of the input cannot matter. */
  constructor(
    private readonly budget: Budget,
    private readonly seed?: number,
  ) {
    this.mip = new MipSolver(budget);
  }

  /** The costs are small whole numbers. A limit of the budget throws. */
  async minimize(
    problem: Problem,
    costs: Float64Array,
    { start, mostNodes, onSolution, onBound }: Effort = {},
  ): Promise<Solved> {
    throwIfStopped(this.budget);
    if (
      !obeys(
        new Uint8Array(),
        problem.rows.filter(({ variables }) => variables.length === 0),
      )
    )
      return { isExact: true };
    const [columnOf, order] = [problem.count, problem.rows.length].map((count) =>
      this.seed === undefined
        ? Int32Array.from(range(0, count))
        : permutation(count, seededRandom(this.seed)),
    );
    let [best, bound] = [start && obeys(start, problem.rows) ? start : undefined, -Infinity];
    const job = jobOf(
      { ...problem, rows: Array.from(order, (row) => problem.rows[row]) },
      costs,
      columnOf,
      best,
    );
    await this.mip.run({ ...job, mostNodes }, (report) => {
      const { solution } = report;
      const values =
        solution && Uint8Array.from(columnOf, (column) => Math.round(solution[column]));
      if (
        values &&
        obeys(values, problem.rows) &&
        (!best || totalOf(costs, values) < totalOf(costs, best))
      ) {
        best = values;
        onSolution?.(values);
      }
      // The total is whole, so a bound may be rounded up, less what floating point may have added.
      const latest = Math.ceil((report.bound ?? -Infinity) - 1e-4);
      if (latest <= bound) return;
      bound = latest;
      onBound?.(bound);
    });
    if (this.mip.failure) throw this.mip.failure;
    const isExact = bound >= (best ? totalOf(costs, best) : Infinity);
    if (isExact || mostNodes !== undefined) return { values: best, isExact };
    throw new Stopped('precision', 'HiGHS ended before it could settle the question.');
  }

  close(): void {
    this.mip.close();
  }
}

function jobOf(
  { count, rows }: Problem,
  costs: Float64Array,
  columnOf: Int32Array,
  start?: Uint8Array,
): MipJob {
  const byColumn = (values: ArrayLike<number>): Float64Array => {
    const moved = new Float64Array(count);
    columnOf.forEach((column, variable) => (moved[column] = values[variable] ?? 0));
    return moved;
  };
  const starts = new Int32Array(rows.length + 1);
  rows.forEach(({ variables }, row) => (starts[row + 1] = starts[row] + variables.length));
  return {
    costs: byColumn(costs),
    lower: new Float64Array(count),
    upper: new Float64Array(count).fill(1),
    isInteger: new Uint8Array(count).fill(1),
    start: start && byColumn(start),
    options: { mip_abs_gap: 0.99 },
    rowLower: Float64Array.from(rows, ({ least = -Infinity }) => least),
    rowUpper: Float64Array.from(rows, ({ most = Infinity }) => most),
    starts,
    variables: Int32Array.from(
      rows.flatMap(({ variables }) => variables.map((variable) => columnOf[variable])),
    ),
    factors: Float64Array.from(
      rows.flatMap(({ variables, factors }) => factors ?? variables.map(() => 1)),
    ),
  };
}

/** Runs some work with a solver of its own, for a program that is within the limit. */
export async function withSolver<Value>(
  instance: Instance,
  { budget = new Budget(), seed }: AllocationOptions,
  work: (solver: RowSolver) => Promise<Value>,
): Promise<Value> {
  const pairs = instance.offsets[instance.groups[0].end];
  if (pairs > MOST_PAIRS) {
    const problem = `These rules need a search, which takes at most ${figure(MOST_PAIRS)} choices in all lists together, and there are ${figure(pairs)}.`;
    throw new InputError(
      'TOO_LARGE',
      problem,
      'Split the event, shorten the lists, or leave out closing, friends, periods and lower bounds on the mix.',
    );
  }
  const solver = new RowSolver(budget, seed);
  try {
    return await work(solver);
  } finally {
    solver.close();
  }
}
