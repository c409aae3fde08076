// The one function by which readings are compared. Each sign is a number from 0 to 1, and has a weight.

/** A reading that leads by this much is taken. Those closer to the best are shown to the user. */
export const CLEAR_LEAD = 3;

const WEIGHTS = {
  /** The headers or the cells show lists. One of the two is nearly as good as both. */
  shown: 8,
  shownTwice: 1.5,
  /** The choices name the rows of another table, or of the other group. */
  foundNames: 6,
  /** The same for numbers, which name a row by chance more easily. */
  foundNumbers: 2,
  /** A header says that a column holds the groups, or each group answered its own questions. */
  statedGroups: 4,
  /** The choices name nobody where they should. */
  strangers: -6,
  /** A grid has far fewer or more candidates than there are. */
  wrongSize: -8,
  /** Places are taken from the choices, although those name the table's own rows. */
  rowsAsPlaces: -8,
  /** Rows repeat a name. */
  repeats: -12,
  /** The names are not in the column that the headers point to. */
  unusualName: -2,
  /** One of two tables has another shape than the user gave. */
  otherShape: -4,
  /** A grid has no header. */
  bareGrid: -2,
  /** Each vote against the place of the header. It is not limited to 1. */
  againstHeader: -1,
};

export type Signs = Partial<Record<keyof typeof WEIGHTS, number>>;

export function scoreOf(signs: readonly Signs[]): number {
  let score = 0;
  for (const each of signs)
    for (const [name, value] of Object.entries(each))
      score += WEIGHTS[name as keyof Signs] * (value || 0);
  return score;
}
