// A table from delimited text: what parts its cells, and how a spreadsheet would number its rows.
import { InputError } from '@popmatch/graph-core';
import { COLON, COMMA, SEMICOLON, SPACE, TAB } from '../bytes/ascii.js';
import { decode, lineAt, type Text } from '../bytes/text.js';
import { DelimitedRows } from './delimited-rows.js';
import { type Table, tableOf } from './table.js';

const TRIED_ROWS = 40;

/** Among equally good ones the first wins, since commas are the likeliest to occur inside cells. */
const DELIMITERS = [TAB, SEMICOLON, COMMA, '|'.charCodeAt(0)];

/** How many of the first rows the delimiter splits, then how alike their widths are. */
function fitness(text: Text, delimiter: number): number {
  const rows = new DelimitedRows(text, delimiter);
  const widths = new Map<number, number>();
  let split = 0;
  try {
    for (let row = 0; row < TRIED_ROWS && rows.next(); row++) {
      if (rows.cellCount < 2) continue;
      split++;
      widths.set(rows.cellCount, (widths.get(rows.cellCount) ?? 0) + 1);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return split + Math.max(0, ...widths.values()) / (TRIED_ROWS + 1);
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
    .split(/[\r\n]+/, TRIED_ROWS);
  return lines.every((line) => /^[^:]+: +\d+ *$/.test(line));
}

function bestDelimiter(text: Text, mayBeSpaced: boolean): number {
  const scores = DELIMITERS.map((delimiter) => fitness(text, delimiter));
  const best = Math.max(...scores);
  if (best === 0 && isMapping(text)) return COLON;
  if (best === 0) return mayBeSpaced && isSpaced(text) ? SPACE : COMMA;
  return DELIMITERS[scores.indexOf(best)];
}

/** A line break inside a cell starts a line but no row. The text is scanned only as far as is asked. */
function withRowNumbers(text: Text, delimiter: number, start: number): Text {
  const scan = new DelimitedRows(text, delimiter, start);
  /** From each position on, so many lines have started no row. A spreadsheet hides the line `sep=`. */
  const lags = [{ from: 0, lines: Number(start > 0) }];
  return {
    ...text,
    locate(position, column) {
      while (scan.end < position && scan.next()) {
        const inner = decode(text.bytes, scan.position, scan.end - 1).match(/\r\n?|\n/g)?.length;
        if (inner) lags.push({ from: scan.end, lines: lags[lags.length - 1].lines + inner });
      }
      const line = lineAt(text, position);
      const row = line - (lags.findLast(({ from }) => from <= position)?.lines ?? 0);
      return { file: text.file, line, row, ...(column !== undefined && { column }) };
    },
  };
}

/** Spaces may part the cells of an instance's tables, but not those of a matching. */
export function delimitedTable(given: Text, mayBeSpaced: boolean): Table {
  const first = decode(given.bytes, 0, Math.min(10, given.bytes.length));
  const declared = /^"?sep=([\t -~])"?(?=[\r\n])/i.exec(first);
  const delimiter = declared?.[1].charCodeAt(0) ?? bestDelimiter(given, mayBeSpaced);
  const start = declared?.[0].length ?? 0;
  const text = withRowNumbers(given, delimiter, start);
  return tableOf(text, (position = start) => new DelimitedRows(text, delimiter, position));
}
