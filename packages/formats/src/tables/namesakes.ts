// Two rows with one name are one person who answered twice, or two people. An email address or an ID
// tells which. Each of two people is then known as "Ada (1042)".
import { fold } from '../names/fold.js';
import { nounIn } from '../names/group-names.js';
import { cellsOf, sampleCells, valuesOf } from './evidence.js';
import { HEADERS } from './headers.js';
import type { Layout } from './layout.js';
import type { Rows } from './rows.js';
import { rowsFrom } from './table.js';

/** Whether a column only counts the rows, as the "ID" of a form's responses does. */
function countsRows(layout: Layout, column: number): boolean {
  const { words } = layout.columns;
  if (/^(response|respondent|submission|entry|row|record) /.test(words[column])) return true;
  const isForm = words.some((each) => /time ?stamp|^(start|completion) (time|date)$/.test(each));
  const numbers = sampleCells(layout, [column]).map(Number);
  return words[column] === 'id' && (isForm || numbers.every((number, at) => number === at + 1));
}

/** The columns that say who a row is, beside its name, the surest first. */
export function identityColumns(layout: Layout): number[] {
  const { columns, shape } = layout;
  const open = [...columns.free(), ...columns.all('contact')].filter(
    (column) => !columns.isItem(column) && !columns.isChoice(column),
  );
  const emails = open.filter(
    (column) =>
      HEADERS.email.test(columns.words[column] ?? '') &&
      cellsOf(layout, column).some((cell) => /\S@\S/.test(cell)),
  );
  // In a row per pair, an ID may be the candidate's.
  const noun = nounIn(columns.words[layout.name[0]] ?? '');
  const isOwn = (column: number): boolean =>
    noun !== undefined && nounIn(columns.words[column] ?? '') === noun;
  const ids = open.filter(
    (column) =>
      (shape !== 'pairs' || isOwn(column)) &&
      HEADERS.identity.test(columns.words[column] ?? '') &&
      !HEADERS.supervisor.test(columns.words[column]) &&
      !countsRows(layout, column),
  );
  return [
    ...emails.filter(
      (column) => !/supervisor|advis[oe]r|teacher|tutor|manager/.test(columns.words[column]),
    ),
    ...ids,
  ];
}

export interface Namesakes {
  /** The name for a row that shares its name with another person's; otherwise undefined. */
  readonly nameAt: (rows: Rows, name: string) => string | undefined;
  readonly column: number;
  /** The shared names. */
  readonly names: readonly string[];
}

/** Undefined if no two people share a name. */
export function namesakesOf(layout: Layout): Namesakes | undefined {
  const [column] = identityColumns(layout);
  if (column === undefined || layout.name.length === 0) return undefined;
  const { distinct, filled } = valuesOf(layout, layout.name);
  if (distinct === filled) return undefined;
  const keyOf = (rows: Rows, name: string): string =>
    `${fold(rows.cell(layout.group))}\n${fold(name)}`;
  const identities = new Map<string, string>();
  const shared = new Map<string, string>();
  for (const rows = rowsFrom(layout.table, layout.firstRow); rows.next();) {
    if (rows.isEmpty(column)) continue;
    const name = layout.name
      .map((each) => rows.cell(each))
      .join(' ')
      .trim();
    const [key, identity] = [keyOf(rows, name), fold(rows.cell(column))];
    if (name !== '' && (identities.get(key) ?? identity) !== identity) shared.set(key, name);
    identities.set(key, identity);
  }
  if (shared.size === 0) return undefined;
  const nameAt = (rows: Rows, name: string): string | undefined =>
    shared.has(keyOf(rows, name)) && !rows.isEmpty(column)
      ? `${name} (${rows.cell(column)})`
      : undefined;
  return { nameAt, column, names: [...shared.values()] };
}
