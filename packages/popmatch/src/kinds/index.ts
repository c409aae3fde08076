// The kinds of matching. Help, the manual's tables and the pages' menus all come from this record.
import { dominant } from './dominant.js';
import { envyFree } from './envy-free.js';
import { generous } from './generous.js';
import { intermediate } from './intermediate.js';
import { leastRank } from './least-rank.js';
import { maximum } from './maximum.js';
import type { Kind } from './names.js';
import { nearPopular } from './near-popular.js';
import { popular } from './popular.js';
import { priority } from './priority.js';
import { rankMaximal } from './rank-maximal.js';
import type { KindSpec } from './spec.js';
import { stable } from './stable.js';
import { stronglyDominant } from './strongly-dominant.js';
import { tradingCycles } from './trading-cycles.js';

export const KIND_SPECS: Readonly<Record<Kind, KindSpec>> = {
  popular,
  stable,
  dominant,
  'strongly-dominant': stronglyDominant,
  intermediate,
  maximum,
  'near-popular': nearPopular,
  'rank-maximal': rankMaximal,
  'least-rank': leastRank,
  generous,
  priority,
  'trading-cycles': tradingCycles,
  'envy-free': envyFree,
};
