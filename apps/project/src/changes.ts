// Who is affected between two allocations, and what that costs.
import { asShown } from '@popmatch/graph-core/internal/messages';
import type { Explanation, Pair } from 'popmatch';
import type { Project, Row, Tables } from './model.js';
import { byName, heirsIn, pairsIn, partnersOn, present, rankIn } from './rows.js';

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
  /** By the best choice that each got, from the first. Those placed off their list are not in it. */
  readonly rankCounts: readonly number[];
}

export function bestRank(row: Row | undefined, partners: readonly string[]): number {
  const ranks = partners.map((name) => (row ? rankIn(row, name) : 0)).filter(Boolean);
  return ranks.length > 0 ? Math.min(...ranks) : 0;
}

export function tallyOf(tables: Tables, pairs: readonly Pair[]): Tally {
  const [people, partners] = [present(tables.people), partnersOn('people', tables, pairs)];
  const counts: number[] = [];
  for (const row of people) {
    const rank = bestRank(row, partners.get(row.name) ?? []);
    if (rank > 0) counts[rank - 1] = (counts[rank - 1] ?? 0) + 1;
  }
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
  before: readonly Pair[],
  after: readonly Pair[],
): Change[] {
  const [then, now] = [before, after].map((pairs) => partnersOn('people', tables, pairs));
  const [rows, heirOf] = [byName(tables.people), heirsIn(tables)];
  const changes = [...new Set([...then.keys(), ...now.keys()])].flatMap((name) => {
    const [had, has, row] = [then.get(name) ?? [], now.get(name) ?? [], rows.get(name)];
    const [from, to] = [
      had.filter((each) => !has.includes(each)),
      has.filter((each) => !had.includes(each)),
    ];
    const move = { from, to, ranks: [bestRank(row, from.map(heirOf)), bestRank(row, to)] as const };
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
