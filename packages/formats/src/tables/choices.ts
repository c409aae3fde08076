// A row per agent, with a column per choice or all choices in one cell.
import { WholeLists } from '../whole-lists.js';
import type { Lists, TableReader } from './table-reader.js';

export function readChoices(reader: TableReader): Lists {
  const { layout, draft } = reader;
  const { columns, table } = layout;
  const chosen = columns.all('choice');
  const isOpenEnded =
    !columns.hasAllChoices && (layout.header < 0 || chosen.includes(columns.width - 1));
  const whole = new WholeLists(draft, table.text.bytes);
  for (const rows = reader.rows(); rows.next();) {
    const record = reader.declareAt(rows);
    if (record < 0) continue;
    const end = isOpenEnded ? rows.width : 0;
    if (chosen.length === 1 && end <= columns.width) {
      if (rows.isEmpty(chosen[0])) continue;
      if (rows.isVerbatim(chosen[0]))
        whole.add(record, rows.startOf(chosen[0]), rows.endOf(chosen[0]));
      else whole.addText(record, rows.cell(chosen[0]));
      continue;
    }
    draft.openList(record);
    for (let at = 0; at < chosen.length; at++) rows.addChoice(chosen[at], draft.choices);
    for (let column = columns.width; column < end; column++) rows.addChoice(column, draft.choices);
    draft.closeList(record);
  }
  return {
    what: 'a row of choices per agent',
    mention: (places) => places.addLists(whole),
    complete: () => whole.read(),
  };
}
