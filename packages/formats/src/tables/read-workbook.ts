// Workbooks (.xlsx, .ods and .xls), through SheetJS, which is loaded only when one is read.
import { InputError } from '@popmatch/graph-core';
import type * as SheetJs from '@e965/xlsx';
import type { CellObject, Range, WorkBook, WorkSheet } from '@e965/xlsx';
import { unzipSync } from 'fflate';
import { isZip } from '../bytes/encodings.js';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import type { TableName } from '../options.js';
import { asShown, repeatedCells, visibilities, type Visibility } from './ods.js';
import { CellStore, placeInSheet } from './stored.js';
import { type BrokenCell, lettersOf, type Table } from './table.js';

/** What the library has beyond its declared types. */
type Library = Pick<typeof SheetJs, 'read' | 'utils'> & {
  parse_zip(archive: object, options: SheetJs.ParsingOptions): WorkBook;
  SSF: { is_date(format: string): boolean };
  CFB: {
    utils: {
      cfb_new(): object;
      cfb_add(to: object, path: string, content: Uint8Array, how: object): void;
    };
  };
};

const PARSING = {
  dense: true,
  cellNF: true,
  cellHTML: false,
  sheetStubs: true,
  dateNF: 'yyyy-mm-dd',
};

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

/** The cells that merged ranges cover. The library makes an object for each. */
function mergedCells({ utils }: Library, xml: string): number {
  let cells = 0;
  for (const [, range] of xml.matchAll(/mergeCell ref=["']([A-Z\d:]+)/g)) {
    const { s: first, e: last } = utils.decode_range(range);
    cells += Math.abs((last.r - first.r + 1) * (last.c - first.c + 1));
  }
  return cells;
}

/** Unpacking here writes into buffers of the declared sizes, so a false size cannot pass the limit. */
function parseArchive(library: Library, file: string, bytes: Uint8Array): [WorkBook, Visibility[]] {
  let total = 0;
  unzipSync(bytes, { filter: ({ originalSize }) => (total += originalSize) < 0 });
  requireFewBytes(total, file);
  const parts = unzipSync(bytes, {
    filter: ({ name }) => /\.(xml|rels|bin)$|^mimetype$/.test(name),
  });
  if (parts[CONTENT_TYPES]) parts[CONTENT_TYPES] = withPartsDeclared(parts);
  const archive = library.CFB.utils.cfb_new();
  let stated: Visibility[] = [];
  // The library tells of hidden rows only along with all styles, which are slow to read.
  let cellStyles = false;
  for (const [path, part] of Object.entries(parts)) {
    const isOds = path === 'content.xml' || path === 'styles.xml';
    const xml = isOds || path.startsWith('xl/worksheets/') ? new TextDecoder().decode(part) : '';
    requireFewCells(isOds ? repeatedCells(xml) : mergedCells(library, xml), file);
    if (path === 'content.xml') stated = visibilities(xml);
    cellStyles ||= !isOds && / hidden=["'](1|true)/.test(xml);
    const content = isOds ? new TextEncoder().encode(asShown(xml)) : part;
    library.CFB.utils.cfb_add(archive, `/${path}`, content, { unsafe: true });
  }
  return [library.parse_zip(archive, { ...PARSING, cellStyles }), stated];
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
  name: TableName,
  sheet: WorkSheet,
  isShown: (cell: CellObject) => boolean,
  { isHidden, hidesRow, hidesColumn }: Visibility,
): Table {
  const cells = (sheet['!data'] ?? []) as Cells;
  const merged = spreadMerged(cells, sheet['!merges'] ?? [], name.file);
  if (cells.length > SHEET_ROWS) throw tooLarge('A sheet has', SHEET_ROWS, 'rows', MEND, name);
  const store = new CellStore();
  const [broken, lines, isFilled]: [BrokenCell[], number[], boolean[]] = [[], [], []];
  const multiline = new Map<string, string>();
  for (let row = 0, span = 0; row < cells.length; row++) {
    const start = store.out.length;
    // The keys are the cells that exist, however far apart they lie.
    for (const column of Object.keys(cells[row] ?? []).map(Number)) {
      const cell = cells[row][column];
      const flaw = cell && flawOf(cell);
      if (flaw) broken.push({ line: row + 1, column: column + 1, ...flaw });
      if (flaw || cell?.v === undefined || cell.t === 'z') continue;
      isFilled[column] = true;
      const text = (isShown(cell) ? cell.w : undefined) ?? String(cell.v);
      const flat = text.replace(/\r\n?|\n/g, ' ');
      if (text.includes('\n')) multiline.set(flat.trim(), text);
      store.add(row + 1, column, flat);
    }
    requireFewBytes(store.out.length + (span += cells[row]?.length ?? 0), name.file);
    if (store.out.length > start && hidesRow(row)) lines.push(row + 1);
  }
  const columns = Object.keys(isFilled)
    .map(Number)
    .filter(hidesColumn)
    .map((column) => column + 1);
  const traits = { isHidden, hidden: { lines, columns }, broken, merged, multiline };
  return { ...store.table(name, placeInSheet), traits };
}

export async function sheetsOf(
  file: string,
  bytes: Uint8Array,
  dropsZeros: boolean,
): Promise<Table[]> {
  // Its CommonJS build has all but a few names under `default`.
  const loaded = (await import('@e965/xlsx')) as unknown as Library & { default?: Library };
  const library = { ...loaded.default, ...loaded };
  const dates = new Map<string, boolean>();
  const isDate = (format: string): boolean =>
    dates.get(format) ?? dates.set(format, library.SSF.is_date(format)).get(format) === true;
  // A date, a time and an ID with leading zeros are what the sheet shows. Other numbers keep all digits.
  const isShown = ({ t: type, z: format, v: value, w: shown = '' }: CellObject): boolean =>
    type === 'd' ||
    (type === 'n' &&
      ((typeof format === 'string' && isDate(format)) ||
        (!dropsZeros && /^0\d/.test(shown) && Number.isInteger(value))));
  try {
    const [book, stated] = isZip(bytes)
      ? parseArchive(library, file, bytes)
      : [library.read(bytes, { ...PARSING, type: 'array', cellStyles: true }), []];
    const sheets = book.SheetNames.map((sheet, at) => {
      const cells = book.Sheets[sheet];
      const visibility: Visibility = stated[at] ?? {
        isHidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
        hidesRow: (row) => Boolean(cells['!rows']?.[row]?.hidden),
        hidesColumn: (column) => Boolean(cells['!cols']?.[column]?.hidden),
      };
      return sheetOf({ file, sheet }, cells, isShown, visibility);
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
