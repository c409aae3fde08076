// The allocation of an event that is best by some goals, each of which breaks the ties of those before.
import type { AllocationOptions } from '@popmatch/allocation';
import { greedyAllocation } from '@popmatch/allocation/internal';
import type { Instance, Matching, Unknown } from '@popmatch/graph-core';
import { programOf, type Row } from '@popmatch/graph-core/internal/event';
import { stoppedBy } from '@popmatch/graph-core/internal/steps';
import { type Goal, SeatedProgram } from './goals.js';
import { capOn, obeys, type Problem, type RowSolver, totalOf, withSolver } from './solver.js';
import { WithoutPeriods } from './without-periods.js';
import { helpWorstOff } from './worst-off.js';

const WISH_NODES = 200;
const FIT_NODES = 2000;

interface Stage {
  readonly costs: Float64Array;
  /** No solution costs less. */
  readonly floor: number;
  /** The cost in the best allocation that ignores the hard rules. It is a floor while all earlier stages meet theirs. */
  readonly ideal?: number;
  readonly isWish?: boolean;
}

/** How far a search has come. It outlives a stop. */
export class Standing {
  best?: Uint8Array;
  /** The first goal that is not settled, and a cost that no allocation is below at that goal. */
  open = { goal: 0, bound: -Infinity };
  /** By goal: whether it was met exactly. */
  readonly isExact: boolean[] = [];

  constructor(readonly stages: readonly Stage[]) {}

  offer = (values: Uint8Array): void => {
    const { best, stages } = this;
    const lead =
      best &&
      stages.map(({ costs }) => totalOf(costs, best) - totalOf(costs, values)).find(Boolean);
    if (!best || (lead ?? 0) > 0) this.best = values;
  };

  raise(goal: number, bound: number): void {
    if (goal > this.open.goal || (goal === this.open.goal && bound > this.open.bound))
      this.open = { goal, bound };
  }
}

interface Run {
  readonly start?: Uint8Array;
  readonly onSolution?: (values: Uint8Array) => void;
  readonly onBound: (stage: number, bound: number) => void;
  /** The stages before this one are taken to meet their ideal. */
  readonly assumed?: number;
}

/** The best solution, with whether each stage was exact. Undefined if there is none. */
async function inStages(
  solver: RowSolver,
  { count, rows: given }: Problem,
  stages: readonly Stage[],
  run: Run,
): Promise<[Uint8Array, boolean[]] | undefined> {
  const [rows, exact] = [[...given], [] as boolean[]];
  let [best, isIdeal] = [run.start, true];
  for (const [at, { costs, floor, ideal, isWish }] of stages.entries()) {
    const least = isIdeal && ideal !== undefined ? ideal : floor;
    if (best && !obeys(best, rows)) best = undefined;
    let isExact = at < (run.assumed ?? 0) || (!!best && totalOf(costs, best) <= least);
    if (!isExact) {
      const onBound = (bound: number): void => run.onBound(at, Math.max(bound, least));
      const effort = {
        start: best,
        onSolution: run.onSolution,
        onBound,
        mostNodes: isWish && best ? WISH_NODES : undefined,
      };
      ({ values: best, isExact } = await solver.minimize({ count, rows }, costs, effort));
      if (!best) return undefined;
    }
    const total = at < (run.assumed ?? 0) || !best ? least : totalOf(costs, best);
    isIdeal &&= total === ideal;
    rows.push(capOn(costs, total));
    exact.push(isExact);
  }
  return best && [best, exact];
}

/** Mostly the hard rules cost no seat. Trying that first saves the search for the most placed. */
async function hopefully(
  solver: RowSolver,
  problem: Problem,
  stages: readonly Stage[],
  run: Run,
): ReturnType<typeof inStages> {
  const [{ ideal, costs }] = stages;
  const isHopeful =
    stages.length > 1 && ideal !== undefined && !(run.start && totalOf(costs, run.start) === ideal);
  // A bound holds only once the hope has come true.
  let isTrue = false;
  const onSolution = (values: Uint8Array): void => {
    isTrue = true;
    run.onSolution?.(values);
  };
  const hoped =
    isHopeful &&
    (await inStages(solver, problem, stages, {
      ...run,
      assumed: 1,
      onSolution,
      onBound: (at, bound) => isTrue && run.onBound(at, bound),
    }));
  return hoped || inStages(solver, problem, stages, run);
}

