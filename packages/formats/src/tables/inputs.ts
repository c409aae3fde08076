// Turns the sources into tables that hold only data: the user's edits are made, and rows of totals
// are passed over.
import { InputError } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/internal';
import { byteSet, isDigit } from '../bytes/ascii.js';
import { concatenate } from '../bytes/encodings.js';
import { encode, placeAt, type Text } from '../bytes/text.js';
import type { Findings } from '../findings.js';
import { fold } from '../names/fold.js';
import type { CellEdit, ReadOptions, Source } from '../options.js';
import { numberIn } from './cells.js';
import { firstFullRow } from './header-row.js';
import { Rows } from './rows.js';
import { isNamed, labelOf, rowsFrom, type Table, tableOf, tablesOf } from './table.js';

export interface Inputs {
  /** The files and sheets that were given as the input, whatever they hold. */
  readonly tables: readonly Table[];
  readonly capacities?: Table;
  readonly pools?: Table;
  readonly costs?: Table;
  /** The other sheets of the workbooks that hold those three. */
  readonly spare: readonly Table[];
  /** Tells of the rows of totals, once the tables are read. */
  readonly warnOfTotals: (tables: readonly Table[]) => void;
}

/** Rewrites the edited rows. Every row keeps its line, so that places stay those of the file. */
function edited(table: Table, allEdits: readonly CellEdit[] = []): Table {
  const edits = allEdits.filter((edit) => isNamed(table, edit));
  if (edits.length === 0) return table;
  const { text, delimiter, traits } = table;
  const parts: Uint8Array[] = [];
  const [bytes, pending] = [text.bytes, new Set(edits.map(({ line }) => line))];
  let copied = 0;
  for (const rows = new Rows(text, delimiter); pending.size > 0 && rows.next();) {
    const { line = 0 } = placeAt(text, rows.position);
    if (!pending.delete(line)) continue;
    let cells = rows.allCells();
    for (const { column, text: cell = '' } of edits.filter((edit) => edit.line === line)) {
      if (column === undefined) cells = [];
      else if (column >= 1 && column <= cells.length + 16_384) cells[column - 1] = cell;
    }
    const quoted = Array.from(
      cells,
      (cell = '') => `"${cell.replace(/[\r\n]+/g, ' ').replaceAll('"', '""')}"`,
    );
    const end = rows.end + Number(bytes[rows.end - 1] === 13 && bytes[rows.end] === 10);
    const breaks = '\n'.repeat((placeAt(text, end).line ?? line) - line);
    parts.push(
      bytes.subarray(copied, rows.position),
      encode(quoted.join(String.fromCharCode(delimiter)) + breaks),
    );
    copied = end;
  }
  const broken = traits?.broken.filter(
    (cell) =>
      !edits.some(
        ({ line, column }) => line === cell.line && (column ?? cell.column) === cell.column,
      ),
  );
  const mended = tableOf(
    { ...text, bytes: concatenate([...parts, bytes.subarray(copied)]) },
    delimiter,
  );
  return traits && broken ? { ...mended, traits: { ...traits, broken } } : mended;
}

/** The fence and the rule of a table that was pasted from a chat or a page are no rows either. */
const TOTAL =
  /^((grand |sub[ -]?)?totals?( (seats|capacity|places|students|responses|count|votes|(number|no\.?) of .*)|:? \d.*)?|sum|average|mean|median|count of .*|(ins)?gesamt|summe) ?:?$|^```\w*$|^:?-{3,}:?$/i;
const STARTS_TOTAL = byteSet('TtSsGgAaMmCcIi`-:');
const STARTS_FIGURE = byteSet('0123456789-:');

/** The word of a row such as `Total,4,4`, which has only numbers after it. */
function totalWordOf(rows: Rows): string | undefined {
  let first = 0;
  while (rows.isEmpty(first)) first++;
  const [start, end] = [rows.startOf(first), rows.endOf(first)];
  if (
    !STARTS_TOTAL[rows.bytes[start]] ||
    end - start < 3 ||
    isDigit(rows.bytes[start + 2]) ||
    end - start > 40 ||
    !(rows.isEmpty(first + 1) || STARTS_FIGURE[rows.bytes[rows.startOf(first + 1)]])
  )
    return undefined;
  const word = rows.cell(first);
  return TOTAL.test(word) &&
    rows
      .allCells()
      .slice(first + 1)
      .every((cell) => /^$|^:?[-\d]/.test(cell))
    ? word
    : undefined;
}

