// What a result says of an event, beyond its pairs.
import { type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import { gathered, range, sceneOf } from '@popmatch/graph-core/internal/event';
import { has } from '../needs.js';
import { type Pair, pairsOf } from './names.js';

/** A matching as results have it. With periods each pair names its place, and `periods` runs parallel. */
export function pairFields(
  instance: Instance,
  matching: Matching,
): { pairs: Pair[]; periods?: string[] } {
  const [pairs, sessions] = [pairsOf(instance, matching), instance.timetable?.sessions];
  if (!sessions) return { pairs };
  return {
    pairs: pairs.map(([person, session]) => [person, sessions.get(session)?.place ?? session]),
    periods: pairs.map(([, session]) => sessions.get(session)?.period ?? ''),
  };
}

/** The person who misses the most places that they could have had, and of those has the worst ranks in total. */
export interface WorstOff {
  agent: string;
  /** Of their places, from the best. A pin outside their list has none. */
  ranks: number[];
}

/** Undefined unless people may get several places. */
export function worstOffIn(instance: Instance, matching: Matching): WorstOff | undefined {
  if (!has(instance, 'several-places')) return undefined;
  const scene = sceneOf(instance);
  const held = gathered(scene.lift(matching), scene.personOf);
  const all = range(0, scene.people).map((person) => {
    const ranks = (held.get(person) ?? []).map((entry) => rankOf(scene.instance, entry));
    const entries = scene.entriesOf(person);
    const listed = instance.timetable
      ? new Set(entries.map((entry) => scene.placeOf(scene.sessionOf(entry)))).size
      : entries.length;
    const missing = Math.min(scene.instance.capacities[person], listed) - ranks.length;
    return { person, ranks, missing, total: ranks.reduce((sum, rank) => sum + rank, 0) };
  });
  const { person, ranks } = all.reduce((worst, each) =>
    (each.missing - worst.missing || each.total - worst.total) > 0 ? each : worst,
  );
  return { agent: instance.nameOf(person), ranks: ranks.filter(Boolean).sort((a, b) => a - b) };
}
