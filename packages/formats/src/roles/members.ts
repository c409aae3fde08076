import { mostOf } from '../collections.js';
import { mentionsIn } from '../names/typed-lists.js';
import { isNumber } from '../tables/cells.js';
import type { RoleSpec } from './spec.js';

export const members: RoleSpec = {
  label: 'Their places',
  example: 'Projects',
  meaning: 'the places of a pool, or the pools of earlier rows',
  plural: 'members',
  isRepeatable: true,
  words: 'members, project, places, courses, topics, clubs, labs',
  beside: 'id, code, offered',
  // Where the places name their supervisors, a column of numbers under "Projects" only counts them.
  fits: ({ filled }, { rowsAre, hasPools }) =>
    rowsAre === 'pools' && !(hasPools && filled.every(isNumber)),
  isShownBy: ({ filled }, { rowsAre, isPartner }) =>
    rowsAre === 'pools' &&
    !filled.every(isNumber) &&
    mostOf(mentionsIn(filled, isPartner), isPartner),
};
