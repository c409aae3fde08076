// A quick allocation that obeys the rules, so that a search has a start, and an answer if it is stopped.
import { type Matching, rankOf } from '@popmatch/graph-core';
import { type Program, range } from '@popmatch/graph-core/internal/event';
import { Activity } from './activity.js';

/** The entries that must be taken with one, as a team's are. Empty if a member cannot come. */
function bundleOf(activity: Activity, entry: number): number[] {
  const bundle = new Set([entry]);
  for (const each of bundle)
    for (const { variables, least, most } of activity
      .rowsAround(each)
      .map((row) => activity.program.rows[row])) {
      if (least !== 0 || most !== 0) continue;
      if (variables.length === 1) return [];
      for (const variable of variables) bundle.add(variable);
    }
  return [...bundle];
}

/**
 * Takes the pairs of `wished` and then the best others, as far as they fit. Sessions that stay short are
 * closed, the emptier half at a time. Undefined if some demand is left unmet.
 */
export function greedyAllocation(program: Program, wished: Matching): Matching | undefined {
  const { scene, rows } = program;
  const [activity, closed] = [new Activity(program, scene.pinned), new Set<number>()];
  const byRank = range(0, scene.entryCount).sort(
    (a, b) => rankOf(scene.instance, a) - rankOf(scene.instance, b),
  );
  const take = (entry: number): void => {
    if (closed.has(scene.sessionOf(entry))) return;
    const bundle = bundleOf(activity, entry).filter((each) => !activity.values[each]);
    for (const each of bundle) activity.set(each, 1);
    if (bundle.some((each) => activity.rowsAround(each).some(activity.isAbove)))
      for (const each of bundle) activity.set(each, 0);
  };
  for (;;) {
    for (const entries of [scene.pinned, wished, byRank]) for (const entry of entries) take(entry);
    const broken = range(0, rows.length).filter(activity.isBroken);
    if (broken.length === 0) return activity.matching();
    const sessions = broken
      .flatMap((row) => rows[row].variables.filter((variable) => variable >= scene.entryCount))
      .map((variable) => variable - scene.entryCount + scene.people);
    const short = [...new Set(sessions)].filter(
      (session) => !closed.has(session) && scene.pinCounts[session] === 0,
    );
    if (short.length === 0) return undefined;
    for (const session of short
      .sort((a, b) => activity.loadOf(a) - activity.loadOf(b))
      .slice(0, Math.ceil(short.length / 2))) {
      closed.add(session);
      for (const entry of scene.applicantsOf(session)) activity.set(entry, 0);
    }
  }
}
