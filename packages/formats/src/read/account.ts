// Says how each table was read, and what was left out of it.
import type { Place } from '@popmatch/graph-core';
import { advice, rowOrLine, setting } from '@popmatch/graph-core/internal/messages';
import { counted, nameList, quote } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import type { Findings, Run } from '../findings.js';
import { isGrid } from '../options.js';
import { skipTest } from '../reading/header.js';
import type { Layout } from '../reading/layout.js';
import { UNCONFIRMED } from '../reading/reading.js';
import { type Role, ROLE_NAMES, ROLES } from '../roles/index.js';
import { says } from '../roles/spec.js';
import { brokenCellError } from '../tables/load.js';
import { placeInSheet } from '../tables/stored.js';
import { labelOf, lettersOf, nameOfTable, type SheetTraits, type Table } from '../tables/table.js';

function contentOf(layout: Layout): string {
  const { holds, shape, listsIn } = layout.reading;
  if (holds !== 'lists') return holds === 'people' ? 'facts about people' : `the ${holds}`;
  if (shape === 'choices') return 'a row of choices each';
  const hasValues = layout.first('rank') >= 0 || layout.first('score') >= 0;
  if (shape === 'pairs') return `a row per pair${hasValues ? '' : ', best first'}`;
  const grid = `a grid of ${shape} (${shape === 'ranks' ? '1 is best' : 'higher is better'})`;
  if (!layout.hasHeader)
    return `${grid} whose names are missing, so that its columns are numbered from 1`;
  if (listsIn === 'both') return `${grid} with the row's and then the column's in each cell`;
  return listsIn ? `${grid} in which each list is a column` : grid;
}

function noteOf(layout: Layout): string {
  const { table, reading, firstRow } = layout;
  const parts = ROLE_NAMES.flatMap((role) => {
    const some = layout.all(role);
    if (role === 'name' && some.length === 0) return 'rows numbered from 1';
    if (some.length === 0 || role === 'unused' || (role === 'choice' && isGrid(reading.shape)))
      return [];
    const range = `${layout.describe(some.slice(0, 1))} to ${layout.describe(some.slice(-1))}`;
    return `${ROLES[role].plural} in ${role === 'choice' && some.length > 2 ? range : layout.describe(some)}`;
  });
  if (reading.titleRows > 0 && table.top[firstRow] && !table.isTransposed)
    parts.push(`data from ${rowOrLine(placeAt(table.text, table.top[firstRow].position))} on`);
  const roles = [parts.slice(0, -1).join(', '), parts.at(-1)].filter(Boolean).join(' and ');
  const ignored = layout
    .all('unused')
    .filter((at) => layout.headers[at] && !layout.columns[at].isUnconfirmed);
  const rest = ignored.length > 0 ? ` Ignored ${layout.describe(ignored, 25)}.` : '';
  return `Read ${labelOf(table)}${table.isTransposed ? ', transposed,' : ''} as ${contentOf(layout)}, with ${roles}.${rest}`;
}

const isIdle = (role: Role = 'unused'): boolean => role === 'unused' || role === 'contact';

/** A row that was hidden or filtered out may be meant to be gone, or just be out of the way. */
function warnOfHidden({ table, columns }: Layout, findings: Findings): void {
  const { lines = [], columns: hidden = [] } = table.traits?.hidden ?? {};
  const used = hidden.filter((at) => table.isTransposed ?? !isIdle(columns[at - 1]?.role));
  const kinds = { row: lines.map(String), column: used.map((at) => lettersOf(at - 1)) };
  for (const [kind, names] of Object.entries(kinds).filter(([, some]) => some.length > 0))
    findings.warn(
      `Read ${counted(names.length, `hidden ${kind}`)} of ${labelOf(table)} like any other: ${nameList(names, 8)}.`,
      'Delete what should not count. Hiding or filtering does not leave it out.',
      kind === 'row' ? lines.map((line) => ({ ...nameOfTable(table), ...placeInSheet(line) })) : [],
    );
}

/** Refuses the broken cells that would have been read. `skipped` are the rows that are no data. */
function refuseBrokenCells(
  { table, columns, position }: Layout,
  skipped: readonly Place[],
  findings: Findings,
): void {
  // A column whose cells are all broken looks empty, so only its header can say that it matters.
  const mayMatter = (header: string): boolean =>
    !header || ROLE_NAMES.some((role) => !isIdle(role) && says(header, ROLES[role]));
  for (const cell of table.traits?.broken ?? []) {
    const { role, header, isUnconfirmed } = columns[cell.column - 1] ?? {
      ...UNCONFIRMED,
      header: '',
    };
    const isData =
      cell.line >= (placeAt(table.text, position).line ?? 1) &&
      !skipped.some(({ line }) => line === cell.line);
    const isUsed = !isIdle(role) || (isUnconfirmed && mayMatter(header));
    if (table.isTransposed ?? (isUsed && isData)) findings.caught(brokenCellError(table, cell));
  }
}

/** `given` is the table as it was loaded, with the rows that are no data. */
export function account(layout: Layout, given: Table, { findings }: Run): void {
  const { reading, table } = layout;
  const [label, { isHidden, merged = [] }] = [
    labelOf(table),
    table.traits ?? ({} as Partial<SheetTraits>),
  ];
  const pick = advice`To read it, name the sheets of lists with ${setting('sheets')}.`;
  if (reading.holds === 'unused' && isHidden)
    return findings.note(`Ignored ${label}, which is hidden.`, pick);
  if (reading.holds === 'unused')
    return findings.note(`Ignored ${label}, which is not read as lists or places.`);
  findings.note(noteOf(layout));
  const [names, places, isSkipped] = [[] as string[], [] as Place[], skipTest(reading)];
  for (const rows = given.rows(); reading.skips && rows.next();)
    if (isSkipped(rows) && places.push(rows.place()))
      names.push(`${quote(rows.cell(rows.firstFilled))} in ${rowOrLine(rows.place())}`);
  const problem = `Skipped ${nameList(names, 5)} of ${label}, as a total, a heading or a footer.`;
  const mend = 'If it is somebody who did not answer, put "-" in the next cell.';
  if (names.length > 0) findings.warn(problem, mend, places);
  refuseBrokenCells(layout, places, findings);
  warnOfHidden(layout, findings);
  if (merged.length > 0)
    findings.note(`In ${label}, each row of a merged cell has its value: ${nameList(merged, 5)}.`);
}
