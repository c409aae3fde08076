// Workbooks (.xlsx, .ods and .xls), through SheetJS, which is loaded only when one is read. Each
// sheet becomes CSV with a line per row, so that it takes the path of every table.
import type { CellObject, Range, WorkSheet } from '@e965/xlsx';
import { InputError } from '@popmatch/graph-core';
import { unzipSync, zipSync } from 'fflate';
import { ByteWriter } from '../bytes/byte-writer.js';
import { isZip } from '../bytes/encodings.js';
import type { Text } from '../bytes/text.js';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import { asShown, repeatedCells, type Visibility, visibilities } from './ods.js';
import { type BrokenCell, lettersOf, type SheetTraits } from './sheets.js';

const MEND = 'Save the sheets as CSV.';
const CONTENT_TYPES = '[Content_Types].xml';
const SHEET_ROWS = 1_048_576;

function requireFewCells(cells: number, file: string): void {
  if (cells > FILE_LIMITS.xlsxCells)
    throw tooLarge('The workbook has', FILE_LIMITS.xlsxCells, 'cells', MEND, { file });
}

function requireFewBytes(bytes: number, file: string): void {
  if (bytes > FILE_LIMITS.unpackedXlsxBytes)
    throw tooLarge('The workbook unpacks to', FILE_LIMITS.unpackedXlsxBytes, 'bytes', MEND, {
      file,
    });
}

/** The library finds the formats of dates and the shared texts only if they are declared, which not every program does. */
function withPartsDeclared(parts: Record<string, Uint8Array>): Uint8Array<ArrayBuffer> {
  const xml = new TextDecoder().decode(parts[CONTENT_TYPES]);
  const type = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
  const added = ['styles', 'sharedStrings']
    .filter((part) => parts[`xl/${part}.xml`] && !xml.includes(`${type}.${part}`))
    .map((part) => `<Override PartName="/xl/${part}.xml" ContentType="${type}.${part}+xml"/>`);
  return new TextEncoder().encode(xml.replace('</Types>', `${added.join('')}</Types>`));
}

interface Unpacked {
  readonly data: Uint8Array;
  /** By sheet, for an .ods file. */
  readonly stated: readonly Visibility[];
  /** The library tells of hidden rows only along with all styles, which are slow to read. */
  readonly needsStyles: boolean;
}

/**
 * The archive again, without compression. Unpacking here writes into buffers of the declared sizes,
 * so a false size cannot pass the limit.
 */
