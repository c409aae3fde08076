import { InputError } from '@popmatch/graph-core';
import { nameList, quote } from '@popmatch/graph-core/text';
import { COLON, COMMA, SEMICOLON, SPACE, TAB } from '../bytes/ascii.js';
import { isWorkbook, textOf } from '../bytes/encodings.js';
import { decode, placeOfFile, type Text } from '../bytes/text.js';
import type { Findings } from '../findings.js';
import type { Source, TableName } from '../options.js';
import { Rows } from './rows.js';
import { type BrokenCell, lettersOf, type SheetTraits } from './sheets.js';

export interface SampleRow {
  readonly position: number;
  readonly cells: readonly string[];
}

/** A delimited file or a sheet, with its first rows as strings for telling its layout. */
export interface Table {
  readonly text: Text;
  readonly delimiter: number;
  readonly sample: readonly SampleRow[];
  readonly traits?: SheetTraits;
  /** Tells the rows that are no data. They are not in the sample either. */
  readonly isSkipped?: (rows: Rows) => boolean;
  /** The tables that it was joined from, with the sample rows of each one's header and first data. */
  readonly parts?: readonly { table: Table; header: number; firstRow: number }[];
}

/** The files and sheets that a table stands for. */
export const sourcesOf = (table: Table): Table[] =>
  table.parts?.map((part) => part.table) ?? [table];

const SAMPLE_ROWS = 40;
const SAMPLE_CELLS = 50_000;
/** Among equally good ones the first wins, since commas are the likeliest to occur inside cells. */
const DELIMITERS = [TAB, SEMICOLON, COMMA, '|'.charCodeAt(0)];

export const filledCount = (cells: readonly string[]): number =>
  cells.filter((cell) => cell !== '').length;

