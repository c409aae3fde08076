import { areCounts, AT_LEAST, COUNTED, SEATS } from './capacity.js';
import type { RoleSpec } from './spec.js';

export const minimum: RoleSpec = {
  label: 'Minimum',
  example: 'Min',
  meaning: 'the fewest that the place must get',
  plural: 'minimums',
  option: 'minimumColumn',
  words: AT_LEAST,
  beside: `${COUNTED}, ${SEATS}, cap, intake, load, positions, spaces, effectif`,
  fits: areCounts,
};
