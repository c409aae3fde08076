// From files to tables.
import { InputError } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { isWorkbook, textOf } from '../bytes/encodings.js';
import { placeOfFile, type Text } from '../bytes/text.js';
import type { Findings } from '../findings.js';
import type { BaseSettings, Source } from '../options.js';
import { delimitedTable } from './delimited.js';
import { edited, placeInSheet } from './stored.js';
import { type BrokenCell, lettersOf, type Table } from './table.js';

/** The options that give a file for one purpose. Their names are also those of sheets that need no option. */
export const SIDE_FILES = ['capacities', 'pools', 'costs'] as const;
export type SideFile = (typeof SIDE_FILES)[number];

/** A table, with the purpose that the user gave it. `spare` is another sheet of such a file. */
export interface Given {
  readonly table: Table;
  readonly as?: SideFile | 'spare';
}

interface Loading extends BaseSettings, Partial<Record<SideFile, Source>> {
  /** Takes a number in a workbook without the zeros that its format puts before it. */
  readonly dropsZeros?: boolean;
}

export function brokenCellError({ text }: Table, { line, column, error }: BrokenCell): InputError {
  const place = { ...placeOfFile(text), ...placeInSheet(line, column) };
  const [problem, mend] =
    error === undefined
      ? [
          'has a formula, but no value',
          'Open the file in a spreadsheet program and save it, which works out the values.',
        ]
      : [`shows the error ${quote(error)}`, 'Mend its formula, or type the value.'];
  return new InputError(
    'INVALID_INSTANCE',
    `The cell ${lettersOf(column - 1)}${line} ${problem}.`,
    mend,
    place,
  );
}

/** The sheets that are not empty, or else the first. */
async function sheetsIn(file: string, bytes: Uint8Array, dropsZeros = false): Promise<Table[]> {
  const sheets = await (await import('./read-workbook.js')).sheetsOf(file, bytes, dropsZeros);
  const filled = sheets.filter(({ top }) => top.length > 0);
  if (filled.length === 0) requireSound(sheets);
  return filled.length > 0 ? filled : sheets.slice(0, 1);
}

function requireSound(sheets: readonly Table[]): void {
  for (const sheet of sheets)
    if (sheet.traits?.broken[0]) throw brokenCellError(sheet, sheet.traits.broken[0]);
}

/** For a file that is read without findings, such as a matching: it has no hidden sheet and no broken cell. */
export async function plainTablesOf(source: Source): Promise<Table[]> {
  if (!isWorkbook(source)) return [delimitedTable(textOf(source), false)];
  const sheets = await sheetsIn(source.name, source.bytes);
  const shown = sheets.filter(({ traits }, at) => !traits?.isHidden || at === 0);
  requireSound(shown);
  return shown;
}

/** Of a workbook that is given for one purpose, the sheet of that name counts, or the only one shown. */
function asGiven(tables: readonly Table[], as: SideFile): Given[] {
  const shown = tables.filter(({ traits }) => !traits?.isHidden);
  const meant =
    tables.find(({ text }) => text.sheet?.toLowerCase() === as) ??
    (shown.length === 1 ? shown[0] : tables.length === 1 ? tables[0] : undefined);
  if (meant) return tables.map((table) => ({ table, as: table === meant ? as : 'spare' }));
  const place = { file: tables[0].text.file };
  throw new InputError(
    'AMBIGUOUS_INPUT',
    'The workbook has several sheets.',
    `Name one of them "${as}".`,
    place,
  );
}

/** All the tables of a run, with the user's edits made. `texts` are the sources that are decoded already. */
export async function loadTables(
  sources: readonly Source[],
  texts: readonly (Text | undefined)[],
  options: Loading,
  findings: Findings,
): Promise<Given[]> {
  const load = async (source: Source, text?: Text): Promise<Table[]> => {
    const tables = isWorkbook(source)
      ? await sheetsIn(source.name, source.bytes, options.dropsZeros)
      : [delimitedTable(text ?? textOf(source, findings, options.encoding), true)];
    return tables.map((table) => edited(table, options.edits));
  };
  const given: Given[] = [];
  for (const [at, source] of sources.entries())
    given.push(...(await load(source, texts[at])).map((table) => ({ table })));
  for (const as of SIDE_FILES) if (options[as]) given.push(...asGiven(await load(options[as]), as));
  return given;
}