/** Whether the last row has the sums of its columns. */
function addsUp(table: Table): boolean {
  const sums: number[] = [];
  let last: number[] = [];
  for (const rows = rowsFrom(table, firstFullRow(table) + 1); rows.next();) {
    last = rows.allCells().map((cell) => numberIn(cell) || 0);
    last.forEach((value, column) => (sums[column] = (sums[column] ?? 0) + value));
  }
  return last.every((value, column) => column === 0 || Math.abs(sums[column] - 2 * value) < 1e-6);
}

/** Whether somebody is really called so: the word is chosen, or heads a column and is no sum. */
function isAgentsName(word: string, own: Table, tables: readonly Table[]): boolean {
  const isLater = (cells: readonly string[]): boolean =>
    cells
      .slice(cells.findIndex((cell) => cell !== '') + 1)
      .some((cell) => fold(cell) === fold(word));
  return tables.some((table) =>
    table.sample.some(
      ({ cells }, row) =>
        isLater(cells) && (row > firstFullRow(table) || (table === own && !addsUp(table))),
    ),
  );
}

function withoutTotals(
  table: Table,
  tables: readonly Table[],
  skipped: Map<number, string>,
): Table {
  const isName = new Map<string, boolean>();
  const isSkipped = (rows: Rows): boolean => {
    const word = totalWordOf(rows);
    if (word === undefined) return false;
    if (!isName.has(word)) isName.set(word, /\w/.test(word) && isAgentsName(word, table, tables));
    if (!isName.get(word)) skipped.set(rows.position, word);
    return !isName.get(word);
  };
  const hasTotal = table.sample.some(({ cells }) =>
    TOTAL.test(cells.find((cell) => cell !== '') ?? ''),
  );
  return {
    ...table,
    sample: hasTotal ? tableOf(table.text, table.delimiter, isSkipped).sample : table.sample,
    isSkipped,
  };
}

/** The table that a source of one kind holds, and its other sheets. */
async function sideTable(
  source: Source | undefined,
  what: string,
  findings: Findings,
): Promise<Table[]> {
  const tables = source ? await tablesOf(source, findings) : [];
  const shown = tables.filter(({ traits }) => !traits?.isHidden);
  const table =
    tables.find(({ text }) => text.sheet?.toLowerCase() === what) ??
    (shown.length === 1 ? shown[0] : undefined);
  if (table) return [table, ...tables.filter((other) => other !== table)];
  if (tables.length < 2) return tables;
  throw new InputError(
    'AMBIGUOUS_INPUT',
    'The workbook has several sheets.',
    `Name one of them "${what}".`,
    { file: tables[0].text.file },
  );
}

/** `texts` are those of the sources that are no workbooks, if they were decoded already. */
export async function loadInputs(
  sources: readonly Source[],
  texts: readonly (Text | undefined)[],
  options: ReadOptions,
  findings: Findings,
): Promise<Inputs> {
  const own: Table[] = [];
  for (const [at, text] of texts.entries())
    own.push(...(text ? [tableOf(text, 'or-spaces')] : await tablesOf(sources[at], findings)));
  const sides: Table[][] = [];
  for (const what of ['capacities', 'pools', 'costs'] as const)
    sides.push(await sideTable(options[what], what, findings));
  const [tables, ...firsts] = [own, ...sides].map((some) =>
    some.map((table) => edited(table, options.edits)),
  );
  const totals = new Map<Table, Map<number, string>>();
  const cleaned = (table: Table): Table => {
    const skipped = new Map<number, string>();
    const clean = withoutTotals(table, [...tables, table], skipped);
    totals.set(clean, skipped);
    return clean;
  };
  const [capacities, pools, costs] = firsts.map(([table]) => table && cleaned(table));
  const warnOfTotals = (used: readonly Table[]): void => {
    for (const table of new Set(used)) {
      const rows = [...(totals.get(table) ?? [])];
      const places = rows.map(([position]) => placeAt(table.text, position));
      const more = rows.length > 1 ? `, and ${rows.length - 1} more like it` : '';
      if (rows.length > 0)
        findings.warn(
          `Skipped the row ${quote(rows[0][1])} on line ${places[0].line} of ${labelOf(table)}${more}.`,
          undefined,
          places,
        );
    }
  };
  return {
    tables: tables.map(cleaned),
    capacities,
    pools,
    costs,
    spare: firsts.flatMap((some) => some.slice(1)),
    warnOfTotals,
  };
}
