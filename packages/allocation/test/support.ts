import { buildInstance, preferencesFromObject } from '@popmatch/graph-core';
import { assert } from 'vitest';

/** An instance from the people's lists. The places are those that they name. */
export function instanceOf(people, more = {}) {
  const places = [...new Set(Object.values(people).flat(2))].sort();
  return buildInstance(preferencesFromObject({ groups: { people, places }, ...more }));
}

/** The answer, once it is known to have this status. */
export function having<Answer extends { status: string }, Status extends Answer['status']>(
  status: Status,
  answer: Answer,
) {
  assert.equal(answer.status, status);
  return answer as Extract<Answer, { status: Status }>;
}
