// Accounts for every column of a table that was read: it has a role, or is named as unused.
import { counted, nameList } from '@popmatch/graph-core/text';
import { placeAt, placeOfFile } from '../bytes/text.js';
import type { Findings } from '../findings.js';
import type { ColumnRole, ReadSettings } from '../options.js';
import { RANGE } from './cells.js';
import { refuseDroppedRules } from './dropped-rules.js';
import { cellsOf, sampleCells } from './evidence.js';
import { HEADERS } from './headers.js';
import type { Layout } from './layout.js';
import { Rows } from './rows.js';
import { lettersOf } from './sheets.js';
import { brokenCellError, labelOf, type Table } from './table.js';

/** What a table was used for, and how. */
export interface TableUse {
  readonly table: Table;
  readonly role: 'lists' | 'places' | 'pools' | 'costs' | 'unused';
  readonly layout?: Layout;
}

/** What the readers of one run share. */
export interface Reading {
  readonly options: ReadSettings;
  readonly findings: Findings;
  readonly uses: TableUse[];
}

const RULES = [HEADERS.quota, HEADERS.supervisor, HEADERS.pin, HEADERS.assigned, HEADERS.exclusion];

const TOLD_ROLES: [ColumnRole, string][] = [
  ['name', 'names'],
  ['group', 'groups'],
  ['choice', 'choices'],
  ['capacity', 'capacities'],
  ['minimum', 'minimums'],
  ['supervisor', 'supervisors'],
  ['load', 'their loads'],
  ['members', 'members'],
  ['pin', 'pins'],
  ['exclusion', 'exclusions'],
  ['contact', 'contacts'],
];

function rolesInWords(layout: Layout): string[] {
  const { columns, name, header, shape } = layout;
  return TOLD_ROLES.flatMap(([role, plural]) => {
    const some = columns.all(role);
    if (role === 'name' && name.length === 0 && header >= 0)
      return ['rows numbered from 1, as no column has names'];
    if (some.length === 0 || (role === 'choice' && shape !== 'choices')) return [];
    if (role === 'capacity' && sampleCells(layout, some).some((cell) => RANGE.test(cell)))
      return [`ranges from minimum to capacity in ${columns.describe(some)}`];
    const ends = [some.slice(0, 1), some.slice(-1)].map((end) => columns.describe(end));
    return [
      `${plural} in ${role === 'choice' && some.length > 2 ? ends.join(' to ') : columns.describe(some)}`,
    ];
  });
}

function skippedLines({ text, delimiter, isSkipped }: Table): (number | undefined)[] {
  const lines: (number | undefined)[] = [];
  for (const rows = new Rows(text, delimiter); rows.next();)
    if (isSkipped?.(rows)) lines.push(rows.place().line);
  return lines;
}

/** A row that was hidden or filtered out may be meant to be gone, or just be out of the way. */
function warnOfHidden(
  table: Table,
  findings: Findings,
  isUsed: (line: number, column: number) => boolean,
): void {
  const { lines = [], columns = [] } = table.traits?.hidden ?? {};
  const kinds = [
    ['row', lines.map(String)],
    [
      'column',
      columns
        .filter((column) => isUsed(Infinity, column - 1))
        .map((column) => lettersOf(column - 1)),
    ],
  ] as const;
  for (const [kind, names] of kinds.filter(([, some]) => some.length > 0))
    findings.warn(
      `Read ${counted(names.length, `hidden ${kind}`)} of ${labelOf(table)} like any other: ${nameList(names, 8)}.`,
      'Delete what should not count. Hiding or filtering does not leave it out.',
      kind === 'row' ? lines.map((line) => ({ ...placeOfFile(table.text), line })) : [],
    );
}

/** Refuses the broken cells that would have been read, and tells of merged and hidden ones. */
export function accountForCells(
  table: Table,
  findings: Findings,
  isUsed: (line: number, column: number) => boolean,
): void {
  const { broken = [], merged = [] } = table.traits ?? {};
  const skipped = new Set(broken.length > 0 ? skippedLines(table) : []);
  for (const cell of broken)
    if (!skipped.has(cell.line) && isUsed(cell.line, cell.column - 1))
      findings.caught(brokenCellError(table, cell));
  warnOfHidden(table, findings, isUsed);
  if (merged.length > 0)
    findings.note(
      `In ${labelOf(table)}, each row of a merged cell has its value: ${nameList(merged, 5)}.`,
    );
}

/** Says how a table was read. `what` ends the sentence "Read x.csv as …". */
export function account(
  { findings, uses }: Reading,
  role: TableUse['role'],
  layout: Layout,
  what: string,
): void {
  const { table, columns, header, firstRow } = layout;
  uses.push({ table, role, layout });
  const lineOf = (row: number, { text, sample } = table): number =>
    placeAt(text, sample[row]?.position ?? 0).line ?? 1;
  const parts = rolesInWords(layout);
  if (firstRow > 1 && firstRow < table.sample.length)
    parts.push(`data from line ${lineOf(firstRow)} on`);
  const unused = columns
    .free()
    .filter((column) => columns.headers[column] || cellsOf(layout, column).length > 0);
  const roles =
    parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts[0];
  findings.note(
    `Read ${labelOf(table)} as ${what}${roles ? `, with ${roles}` : ''}.${unused.length > 0 ? ` Ignored ${columns.describe(unused, 25)}.` : ''}`,
  );
  refuseDroppedRules(layout, unused, role === 'places', findings);
  // A column whose cells are all broken looks empty, so only its header can say that it matters.
  const mayMatter = (column: number): boolean =>
    !columns.headers[column] ||
    columns.isChoice(column) ||
    RULES.some((pattern) => pattern.test(columns.words[column]));
  const isUsed = (column: number): boolean =>
    columns.isFree(column)
      ? cellsOf(layout, column).length === 0 && mayMatter(column)
      : !['ignored', 'contact'].includes(columns.roleOf(column) ?? '');
  for (const part of table.parts ?? [layout]) {
    const top = lineOf(header < 0 ? firstRow : part.header, part.table);
    accountForCells(
      part.table,
      findings,
      (line, column) =>
        (line === top && header >= 0 && columns.roleOf(column) !== 'ignored') ||
        (line >= top && isUsed(column)),
    );
  }
}
