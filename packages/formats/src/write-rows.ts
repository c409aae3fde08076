import type { Roster } from '@popmatch/graph-core';
import type { RowMaker } from './tables/table-sink.js';
import { type Container, writeTable } from './tables/write-table.js';
import type { DropDowns } from './tables/write-xlsx.js';

type Rows = readonly (readonly (string | number)[])[];

const NOBODY: Roster = { agentCount: 0, groups: [], nameOf: String };

const makerOf = (rows: Rows): RowMaker =>
  function* (sink) {
    for (const row of rows) {
      for (const cell of row) {
        if (typeof cell === 'number') sink.number(cell);
        else sink.text(cell);
      }
      yield sink.endRow();
    }
  };

/** Any table, in which text stays text. Sheets after the first are written only to a workbook. */
export function writeRows(
  [[name, rows], ...others]: readonly (readonly [sheet: string, rows: Rows])[],
  container: Container,
  dropDowns?: DropDowns,
): Promise<Iterable<Uint8Array>> {
  const more = others.map(([sheet, each]): [string, RowMaker] => [sheet, makerOf(each)]);
  return writeTable(NOBODY, container, name, makerOf(rows), more, dropDowns);
}
