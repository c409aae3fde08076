/** The kinds of matching that `solve` finds. */
export const KINDS = [
  'popular',
  'stable',
  'dominant',
  'strongly-dominant',
  'intermediate',
  'maximum',
  'near-popular',
  'rank-maximal',
  'least-rank',
  'generous',
  'priority',
  'trading-cycles',
  'envy-free',
] as const;

/** A kind of matching that `solve` finds. */
export type Kind = (typeof KINDS)[number];

/** The kind that is meant where none is named. `solve` may fall back from it on the nearest. */
export const DEFAULT_KIND: Kind = 'popular';
