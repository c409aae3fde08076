// HiGHS in a worker, which is terminated when a limit is reached. HiGHS computes in floating point,
// so it only gets small integers, and its solutions are rounded, checked and weighed exactly.
// This file is one folder below the package's root both as source and when built.
import type { Budget } from '@popmatch/graph-core';
import { pause, Stopped } from '@popmatch/graph-core/internal/steps';
import { satisfies } from './cnf.js';
import type { Incumbent } from './optimize/incumbent.js';
import { isLong } from './optimize/parts.js';
import { type MipJob, type MipReport, nodeThreads } from './solvers/mip-protocol.js';

/** HiGHS's tolerances are 1e-6 at most. Times weights that sum to less than this, they are below ½. */
const MOST_TOTAL = 500_000n;
const POLL_MILLISECONDS = 20;
const WORKER_PATH = '../dist/highs-worker.js';

interface MipWorker {
  postMessage(job: MipJob): void;
  terminate(): unknown;
  /** In Node, whether it keeps the process alive. */
  ref?(): void;
  unref?(): void;
}

/** A worker, and whoever hears it now. */
interface Line {
  readonly worker: MipWorker;
  onReport?: (report: MipReport) => void;
  onFailure?: (error?: unknown) => void;
}

/** Starting HiGHS takes longer than a small program does, so a worker that is done waits a moment for the next. */
const IDLE_MILLISECONDS = 2000;
let idle: { line: Line; timer: ReturnType<typeof setTimeout> } | undefined;

function takeLine(): Line {
  const waiting = idle;
  idle = undefined;
  clearTimeout(waiting?.timer);
  waiting?.line.worker.ref?.();
  const line: Line = waiting?.line ?? {
    worker: startWorker(
      (report) => line.onReport?.(report),
      (error) => line.onFailure?.(error),
    ),
  };
  return line;
}

function putAside(line: Line): void {
  if (idle) return void line.worker.terminate();
  const end = (): void => {
    if (idle?.line === line) idle = undefined;
    line.worker.terminate();
  };
  idle = {
    line: Object.assign(line, { onReport: undefined, onFailure: end }),
    timer: setTimeout(end, IDLE_MILLISECONDS),
  };
  for (const each of [line.worker, idle.timer as { unref?(): void }]) each.unref?.();
}

/** Why HiGHS ended without an answer, from what it threw. */
function failureOf(error: unknown): Stopped {
  return /memory|bad_alloc|\bOOM\b/i.test(String(error))
    ? new Stopped('memory-limit', 'HiGHS ran out of memory.')
    : new Stopped('precision', 'HiGHS failed before it could settle the question.');
}

/** A worker that fails reports nothing more, and the caller goes on without it. */
function startWorker(
  onReport: (report: MipReport) => void,
  onFailure: (error?: unknown) => void,
): MipWorker {
  const threads = nodeThreads();
  if (threads) {
    const worker = new threads.Worker(new URL(WORKER_PATH, import.meta.url), { execArgv: [] });
    worker.on('message', onReport);
    worker.on('error', onFailure);
    worker.on('exit', onFailure);
    return worker;
  }
  // Bundlers recognise a worker only in this very form.
  const worker = new Worker(new URL('../dist/highs-worker.js', import.meta.url), {
    type: 'module',
  });
  worker.onmessage = ({ data }) => onReport(data as MipReport);
  worker.onerror = onFailure;
  return worker;
}

const magnitude = (weight: bigint): bigint => (weight < 0n ? -weight : weight);

const floorOver = (weight: bigint, unit: bigint): bigint =>
  (weight < 0n ? weight - unit + 1n : weight) / unit;

function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let [a, b] = [first, magnitude(second)];
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

/** Weights over `unit`, rounded down, so that `unit` times a bound on the costs bounds the weights. */
function costsOf(weights: readonly bigint[]): { unit: bigint; costs: Float64Array } {
  const divisor = weights.reduce(greatestCommonDivisor, 0n) || 1n;
  const total = weights.reduce((sum, weight) => sum + magnitude(weight), 0n);
  const unit = divisor * (1n + total / divisor / MOST_TOTAL);
  return { unit, costs: Float64Array.from(weights, (weight) => Number(floorOver(weight, unit))) };
}

/**
 * Weights as digits that are each small enough for HiGHS, from the highest. A weight is the sum of its
 * digits times their units, and only the highest digit can be negative.
 */
