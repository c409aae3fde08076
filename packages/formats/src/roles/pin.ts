import { namesPartners, readPartners } from './partners.js';
import { type HeaderWords, plainness, type RoleSpec } from './spec.js';

/** A partner that may be settled beforehand, or be the result of an earlier run. */
export const ASSIGNED: HeaderWords = {
  words:
    'assigned|allocated|assignment|allocation, assigned|allocated *, attribue|affecte|zugeteilt|asignado',
};

export const pin: RoleSpec = {
  label: 'Already placed with',
  example: 'Pre-assigned',
  meaning: "a partner that is settled beforehand; `Yes` settles the row's only choice",
  plural: 'pins',
  option: 'pinColumn',
  isRepeatable: true,
  words: 'pin, fixed|locked|forced|guaranteed, fixed|locked|forced|guaranteed *, reserved for',
  marks: `preassign*|prealloc*|prearrang*|prematch*, pre assign*|alloc*|arrang*|match*, pinned,
    already assigned|allocated|placed|matched, must be|get|go`,
  // Names that are misspelt must not let the rule pass, so any cell will do.
  fits: ({ filled }, { rowsAre }) => rowsAre !== 'pools' && filled.length > 0,
  isShownBy: (column, around) =>
    plainness(column.words, ASSIGNED) > 0 &&
    2 * column.filled.length <= column.rowCount &&
    namesPartners(column, around),
  read: (facts, columns) => readPartners('pins', facts, columns),
};
