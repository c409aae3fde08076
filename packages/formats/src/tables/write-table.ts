import type { Roster } from '@popmatch/graph-core';
import { COMMA, LINE_FEED, TAB } from '../bytes/ascii.js';
import { ByteWriter } from '../bytes/byte-writer.js';
import { isAscii } from '../bytes/encodings.js';
import { encode } from '../bytes/text.js';
import { withoutControls } from '../names/fold.js';
import { SpelledNames } from '../names/spelled-names.js';
import type { RowMaker, TableSink } from './table-sink.js';
import type { DropDowns } from './write-xlsx.js';

/** The kinds of file that hold a table. */
export type Container = 'csv' | 'tsv' | 'xlsx';

/** Text as a cell of CSV or TSV. An apostrophe keeps a spreadsheet from running it as a formula. */
function csvCell(text: string): string {
  if (/^\w*$/.test(text)) return text;
  const shown = withoutControls(text);
  const safe = /^'*[=+\-@]/.test(shown.trimStart()) ? `'${shown.trimStart()}` : shown;
  return /[",;|\t\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Puts the delimiter after every cell; the end of a row replaces the last one. */
class DelimitedSink implements TableSink {
  readonly out = new ByteWriter();
  private readonly names: SpelledNames;
  private readonly labels: Uint8Array[];

  constructor(
    private readonly roster: Roster,
    private readonly delimiter: number,
    hasOtherLetters: boolean,
  ) {
    this.names = SpelledNames.escaped(roster, csvCell);
    this.labels = roster.groups.map(({ name }) => encode(csvCell(name)));
    // Excel takes a file for UTF-8 only if it has the mark.
    if (hasOtherLetters || ![this.names.bytes, ...this.labels].every(isAscii))
      this.out.text('\ufeff');
  }

  text(text: string): void {
    this.out.text(csvCell(text));
    this.out.byte(this.delimiter);
  }

  number(value: number): void {
    if (value >= 0 && value === (value | 0)) this.out.wholeNumber(value);
    else this.out.text(String(value));
    this.out.byte(this.delimiter);
  }

  agent(agent: number): void {
    this.names.write(this.out, agent);
    this.out.byte(this.delimiter);
  }

  groupOf(agent: number): void {
    this.out.copy(this.labels[agent < this.roster.groups[0].end ? 0 : 1]);
    this.out.byte(this.delimiter);
  }

  empty(count: number): void {
    for (let cell = 0; cell < count; cell++) this.out.byte(this.delimiter);
  }

  expect(agents: Int32Array): void {
    this.names.fetch(agents);
  }

  endRow(): void {
    this.out.length--;
    this.out.byte(LINE_FEED);
  }
}

/** Whether a cell of free text has a letter beyond ASCII. Only tables with no names, or with contacts, have such cells. */
function hasOtherLetters({ agentCount, contacts }: Roster, fill: RowMaker): boolean {
  const isOther = (cell: string): boolean => /[^\0-\x7f]/.test(cell);
  for (let agent = 0; contacts && agent < agentCount; agent++)
    if (contacts.of(agent).some(isOther)) return true;
  if (agentCount > 0) return contacts?.headers.some(isOther) ?? false;
  let found = false;
  const skip = (): void => undefined;
  const text = (cell: string): void => void (found ||= isOther(cell));
  const rows = fill({ text, number: skip, agent: skip, groupOf: skip, empty: skip, endRow: skip });
  while (!found && !rows.next().done);
  return found;
}

function* delimited(roster: Roster, delimiter: number, fill: RowMaker): Generator<Uint8Array> {
  const sink = new DelimitedSink(roster, delimiter, hasOtherLetters(roster, fill));
  for (const rows = fill(sink); !rows.next().done;) {
    if (sink.out.isFull) yield sink.out.take();
  }
  yield sink.out.take();
}

/** `moreSheets` follow in a workbook, and are left out of CSV and TSV. */
export async function writeTable(
  roster: Roster,
  container: Container,
  sheet: string,
  fill: RowMaker,
  moreSheets: readonly [string, RowMaker][] = [],
  dropDowns?: DropDowns,
): Promise<Iterable<Uint8Array>> {
  if (container !== 'xlsx')
    return { [Symbol.iterator]: () => delimited(roster, container === 'csv' ? COMMA : TAB, fill) };
  const { toWorkbook } = await import('./write-xlsx.js');
  return [toWorkbook(roster, [[sheet, fill], ...moreSheets], dropDowns)];
}