/** How many of the first rows the delimiter splits, then how alike their widths are. */
function fitness(text: Text, delimiter: number): number {
  const rows = new Rows(text, delimiter);
  const widths = new Map<number, number>();
  let split = 0;
  try {
    for (let row = 0; row < SAMPLE_ROWS && rows.next(); row++) {
      if (rows.cellCount < 2) continue;
      split++;
      widths.set(rows.cellCount, (widths.get(rows.cellCount) ?? 0) + 1);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return split + Math.max(0, ...widths.values()) / (SAMPLE_ROWS + 1);
}

/**
 * Whether spaces part the cells, as in `ada bram cleo`. In a column of names such as `Ann Li` they
 * do not: there, the first words may repeat and the later ones seldom do.
 */
function isSpaced({ bytes }: Text): boolean {
  const lines = decode(bytes, 0, Math.min(bytes.length, 1 << 16)).split(/[\r\n]+/, 2000);
  const rows = lines
    .map((line) => line.replaceAll('"', '').trim().split(/ +/))
    .filter(([first]) => first !== '' && first !== '#');
  const counts = new Map<string, number>();
  for (const word of rows.flat()) counts.set(word, (counts.get(word) ?? 0) + 1);
  const later = rows.flatMap((words) => words.slice(1));
  const recurring = later.filter((word) => counts.get(word) !== 1).length;
  const areFirstsNames = new Set(rows.map(([first]) => first)).size === rows.length;
  // The first rows of a large file may be too few to repeat a choice.
  const isLong = later.length >= 3 * rows.length && rows.length > 100;
  const hasCapacities = rows.length > 1 && rows.every((words) => /^\d+$/.test(words[1] ?? ''));
  if (areFirstsNames && (isLong || hasCapacities)) return true;
  return 2 * recurring > later.length && (later.length > 1.5 * rows.length || areFirstsNames);
}

/** Whether each line is like `Clay: 2`, as capacities are in YAML. */
function isMapping({ bytes }: Text): boolean {
  const lines = decode(bytes, 0, Math.min(bytes.length, 1 << 16))
    .trim()
    .split(/[\r\n]+/, SAMPLE_ROWS);
  return lines.every((line) => /^[^:]+: +\d+ *$/.test(line));
}

function bestDelimiter(text: Text, mayBeSpaced: boolean): number {
  const scores = DELIMITERS.map((delimiter) => fitness(text, delimiter));
  const best = Math.max(...scores);
  if (best === 0 && isMapping(text)) return COLON;
  if (best === 0) return mayBeSpaced && isSpaced(text) ? SPACE : COMMA;
  return DELIMITERS[scores.indexOf(best)];
}

/** `known` is the delimiter, or `or-spaces` if spaces may be one, as they may in an instance's tables. */
export function tableOf(
  text: Text,
  known?: number | 'or-spaces',
  isSkipped?: Table['isSkipped'],
): Table {
  const declared = /^"?sep=([\t -~])"?(?=[\r\n])/i.exec(
    decode(text.bytes, 0, Math.min(10, text.bytes.length)),
  );
  const delimiter =
    typeof known === 'number'
      ? known
      : (declared?.[1].charCodeAt(0) ?? bestDelimiter(text, known !== undefined));
  const rows = new Rows(text, delimiter, declared?.[0].length);
  rows.isSkipped = isSkipped;
  const sample: SampleRow[] = [];
  for (
    let cells = 0;
    sample.length < (cells < SAMPLE_CELLS ? SAMPLE_ROWS : 4) && rows.next();
    cells += rows.width
  ) {
    sample.push({ position: rows.position, cells: rows.allCells() });
  }
  return { text, delimiter, sample, isSkipped };
}

/** The error for a broken cell. */
export function brokenCellError({ text }: Table, { line, column, error }: BrokenCell): InputError {
  const place = { ...placeOfFile(text), line, column };
  const cell = `The cell ${lettersOf(column - 1)}${line}`;
  return error === undefined
    ? new InputError(
        'INVALID_INSTANCE',
        `${cell} has a formula, but no value.`,
        'Open the file in a spreadsheet program and save it, which works out the values.',
        place,
      )
    : new InputError(
        'INVALID_INSTANCE',
        `${cell} shows the error ${quote(error)}.`,
        'Mend its formula, or type the value.',
        place,
      );
}

/**
 * One table for a text file, and one for each sheet of a workbook that is not empty. A caller that
 * gives no `findings` does not look at traits: it gets no hidden sheet, and an error for a broken cell.
 */
export async function tablesOf(source: Source, findings?: Findings): Promise<Table[]> {
  if (!isWorkbook(source)) return [tableOf(textOf(source, findings), findings && 'or-spaces')];
  const { sheetsOf } = await import('./read-workbook.js');
  const tables = (await sheetsOf(source.name, source.bytes))
    .map(({ text, traits }) => ({ ...tableOf(text, COMMA), traits }))
    .filter(({ traits }, at) => findings ?? (!traits.isHidden || at === 0));
  const unsound = tables.find(({ traits }) => traits.broken.length > 0);
  const filled = tables.filter(({ sample }) => sample.length > 0);
  if (unsound && (!findings || filled.length === 0))
    throw brokenCellError(unsound, unsound.traits.broken[0]);
  return filled.length > 0 ? filled : tables.slice(0, 1);
}

/** The rows from sample row `first` on. */
export function rowsFrom(table: Table, first: number, findings?: Findings): Rows {
  const { text, delimiter, sample } = table;
  const rows = new Rows(
    text,
    delimiter,
    sample[Math.min(first, sample.length - 1)]?.position ?? text.bytes.length,
  );
  rows.findings = findings;
  rows.isSkipped = table.isSkipped;
  if (first >= sample.length) rows.next();
  return rows;
}

export function labelOf({ text, parts }: Table): string {
  if (!parts)
    return text.sheet === undefined ? text.file : `sheet ${quote(text.sheet)} of ${text.file}`;
  const sheets = parts.flatMap(({ table: { text: own } }) =>
    own.file === text.file && own.sheet !== undefined ? quote(own.sheet) : [],
  );
  return sheets.length === parts.length
    ? `sheets ${nameList(sheets, 30)} of ${text.file}`
    : nameList(
        parts.map(({ table }) => labelOf(table)),
        30,
      );
}

export function isNamed(table: Table, { file, sheet }: TableName): boolean {
  return [table, ...sourcesOf(table)].some(
    ({ text }) => text.file === file && text.sheet === sheet,
  );
}