export function digitsOf(weights: readonly bigint[]): {
  base: number;
  digits: { unit: bigint; values: Float64Array }[];
} {
  const base = 2n + MOST_TOTAL / BigInt(weights.length + 1);
  const total = weights.reduce((sum, weight) => sum + magnitude(weight), 0n);
  const units = [weights.reduce(greatestCommonDivisor, 0n) || 1n];
  while (total / units[0] >= MOST_TOTAL) units.unshift(base * units[0]);
  const digits = units.map((unit, at) => {
    const above = (weight: bigint): bigint => (at > 0 ? base * floorOver(weight, base * unit) : 0n);
    return {
      unit,
      values: Float64Array.from(weights, (it) => Number(floorOver(it, unit) - above(it))),
    };
  });
  return { base: Number(base), digits };
}

/** The 0-1 program in which each clause is a row. */
function jobOfClauses(clauses: Int32Array, costs: Float64Array, start: Uint8Array): MipJob {
  const literals = clauses.filter((literal) => literal !== 0);
  const starts = [0];
  const rowLower: number[] = [];
  for (let at = 0, least = 1; at < clauses.length; at++) {
    if (clauses[at] < 0) least--;
    if (clauses[at] !== 0) continue;
    starts.push(at - rowLower.length);
    rowLower.push(least);
    least = 1;
  }
  return {
    costs,
    lower: new Float64Array(costs.length),
    upper: new Float64Array(costs.length).fill(1),
    isInteger: new Uint8Array(costs.length).fill(1),
    start: Float64Array.from(start),
    rowLower: Float64Array.from(rowLower),
    rowUpper: new Float64Array(rowLower.length).fill(Infinity),
    starts: Int32Array.from(starts),
    variables: literals.map(Math.abs),
    factors: Float64Array.from(literals, Math.sign),
  };
}

/** One worker for any number of programs, started on first use. */
export class MipSolver {
  private line: Line | undefined;
  private isRunning = false;
  private wake?: () => void;
  private reports: MipReport[] = [];
  /** Why HiGHS can do no more, if that is so. */
  failure =
    !nodeThreads() && typeof Worker === 'undefined'
      ? new Stopped('precision', 'The exact search needs HiGHS, which is not available here.')
      : undefined;

  constructor(private readonly budget: Budget) {}

  /** Hands on each report until the last, or until HiGHS fails. A throw ends the job's worker. */
  async run(job: MipJob, onReport: (report: MipReport) => Promise<void> | void): Promise<void> {
    if (this.failure) return;
    const line = (this.line ??= takeLine());
    line.onFailure = (error) => (this.failure ??= failureOf(error));
    line.onReport = (report) => {
      this.reports.push(report);
      if (report.isLast) this.wake?.();
    };
    this.isRunning = true;
    line.worker.postMessage(job);
    await this.follow(onReport).catch((error: unknown) => {
      this.close();
      throw error;
    });
  }

  private async follow(onReport: (report: MipReport) => Promise<void> | void): Promise<void> {
    for (let isDone = false; !isDone && !this.failure;) {
      await new Promise<void>((resolve) => setTimeout((this.wake = resolve), POLL_MILLISECONDS));
      for (const report of this.reports.splice(0)) {
        await onReport(report);
        isDone ||= report.isLast === true;
        if (report.error !== undefined) this.failure = failureOf(report.error);
      }
      if (!isDone) await pause(this.budget, { stage: 'Optimising with HiGHS' });
    }
    this.isRunning = false;
  }

  /** Improves a part's solution and bound. They meet unless it is long or rounded, or HiGHS failed. */
  async improve(best: Incumbent): Promise<void> {
    const { clauses, weights } = best.part;
    if (isLong(best.part)) return;
    const { unit, costs } = costsOf(weights);
    await this.run(jobOfClauses(clauses, costs, best.values), ({ solution, bound = NaN }) => {
      const values = solution && Uint8Array.from(solution, Math.round);
      if (values && satisfies(values, clauses)) best.offer(values);
      if (Number.isFinite(bound)) best.raise(unit * BigInt(Math.ceil(bound - 0.5)));
    });
  }

  close(): void {
    const { line } = this;
    if (line) [line.onReport, line.onFailure] = [undefined, undefined];
    if (line && (this.isRunning || this.failure)) line.worker.terminate();
    else if (line) putAside(line);
    [this.line, this.isRunning] = [undefined, false];
    this.reports = [];
  }
}
