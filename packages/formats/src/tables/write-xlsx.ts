// Sheets of inline strings and numbers (ECMA-376), whose first row stays in view. A string is
// a cell of text, and so never a formula. SheetJS, which reads the workbooks, is not used for this:
// its free edition writes neither a frozen row nor a drop-down list, and keeps an object for each cell.
import { groupOf, type Roster } from '@popmatch/graph-core';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import { zipSync } from 'fflate';
import { ByteWriter } from '../bytes/byte-writer.js';
import { encode } from '../bytes/text.js';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import { withoutControls } from '../names/fold.js';
import { lettersOf } from './table.js';
import type { RowMaker, TableSink } from './table-sink.js';

const SHEET_ROWS = 1_048_576;
const SHEET_COLUMNS = 16_384;
const SHEET_NAME_CHARACTERS = 31;
const CELL_CHARACTERS = 32_767;
const MEND = 'Write CSV instead.';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats';

const escapeXml = (text: string): string =>
  withoutControls(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>]|_(?=x[\da-f]{4}_)/gi, (character) =>
      character === '_' ? '_x005F_' : `&#${character.charCodeAt(0)};`,
    );

/** The name of a sheet has at most 31 characters, and none of those that mark a reference. */
function sheetName(wanted: string): string {
  const name = wanted.replace(/[\\/?*:[\]\s]+/g, ' ').slice(0, SHEET_NAME_CHARACTERS);
  const whole = withoutControls(name.replace(/[\ud800-\udbff]$/, '')).replaceAll('\\', ' ');
  return whole.slice(0, SHEET_NAME_CHARACTERS).replace(/^[' ]+|[' ]+$/g, '') || 'Sheet1';
}

class SheetSink implements TableSink {
  readonly out = new ByteWriter();
  private row = 0;
  private isRowOpen = false;
  private column = 0;
  private cells = 0;

  constructor(private readonly roster: Roster) {}

  text(text: string): void {
    if (text.length > CELL_CHARACTERS)
      throw tooLarge('A cell would have', CELL_CHARACTERS, 'characters', MEND);
    if (text === '') this.empty(1);
    else this.cell(` t="inlineStr"><is><t xml:space="preserve">${escapeXml(text)}</t></is>`);
  }

  number(value: number): void {
    this.cell(`><v>${value}</v>`);
  }

  agent(agent: number): void {
    this.text(this.roster.nameOf(agent));
  }

  groupOf(agent: number): void {
    this.text(groupOf(this.roster, agent).name);
  }

  empty(count: number): void {
    this.column += count;
  }

  endRow(): void {
    if (!this.isRowOpen) this.openRow();
    this.out.text('</row>');
    if (this.row > SHEET_ROWS) throw tooLarge('The sheet would have', SHEET_ROWS, 'rows', MEND);
    if (this.out.length > FILE_LIMITS.unpackedXlsxBytes)
      throw tooLarge('The sheet would unpack to', FILE_LIMITS.unpackedXlsxBytes, 'bytes', MEND);
    this.isRowOpen = false;
    this.column = 0;
  }

  private openRow(): void {
    this.out.text(`<row r="${++this.row}">`);
    this.isRowOpen = true;
  }

  private cell(rest: string): void {
    if (++this.cells > FILE_LIMITS.xlsxCells)
      throw tooLarge('The sheet would have', FILE_LIMITS.xlsxCells, 'cells', MEND);
    if (this.column >= SHEET_COLUMNS)
      throw tooLarge('The sheet would have', SHEET_COLUMNS, 'columns', MEND);
    if (!this.isRowOpen) this.openRow();
    this.out.text(`<c r="${lettersOf(this.column++)}${this.row}"${rest}</c>`);
  }
}

/** A drop-down list in each cell of some columns of the first sheet, below its header. */
export interface DropDowns {
  /** The first and the last, from 0. */
  readonly columns: readonly [number, number];
  readonly rows: number;
  readonly options: readonly string[];
}

/** The options stand on a hidden sheet, as a list that is written out cannot have a comma in a name. */
const OPTIONS = 'options';

function validationXml({ columns, rows, options }: DropDowns): string {
  const cells = `${lettersOf(columns[0])}2:${lettersOf(columns[1])}${rows + 1}`;
  const source = `<formula1>${OPTIONS}!$A$1:$A$${options.length}</formula1>`;
  return `<dataValidations count="1"><dataValidation type="list" allowBlank="1" showErrorMessage="1" sqref="${cells}">${source}</dataValidation></dataValidations>`;
}

function sheetXml(roster: Roster, fill: RowMaker, dropDowns?: DropDowns): Uint8Array {
  const sink = new SheetSink(roster);
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  sink.out.text(`${DECLARATION}<worksheet xmlns="${MAIN}">`);
  sink.out.text(`<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`);
  sink.out.text('<cols><col min="1" max="3" width="22" customWidth="1"/></cols><sheetData>');
  runToEnd(fill(sink));
  sink.out.text(`</sheetData>${dropDowns ? validationXml(dropDowns) : ''}</worksheet>`);
  return sink.out.take();
}

function relationsTo(type: string, targets: readonly string[]): Uint8Array {
  const relations = targets.map(
    (target, at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return encode(
    `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${relations.join('')}</Relationships>`,
  );
}

export function toWorkbook(
  roster: Roster,
  shown: readonly [string, RowMaker][],
  dropDowns?: DropDowns,
): Uint8Array {
  const options: RowMaker = function* (sink) {
    for (const option of dropDowns?.options ?? []) {
      sink.text(option);
      yield sink.endRow();
    }
  };
  const sheets = dropDowns ? [...shown, [OPTIONS, options] as const] : shown;
  const paths = sheets.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const types = [
    `<Default Extension="rels" ContentType="${TYPES}-package.relationships+xml"/>`,
    '<Default Extension="xml" ContentType="application/xml"/>',
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPES}-officedocument.spreadsheetml.sheet.main+xml"/>`,
    ...paths.map(
      (path) =>
        `<Override PartName="/xl/${path}" ContentType="${TYPES}-officedocument.spreadsheetml.worksheet+xml"/>`,
    ),
  ];
  const tabs = sheets.map(
    ([name], at) =>
      `<sheet name="${escapeXml(sheetName(name)).replaceAll('"', '&quot;')}" sheetId="${at + 1}"${at < shown.length ? '' : ' state="hidden"'} r:id="rId${at + 1}"/>`,
  );
  const book = `<bookViews><workbookView/></bookViews><sheets>${tabs.join('')}</sheets>`;
  const parts = {
    '[Content_Types].xml': encode(
      `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`,
    ),
    '_rels/.rels': relationsTo('officeDocument', ['xl/workbook.xml']),
    'xl/workbook.xml': encode(
      `${DECLARATION}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">${book}</workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': relationsTo('worksheet', paths),
    ...Object.fromEntries(
      sheets.map(([, fill], at) => [
        `xl/${paths[at]}`,
        sheetXml(roster, fill, at === 0 ? dropDowns : undefined),
      ]),
    ),
  };
  // A fixed date, so that one result is always the same bytes.
  return zipSync(parts, { level: 3, mtime: new Date(2000, 0, 1) });
}
