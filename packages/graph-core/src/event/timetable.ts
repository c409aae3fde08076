import type { Matching } from '../matching/matching.js';
import type { Instance } from '../model/instance.js';
import { asShown } from '../model/shown-names.js';
import { closableIn } from './rules/may-close.js';
import { range, sceneOf } from './scene.js';

/** Who is where and when, for tables and pages. */
export interface Schedule {
  readonly periods: readonly string[];
  /** By person, then by period: the place, or an empty text. */
  readonly cells: readonly (readonly string[])[];
}

/** Undefined if there are no periods. */
export function scheduleOf(instance: Instance, matching: Matching): Schedule | undefined {
  const periods = instance.event?.periods?.map(({ name }) => name);
  if (!periods) return undefined;
  const scene = sceneOf(instance);
  const cells = range(0, scene.people).map(() => periods.map(() => ''));
  for (const entry of scene.lift(matching)) {
    const session = scene.sessionOf(entry);
    cells[scene.personOf(entry)][periods.indexOf(scene.periodOf(session) ?? '')] = asShown(
      scene.placeOf(session),
    );
  }
  return { periods, cells };
}

/** The sessions that may close and have nobody. Undefined if none may. */
export function closedIn(instance: Instance, matching: Matching): string[] | undefined {
  if (!instance.event?.mayClose) return undefined;
  const closed = closableIn(sceneOf(instance));
  for (const entry of matching) closed.delete(instance.neighbors[entry]);
  const offered = [...closed].filter((session) => instance.capacities[session] > 0);
  return offered.sort((a, b) => a - b).map((session) => instance.nameOf(session));
}
