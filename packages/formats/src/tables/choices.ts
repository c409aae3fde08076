// A row per agent, with a column per choice or all choices in one cell.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal';
import { placeOfFile } from '../bytes/text.js';
import { ListSplitter } from '../names/split-list.js';
import { bracketed, isChoiceHeader, isFormData, ordinalIn, wordsOf } from './headers.js';
import { isNumber, type Layout, sampleCells } from './layout.js';
import type { Completion, TableReader } from './table-reader.js';
import { rowsFrom } from './table.js';

/** Best first: by the numbers in the headers if each has its own, and otherwise from the left. */
function choiceColumns({ columns, name }: Layout): number[] {
  const { headers, words } = columns;
  const free = columns.free();
  const headed = free.filter((column) => isChoiceHeader(headers[column] ?? ''));
  if (headed.length === 0)
    return free.filter((column) => column > name[0] && !isFormData(words[column] ?? ''));
  const numbers = new Map(
    headed.map((column) => [
      column,
      ordinalIn(wordsOf(bracketed(headers[column]) ?? headers[column])),
    ]),
  );
  const isNumbered =
    new Set([...numbers.values()].filter((number) => number >= 0)).size === headed.length;
  // A list may run on under empty headers.
  const chosen = new Set(headed);
  for (const column of free) if (!headers[column] && chosen.has(column - 1)) chosen.add(column);
  const order = (column: number): number =>
    isNumbered ? (numbers.get(column) ?? 1e9 + column) : column;
  return [...chosen].sort((a, b) => order(a) - order(b));
}

/** A column that is full of candidates' names was probably meant as a choice. */
function refuseSkippedChoices({ layout, draft, options }: TableReader, ignored: number[]): void {
  const { table, firstRow, columns } = layout;
  const agents = draft.agents();
  const isAgent = (cell: string): boolean =>
    agents.roster.groups.some((_, group) => agents.findText(cell, group) >= 0);
  const skipped = ignored.find((column) => {
    const cells = sampleCells(table, firstRow, [column]);
    return (
      cells.length > 0 &&
      !isFormData(columns.words[column] ?? '') &&
      cells.every((cell) => !isNumber(cell) && isAgent(cell))
    );
  });
  if (skipped === undefined || options.choiceColumns) return;
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `The column ${columns.describe([skipped])} holds agents' names, but its header does not say which choice it is.`,
    advice`List the columns of choices, best first, with ${setting('choiceColumns')}, or leave it out with ${setting('ignoreColumns')}.`,
    placeOfFile(table.text),
  );
}

export function readChoices(reader: TableReader): Completion {
  const { layout, draft, options } = reader;
  const { columns } = layout;
  const named = (options.choiceColumns ?? [])
    .map((name) => columns.find(name))
    .filter((column) => column >= 0);
  const chosen = named.length > 0 ? named : choiceColumns(layout);
  for (const column of chosen) columns.take(column);
  const isOpenEnded =
    named.length === 0 && (columns.headers.length === 0 || chosen.includes(columns.width - 1));
  const rows = rowsFrom(layout.table, layout.firstRow);
  const wholeLists: [number, string][] = [];
  while (rows.next()) {
    const record = reader.declareAt(rows);
    const end = isOpenEnded ? rows.width : 0;
    if (chosen.length === 1 && end <= columns.width) {
      wholeLists.push([record, rows.cell(chosen[0])]);
      continue;
    }
    draft.openList(record);
    for (let at = 0; at < chosen.length; at++) rows.addChoice(chosen[at], draft);
    for (let column = columns.width; column < end; column++) rows.addChoice(column, draft);
    draft.closeList(record);
  }
  reader.note('a row of choices per agent', columns.free());
  return () => {
    refuseSkippedChoices(reader, columns.free());
    if (wholeLists.length === 0) return;
    const splitter = new ListSplitter(draft);
    for (const [record, list] of wholeLists)
      if (draft.groupOf(record) >= 0) splitter.read(record, list);
  };
}
