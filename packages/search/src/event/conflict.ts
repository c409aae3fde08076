// Why no allocation obeys the rules: a set of demands that cannot all be met, from which none can be left out.
// Method: halve the set, as in Junker's QuickXplain.
import type { AllocationOptions } from '@popmatch/allocation';
import type { Instance } from '@popmatch/graph-core';
import { type Demand, programOf } from '@popmatch/graph-core/internal/event';
import { stoppedBy } from '@popmatch/graph-core/internal/steps';
import { withSolver } from './solver.js';

/** After a stop the set may be larger than it need be. */
export function searchConflict(instance: Instance, options: AllocationOptions): Promise<Demand[]> {
  return withSolver(instance, options, async (solver) => {
    const { variableCount: count, rows } = programOf(instance);
    const cannotBeMet = async (demands: readonly Demand[]): Promise<boolean> => {
      const kept = new Set(demands);
      const problem = { count, rows: rows.filter(({ demand }) => !demand || kept.has(demand)) };
      return !(
        await solver.minimize(problem, new Float64Array(count), { start: new Uint8Array(count) })
      ).values;
    };
    /** The fewest of `some` that conflict together with `given`, if all of them do. */
    const needed = async (
      given: readonly Demand[],
      some: readonly Demand[],
      isNew: boolean,
    ): Promise<Demand[]> => {
      if (isNew && (await cannotBeMet(given))) return [];
      if (some.length <= 1) return [...some];
      const [first, second] = [some.slice(0, some.length >> 1), some.slice(some.length >> 1)];
      const ofSecond = await needed([...given, ...first], second, true);
      return [...(await needed([...given, ...ofSecond], first, ofSecond.length > 0)), ...ofSecond];
    };
    const all = [...new Set(rows.flatMap(({ demand }) => demand ?? []))];
    return needed([], all, false).catch((error: unknown) => stoppedBy(error) && all);
  });
}
