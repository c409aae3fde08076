// Who is affected between two allocations, and what that costs.
import { asShown } from '@popmatch/graph-core/internal/messages';
import type { Explanation } from 'popmatch';
import type { Project, Row, Seat, Tables } from './model.js';
import { byName, heirsIn, pairsIn, present, rankIn, seatsOn, seatWords } from './rows.js';

/** In the order in which they are listed: losses first. */
export const EFFECTS = ['lost', 'worse', 'moved', 'better', 'placed', 'left'] as const;

export interface Change {
  readonly name: string;
  readonly effect: (typeof EFFECTS)[number];
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** The best of each in the person's list; 0 if it is not there. */
  readonly ranks: readonly [from: number, to: number];
}

export interface Tally {
  readonly people: number;
  readonly placed: number;
  /** From the first choice: of every seat when one side ranks, and otherwise of each person's best. Seats off a list are not in it. */
  readonly rankCounts: readonly number[];
}

/** The ranks of those seats that the row lists, from the best. */
export const ranksOf = (row: Row | undefined, seats: readonly Seat[] = []): number[] =>
  seats
    .map(([, partner, period]) => (row ? rankIn(row, partner, period) : 0))
    .filter(Boolean)
    .sort((a, b) => a - b);

export const bestRank = (row: Row | undefined, seats?: readonly Seat[]): number =>
  ranksOf(row, seats)[0] ?? 0;

export function tallyOf(tables: Tables, pairs: readonly Seat[]): Tally {
  const [people, partners] = [present(tables.people), seatsOn('people', tables, pairs)];
  const [counts, counted] = [[] as number[], tables.market === 'one-sided' ? Infinity : 1];
  for (const row of people)
    for (const rank of ranksOf(row, partners.get(row.name)).slice(0, counted))
      counts[rank - 1] = (counts[rank - 1] ?? 0) + 1;
  const placed = people.filter(({ name }) => partners.has(name)).length;
  return { people: people.length, placed, rankCounts: Array.from(counts, (count = 0) => count) };
}

function effectOf(
  row: Row | undefined,
  { from, to, ranks }: Omit<Change, 'name' | 'effect'>,
): Change['effect'] {
  if (!row || row.isWithdrawn) return 'left';
  if (to.length !== from.length) return to.length < from.length ? 'lost' : 'placed';
  const [then, now] = ranks.map((rank) => rank || Infinity);
  return now === then ? 'moved' : now > then ? 'worse' : 'better';
}

/** Everyone whose partners differ. Both lists have the names of `tables`, or of places that were merged into others. */
export function changesBetween(
  tables: Tables,
  before: readonly Seat[],
  after: readonly Seat[],
): Change[] {
  const [then, now] = [before, after].map((pairs) => seatsOn('people', tables, pairs));
  const [rows, heirOf] = [byName(tables.people), heirsIn(tables)];
  const changes = [...new Set([...then.keys(), ...now.keys()])].flatMap((name) => {
    const [had, has, row] = [then.get(name) ?? [], now.get(name) ?? [], rows.get(name)];
    const without = (own: readonly Seat[], others: readonly Seat[]): Seat[] =>
      own.filter((seat) => !others.some((other) => seatWords(other) === seatWords(seat)));
    const [lost, won] = [without(had, has), without(has, had)];
    const [from, to] = [lost.map(seatWords), won.map(seatWords)];
    const merged = lost.map(([a, b, period]): Seat => [a, heirOf(b), period]);
    const move = { from, to, ranks: [bestRank(row, merged), bestRank(row, won)] as const };
    return from.length + to.length > 0 ? { name, effect: effectOf(row, move), ...move } : [];
  });
  return changes.sort((a, b) => EFFECTS.indexOf(a.effect) - EFFECTS.indexOf(b.effect));
}

/** Those who are still there, and whose place is not the one that they were told. */
export function untoldIn(project: Project): string[] {
  const { tables, told } = project;
  const changes = told ? changesBetween(tables, told, pairsIn(project) ?? []) : [];
  return changes.flatMap(({ name, effect }) => (effect === 'left' ? [] : name));
}

/** A whole letter, around what `explain` says. */
export function letterText(
  { opening, closing }: Project['letters'],
  name: string,
  { outcome, lines }: Pick<Explanation, 'outcome' | 'lines'>,
): string {
  const [first, last] = [opening, closing].map((text) =>
    text.replaceAll('{name}', () => asShown(name)).trim(),
  );
  return [first, outcome, lines.join('\n'), last].filter(Boolean).join('\n\n');
}

/** The columns of the participants' list. */
export const listedIn = ({ listed, tables }: Project): readonly string[] =>
  listed ?? tables.columns.flatMap(({ header, isPrivate }) => (isPrivate ? [] : header));
