// Turns the sources into tables that hold only data: the user's edits are made, and totals, headings
// and footers are passed over.
import { InputError } from '@popmatch/graph-core';
import { concatenate } from '../bytes/encodings.js';
import { encode, placeAt, type Text } from '../bytes/text.js';
import type { Findings } from '../findings.js';
import type { CellEdit, ReadOptions, Source } from '../options.js';
import { type DataRows, dataRowsOf } from './data-rows.js';
import { Rows } from './rows.js';
import { isNamed, type Table, tableOf, tablesOf } from './table.js';

export interface Inputs {
  /** The files and sheets that were given as the input, whatever they hold. */
  readonly tables: readonly Table[];
  readonly capacities?: Table;
  readonly pools?: Table;
  readonly costs?: Table;
  /** The other sheets of the workbooks that hold those three. */
  readonly spare: readonly Table[];
  /** Tells of the rows that were passed over, once the tables are read. */
  readonly warnOfRows: (tables: readonly Table[]) => void;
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
  const warners = new Map<Table, DataRows['warn']>();
  const cleaned = (given: Table): Table => {
    const { table, warn } = dataRowsOf(given, [...tables, given]);
    warners.set(table, warn);
    return table;
  };
  const [capacities, pools, costs] = firsts.map(([table]) => table && cleaned(table));
  const warnOfRows = (used: readonly Table[]): void => {
    for (const table of new Set(used)) warners.get(table)?.(findings);
  };
  return {
    tables: tables.map(cleaned),
    capacities,
    pools,
    costs,
    spare: firsts.flatMap((some) => some.slice(1)),
    warnOfRows,
  };
}
