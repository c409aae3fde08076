import { namesPartners, readPartners } from './partners.js';
import type { RoleSpec } from './spec.js';

export const exclusion: RoleSpec = {
  label: 'Must not be with',
  example: 'Do not want',
  meaning: 'partners that the row must not get',
  plural: 'exclusions',
  isRepeatable: true,
  words:
    'veto, vetoes, not with, cannot be with, cannot have, conflict, conflict of interest, barred, forbidden',
  marks: 'exclusion, exclude*, avoid, do not want|place|pair|match, do you not want',
  fits: (column, around) => around.rowsAre !== 'pools' && namesPartners(column, around),
  read: (facts, columns) => readPartners('exclusions', facts, columns),
};
