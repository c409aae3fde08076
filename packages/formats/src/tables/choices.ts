// A row per agent, with a column per choice or all choices in one cell.
import { counted } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import { WholeLists } from '../whole-lists.js';
import type { Lists, TableReader } from './table-reader.js';

export function readChoices(reader: TableReader): Lists {
  const { layout, draft } = reader;
  const { columns, table } = layout;
  const chosen = columns.all('choice');
  const isOpenEnded =
    !columns.hasAllChoices && (layout.header < 0 || chosen.includes(columns.width - 1));
  const whole = new WholeLists(draft, table.text.bytes);
  const multiline = table.traits?.multiline;
  /** Where the rows stand whose lists run past the header. */
  const overlong: number[] = [];
  for (const rows = reader.rows(); rows.next();) {
    const record = reader.declareAt(rows);
    if (record < 0) continue;
    const end = isOpenEnded ? rows.width : 0;
    if (layout.header >= 0 && end > columns.headers.length) overlong.push(rows.position);
    if (chosen.length === 1 && end <= columns.width) {
      if (rows.isEmpty(chosen[0])) continue;
      const lines = multiline?.size ? multiline.get(rows.cell(chosen[0])) : undefined;
      if (lines === undefined && rows.isVerbatim(chosen[0]))
        whole.add(record, rows.startOf(chosen[0]), rows.endOf(chosen[0]));
      else whole.addText(record, lines ?? rows.cell(chosen[0]));
      continue;
    }
    draft.openList(record);
    for (let at = 0; at < chosen.length; at++) rows.addChoice(chosen[at], draft.choices);
    for (let column = columns.width; column < end; column++) rows.addChoice(column, draft.choices);
    draft.closeList(record);
  }
  return {
    what: 'a row of choices per agent',
    mention: (places) => {
      places.addLists(whole);
      // Where any name can be a place, nothing else would show a stray cell.
      if (overlong.length === 0 || 2 * overlong.length > reader.records.length) return;
      const rows = overlong.slice(0, 50).map((position) => placeAt(table.text, position));
      draft.findings.warn(
        `Took the cells past the header's end as choices, in ${counted(overlong.length, 'row')}, first on line ${rows[0].line}.`,
        'Remove them if they are remarks. Put a name that holds the separator in double quotes.',
        rows,
      );
    },
    complete: () => whole.read(),
  };
}