/** Settles the leading stages without the periods. If their choices fit, those stages have their totals as ideals. */
async function withPeriodsLast(
  solver: RowSolver,
  program: SeatedProgram,
  standing: Standing,
): Promise<readonly Stage[] | undefined> {
  const [{ stages }, plain] = [standing, new WithoutPeriods(program)];
  const alike = stages.map((stage) => ({ ...stage, costs: plain.costsOf(stage.costs) }));
  const count = [...alike, { costs: undefined }].findIndex(({ costs }) => !costs);
  if (count < Math.min(2, stages.length)) return stages;
  const leading = alike.slice(0, count) as Stage[];
  const [chosen, exact] =
    (await hopefully(solver, plain, leading, {
      onBound: (at, bound) => at === 0 && standing.raise(at, bound),
    })) ?? [];
  if (!chosen || !exact) return undefined;
  const next = stages.at(count)?.costs ?? new Float64Array();
  await solver.minimize(plain.fitting(chosen), next, {
    mostNodes: FIT_NODES,
    onSolution: standing.offer,
  });
  const ideals = leading.map(({ costs }, at) =>
    exact.slice(0, at + 1).every(Boolean) ? totalOf(costs, chosen) : undefined,
  );
  return stages.map((stage, at) => ({ ...stage, ideal: ideals[at] }));
}

/** `ideal` is best by the goals that are no wishes, among the allocations that obey only the rules that are flows. */
export function standingFor(
  program: SeatedProgram,
  goals: readonly Goal[],
  ideal?: Matching,
): Standing {
  const values = ideal && program.valuesOf(ideal);
  return new Standing(
    goals.map((goal) => {
      const costs = program.costsOf(goal);
      return {
        costs,
        floor: program.floorOf(goal, costs),
        ideal: values && !goal.isWish ? totalOf(costs, values) : undefined,
        isWish: goal.isWish,
      };
    }),
  );
}

/** Leaves the best in `standing`, and is false if no allocation obeys the rules and `cuts`. A limit throws. */
export async function findBest(
  solver: RowSolver,
  program: SeatedProgram,
  standing: Standing,
  cuts: readonly Row[] = [],
): Promise<boolean> {
  const hasPeriods =
    program.scene.instance.timetable && program.scene.hasSeveralPlaces && cuts.length === 0;
  const stages = hasPeriods ? await withPeriodsLast(solver, program, standing) : standing.stages;
  const run = {
    start: standing.best,
    onSolution: standing.offer,
    onBound: (at: number, bound: number) => standing.raise(at, bound),
  };
  const [best, exact = []] =
    (stages &&
      (await hopefully(solver, { ...program, rows: [...program.rows, ...cuts] }, stages, run))) ??
    [];
  standing.best = best;
  standing.isExact.push(...exact);
  return best !== undefined;
}

export interface BestOptions extends AllocationOptions {
  readonly goals: readonly Goal[];
  /** As for `standingFor`, with the entries of the instance. */
  readonly ideal: Matching;
}

/** The best allocation. After a stop it is the best so far, and `open` has a bound on the first goal that is not settled. */
export type Best =
  | {
      readonly status: 'found';
      readonly matching: Matching;
      readonly isExact: readonly boolean[];
      readonly isIdeal: boolean;
    }
  | { readonly status: 'none' }
  | (Unknown & { readonly open: Standing['open'] });

export function searchEvent(instance: Instance, options: BestOptions): Promise<Best> {
  return withSolver(instance, options, async (solver) => {
    const program = new SeatedProgram(instance);
    const [{ scene }, ideal] = [program, program.scene.lift(options.ideal)];
    const [standing, start] = [
      standingFor(program, options.goals, ideal),
      greedyAllocation(programOf(instance), ideal),
    ];
    if (start) standing.offer(program.valuesOf(start));
    const matchingOf = (values: Uint8Array): Matching => scene.drop(program.matchingOf(values));
    try {
      await findBest(solver, program, standing);
    } catch (error) {
      return {
        ...stoppedBy(error),
        best: standing.best && matchingOf(standing.best),
        open: standing.open,
      };
    }
    const { stages, isExact } = standing;
    if (!standing.best) return { status: 'none' };
    const aims = stages.map(({ costs }) => costs);
    const best = await helpWorstOff(solver, program, aims, standing.best);
    const isIdeal = stages.every(
      ({ costs, ideal: total }) => total === undefined || totalOf(costs, best) === total,
    );
    return { status: 'found', matching: matchingOf(best), isExact, isIdeal };
  });
}