function unpacked(file: string, bytes: Uint8Array): Unpacked {
  let total = 0;
  unzipSync(bytes, { filter: ({ originalSize }) => (total += originalSize) < 0 });
  requireFewBytes(total, file);
  const parts = unzipSync(bytes, {
    filter: ({ name }) => /\.(xml|rels|bin)$|^mimetype$/.test(name),
  });
  let stated: Visibility[] = [];
  if (parts['content.xml']) {
    const xml = new TextDecoder().decode(parts['content.xml']);
    requireFewCells(repeatedCells(xml), file);
    parts['content.xml'] = new TextEncoder().encode(asShown(xml));
    stated = visibilities(xml);
  }
  if (parts['styles.xml'])
    parts['styles.xml'] = new TextEncoder().encode(
      asShown(new TextDecoder().decode(parts['styles.xml'])),
    );
  if (parts[CONTENT_TYPES]) parts[CONTENT_TYPES] = withPartsDeclared(parts);
  const needsStyles = Object.entries(parts).some(
    ([name, part]) =>
      name.startsWith('xl/worksheets/') &&
      / hidden=["'](1|true)/.test(new TextDecoder().decode(part)),
  );
  return { data: zipSync(parts, { level: 0 }), stated, needsStyles };
}

const onOneLine = (cell: string): string => cell.replace(/\r\n?|\n/g, ' ');

/** The scanner takes one apostrophe from before a formula's first character, so one is added. */
function quoted(cell: string): string {
  const guarded = cell.replace(/^(?='+[=+\-@])/, "'");
  return `"${onOneLine(guarded).replaceAll('"', '""')}"`;
}

/** By row, then by column, both from 0 and with holes. */
type Cells = (CellObject | undefined)[][];

/**
 * Gives each row of a merged cell its value. Only a number also spreads sideways, as one rank for
 * two candidates does; text across columns is a title.
 */
function spreadMerged(cells: Cells, merges: readonly Range[], file: string): string[] {
  const spread: string[] = [];
  let count = 0;
  for (const { s: first, e: last } of merges) {
    const cell = cells[first.r]?.[first.c];
    const lastColumn = cell?.t === 'n' ? last.c : first.c;
    if (cell?.v === undefined || (last.r === first.r && lastColumn === first.c)) continue;
    requireFewCells((count += Math.abs((last.r - first.r + 1) * (lastColumn - first.c + 1))), file);
    for (let row = first.r; row <= last.r; row++)
      for (let column = first.c; column <= lastColumn; column++) (cells[row] ??= [])[column] = cell;
    spread.push(`${lettersOf(first.c)}${first.r + 1}:${lettersOf(last.c)}${last.r + 1}`);
  }
  return spread;
}

function flawOf({
  t: type,
  v: value,
  f: formula,
  w: shown,
}: CellObject): { error?: string } | null {
  if (type === 'e') return { error: shown ?? '#N/A' };
  if (formula === undefined) return null;
  if (typeof value === 'string' && /^(#[A-Z/0]+[!?]?|Err:\d+)$/.test(value))
    return { error: value };
  return type === 'z' || value === undefined || Number.isNaN(value) ? {} : null;
}

function sheetOf(
  file: string,
  sheet: WorkSheet,
  isDate: (format: string) => boolean,
  { isHidden, hidesRow, hidesColumn }: Visibility,
): { bytes: Uint8Array } & SheetTraits {
  const cells = (sheet['!data'] ?? []) as Cells;
  const merged = spreadMerged(cells, sheet['!merges'] ?? [], file);
  if (cells.length > SHEET_ROWS) throw tooLarge('A sheet has', SHEET_ROWS, 'rows', MEND, { file });
  const out = new ByteWriter();
  const broken: BrokenCell[] = [];
  const lines: number[] = [];
  const isFilled: boolean[] = [];
  const multiline = new Map<string, string>();
  for (let row = 0; row < cells.length; row++) {
    const start = out.length;
    let reached = 0;
    // The keys are the cells that exist, however far apart they lie.
    for (const column of Object.keys(cells[row] ?? []).map(Number)) {
      const cell = cells[row][column];
      const flaw = cell && flawOf(cell);
      if (flaw) broken.push({ line: row + 1, column: column + 1, ...flaw });
      if (flaw || cell?.v === undefined || cell.t === 'z') continue;
      requireFewBytes(out.length + column - reached, file);
      out.text(','.repeat(column - reached));
      reached = column;
      isFilled[column] = true;
      // A date or a time is what the sheet shows. Any other number keeps all of its digits.
      const isShown =
        cell.t === 'd' || (cell.t === 'n' && typeof cell.z === 'string' && isDate(cell.z));
      const text = (isShown ? cell.w : undefined) ?? String(cell.v);
      if (text.includes('\n')) multiline.set(onOneLine(text).trim(), text);
      out.text(isShown || cell.t === 's' ? quoted(text) : text);
    }
    if (out.length > start && hidesRow(row)) lines.push(row + 1);
    out.text('\n');
  }
  const columns = Object.keys(isFilled)
    .map(Number)
    .filter(hidesColumn)
    .map((column) => column + 1);
  return { bytes: out.take(), isHidden, hidden: { lines, columns }, broken, merged, multiline };
}

export async function sheetsOf(
  file: string,
  bytes: Uint8Array,
): Promise<{ text: Text; traits: SheetTraits }[]> {
  const library = await import('@e965/xlsx');
  const formats = (library.SSF ??
    (library as unknown as { default: typeof library }).default.SSF) as {
    is_date: (format: string) => boolean;
  };
  const dates = new Map<string, boolean>();
  const isDate = (format: string): boolean =>
    dates.get(format) ?? dates.set(format, formats.is_date(format)).get(format) === true;
  try {
    const { data, stated, needsStyles }: Unpacked = isZip(bytes)
      ? unpacked(file, bytes)
      : { data: bytes, stated: [], needsStyles: true };
    const book = library.read(data, {
      type: 'array',
      dense: true,
      cellNF: true,
      cellHTML: false,
      cellStyles: needsStyles,
      sheetStubs: true,
      dateNF: 'yyyy-mm-dd',
    });
    const sheets = book.SheetNames.map((sheet, at) => {
      const cells = book.Sheets[sheet];
      const visibility: Visibility = stated[at] ?? {
        isHidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
        hidesRow: (row) => Boolean(cells['!rows']?.[row]?.hidden),
        hidesColumn: (column) => Boolean(cells['!cols']?.[column]?.hidden),
      };
      const { bytes: csv, ...traits } = sheetOf(file, cells, isDate, visibility);
      return { text: { file, sheet, bytes: csv }, traits };
    });
    if (sheets.length > 0) return sheets;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  const mend = 'Save it again as .xlsx or as CSV.';
  if (isZip(bytes))
    throw new InputError(
      'SYNTAX',
      'The file is a zip archive, but not a readable .xlsx or .ods workbook.',
      mend,
      { file },
    );
  throw new InputError('ENCODING', 'The workbook has a password, or is damaged.', mend, { file });
}
