import { asArray } from '../../model/shapes.js';
import { counted } from '../../words.js';
import type { Scene } from '../scene.js';
import type { RuleSpec } from '../spec.js';

/** The sessions that may get nobody in place of their minimum. One that has a pin must run. */
export function closableIn(scene: Scene): Set<number> {
  const sessions = scene.instance.event?.mayClose?.flatMap((place) => scene.sessionsOf(place));
  return new Set(sessions?.filter((session) => scene.pinCounts[session] === 0));
}

/** It has no rows of its own: it frees the variable that says whether a session runs. */
export const mayClose: RuleSpec<readonly string[]> = {
  phrase: 'places that may close',
  tell: (places) => `${counted(places.length, 'place')} that may close`,
  read: (json, names, path) =>
    asArray(json, path, 'an array of places').map((name) => names.place(name, path)),
  write: (places) => places,
  // A minimum of 1 that may be missed is no rule at all.
  needsProgram: (_, scene) =>
    [...closableIn(scene)].some((session) => scene.minimumOf(session) > 1),
};
