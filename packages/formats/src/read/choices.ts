// A row per agent, with a column per choice or all choices in one cell.
import { rowOrLine } from '@popmatch/graph-core/internal/messages';
import { counted } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import { grouped } from '../collections.js';
import { joined } from '../names/fold.js';
import { WholeLists } from '../whole-lists.js';
import type { ListReader, Lists } from './list-reader.js';

/** Where any name can be a place, nothing else would show a stray cell. */
function warnOfOverlong(
  { layout, draft, records }: ListReader,
  positions: readonly number[],
): void {
  if (positions.length === 0 || 2 * positions.length > records.length) return;
  const places = positions.slice(0, 50).map((position) => placeAt(layout.table.text, position));
  draft.findings.warn(
    `Took the cells past the header's end as choices, in ${counted(positions.length, 'row')}, first in ${rowOrLine(places[0])}.`,
    'Remove them if they are remarks. Put a name that holds the separator in double quotes.',
    places,
  );
}

export function readChoices(reader: ListReader): Lists {
  const { layout, draft } = reader;
  const { headers, table, hasHeader } = layout;
  const chosen = layout.all('choice');
  // Columns with one order are joined, as a site and its ward are.
  const slots = grouped(chosen, (column) => layout.columns[column].order ?? -column - 1);
  // Rows further down may be longer than those that the reading was made from.
  const isOpenEnded = chosen.includes(headers.length - 1) || (!hasHeader && chosen.length === 0);
  const headerEnd = hasHeader ? headers.findLastIndex(Boolean) + 1 : Infinity;
  const isInOneCell = chosen.length === 1 && !layout.reading.hasWholeNames;
  const whole = new WholeLists(draft, table.text.bytes);
  const multiline = table.traits?.multiline;
  const overlong: number[] = [];
  const isAscending = chosen.every((column, at) => at === 0 || column > chosen[at - 1]);
  for (const rows = reader.rows(); rows.next();) {
    const record = reader.declareAt(rows);
    if (record < 0) continue;
    const end = isOpenEnded ? rows.width : 0;
    if (end > headerEnd) overlong.push(rows.position);
    if (isInOneCell && end <= headers.length) {
      if (rows.isEmpty(chosen[0])) continue;
      const lines = multiline?.size ? multiline.get(rows.cell(chosen[0])) : undefined;
      if (lines === undefined && rows.isVerbatim(chosen[0]))
        whole.add(record, rows.startOf(chosen[0]), rows.endOf(chosen[0]));
      else whole.addText(record, lines ?? rows.cell(chosen[0]));
      continue;
    }
    draft.openList(record);
    if (slots.length === chosen.length)
      for (let at = 0; at < chosen.length && !(isAscending && chosen[at] >= rows.width); at++)
        rows.addChoice(chosen[at], draft.choices);
    else
      for (const slot of slots) {
        const name = joined(slot.map((column) => rows.cell(column)).filter(Boolean));
        if (name !== '') draft.add(draft.names.internText(name), false);
      }
    for (let column = headers.length; column < end; column++) rows.addChoice(column, draft.choices);
    draft.closeList(record);
  }
  return {
    mention: (places) => {
      places.addLists(whole);
      warnOfOverlong(reader, overlong);
    },
    complete: () => whole.read(),
  };
}
