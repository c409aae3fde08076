// With several places each: lowers the greatest total rank of any one person, and keeps every aim's total.
import { rankOf } from '@popmatch/graph-core';
import { range, type Row } from '@popmatch/graph-core/internal/event';
import { stoppedBy } from '@popmatch/graph-core/internal/steps';
import type { SeatedProgram } from './goals.js';
import { capOn, type RowSolver, totalOf } from './solver.js';

/** A larger event is left to the trades between people, which are much quicker. */
const MOST_PAIRS = 1500;
const MOST_NODES = 50;

/** `aims` are costs by which `start` is best. After a stop it gives the best so far. */
export async function helpWorstOff(
  solver: RowSolver,
  { scene, count, rows }: SeatedProgram,
  aims: readonly Float64Array[],
  start: Uint8Array,
): Promise<Uint8Array> {
  if (!scene.hasSeveralPlaces || scene.entryCount > MOST_PAIRS) return start;
  const kept = [...rows, ...aims.map((costs) => capOn(costs, totalOf(costs, start)))];
  const people = range(0, scene.people).map((person) => {
    const variables = scene.entriesOf(person);
    return { variables, factors: variables.map((entry) => rankOf(scene.instance, entry)) };
  });
  const fairer = async (values: Uint8Array): Promise<Uint8Array | undefined> => {
    const totals = people.map(({ variables, factors }) =>
      variables.reduce((sum, entry, at) => sum + values[entry] * factors[at], 0),
    );
    const caps = people.map((row): Row => ({ ...row, most: Math.max(...totals) - 1 }));
    const problem = { count, rows: [...kept, ...caps] };
    return (await solver.minimize(problem, new Float64Array(count), { mostNodes: MOST_NODES }))
      .values;
  };
  let best = start;
  try {
    for (let next; (next = await fairer(best));) best = next;
  } catch (error) {
    stoppedBy(error);
  }
  return best;
}
