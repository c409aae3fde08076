// One group may be spread over several sheets or files, such as one for each class. Those are read as
// one table where they can be nothing else: their headers are the same, their rows are different
// people, and these choose among the same names and not each other.
import { LINE_FEED, SPACE } from '../bytes/ascii.js';
import { concatenate } from '../bytes/encodings.js';
import type { Text } from '../bytes/text.js';
import { fold } from '../names/fold.js';
import { nameOfText, nounIn } from '../names/group-names.js';
import type { ReadSettings, Shape } from '../options.js';
import { isNumber } from './cells.js';
import { isNumberOrLetter } from './columns.js';
import { cellsOf, mentionsIn, type NameTest, sampleCells, shareOf } from './evidence.js';
import { nameInHeader } from './grid-columns.js';
import { HEADERS, isFormData, wordsOf } from './headers.js';
import { type Layout, layoutOf, rowTest } from './layout.js';
import { Rows } from './rows.js';
import { plainShape, valuedColumns } from './shape.js';
import { type Table, tableOf } from './table.js';
import { anyNameOf, glanceAt } from './table-kinds.js';

/** A table with the names that its first rows choose. */
interface Chooser {
  readonly layout: Layout;
  readonly chosen: readonly string[];
  readonly isRow: NameTest;
}

function chosenIn(layout: Layout): string[] {
  const { columns, shape, capacity } = layout;
  const free = columns.free().slice(0, 60);
  if (shape === 'choices')
    return [...columns.all('choice'), ...free.filter((column) => columns.isChoice(column))].flatMap(
      (column) => mentionsIn(cellsOf(layout, column)),
    );
  if (shape === 'pairs') {
    const open = free.filter((column) => !isFormData(columns.words[column] ?? ''));
    const cells = sampleCells(layout, [...columns.all('candidate'), ...open]);
    return cells.filter((cell) => !isNumber(cell));
  }
  const valued = valuedColumns(layout, free).filter(
    (column) => !HEADERS.fact.test(columns.words[column] ?? ''),
  );
  return valued.length < 2 && capacity >= 0
    ? []
    : valued.flatMap((column) => nameInHeader(layout, column) ?? []);
}

function chooserOf(table: Table, options: ReadSettings): Chooser {
  const glance = glanceAt(table, options);
  const [stated] = [options.from ?? []].flat() as (Shape | undefined)[];
  const plain = plainShape(glance, options);
  const isHeaded = glance.columns.headers.some((_, column) => glance.columns.isChoice(column));
  const shape =
    plain === 'choices' && isHeaded ? plain : (stated ?? plain ?? (isHeaded ? 'choices' : 'ranks'));
  const layout = layoutOf(table, shape, options, { isMeant: (name) => !isNumberOrLetter(name) });
  // In a row per pair, the other column of names is that of the chosen.
  const isRow = shape === 'pairs' ? rowTest(layout) : anyNameOf(layout);
  return { layout, chosen: chosenIn(layout), isRow };
}

const chooses = ({ chosen }: Chooser, { isRow }: Chooser): boolean => shareOf(chosen, isRow) >= 0.5;

/** The pairs of tables that choose each other's rows, as two sides do. */
export function sidesAmong(tables: readonly Table[], options: ReadSettings): Table[][] {
  const all = tables.map((table) => chooserOf(table, options));
  return all.flatMap((one, at) =>
    all
      .slice(at + 1)
      .filter((other) => chooses(one, other) && chooses(other, one))
      .map((other) => [one.layout.table, other.layout.table]),
  );
}

/** A name that says that the rows are not this round's answers. */
const SET_ASIDE =
  /\b(old|last|previous|archived?|backup|copy|draft|test|example|sample|template|withdrawn|results?|wait(ing)? ?list)\b/;
/** Tables that differ in this are rounds of their own. */
const ROUND =
  /\b((19|20)\d\d|(round|term|semester|session|week|v|version) \d+|(mon|tues|wednes|thurs|fri|satur|sun)day|spring|summer|autumn|fall|winter)\b/g;

const titleOf = ({ layout }: Chooser): string => wordsOf(nameOfText(layout.table.text));

/** Whether two tables have the same form, and rows of different people in one round. */
function areApart(one: Chooser, other: Chooser): boolean {
  const both = [one, other];
  const [form, otherForm] = both.map((each) => {
    const { table, columns } = each.layout;
    return [table.delimiter, titleOf(each).match(ROUND), ...columns.headers.map(fold)].join('\n');
  });
  const isNew = (own: Chooser, { layout, isRow }: Chooser): boolean =>
    own.layout.header >= 0 &&
    own.layout.name.length > 0 &&
    own.chosen.length > 0 &&
    !SET_ASIDE.test(titleOf(own)) &&
    !own.chosen.some(isRow) &&
    // A few namesakes are likely, and are told apart or refused later.
    shareOf(namesOf(own.layout), rowTest(layout)) <= 0.25;
  // Tables called "mentors" and "mentees" are two groups, whatever they choose.
  const nouns = new Set(both.flatMap((each) => nounIn(titleOf(each)) ?? []));
  return form === otherForm && nouns.size < 2 && isNew(one, other) && isNew(other, one);
}

function namesOf({ table, firstRow, name }: Layout): string[] {
  return table.sample
    .slice(firstRow)
    .map(({ cells }) => name.map((column) => cells[column] ?? '').join(' '));
}

function chooseAlike(one: Chooser, other: Chooser, all: readonly Chooser[]): boolean {
  const names = new Set(one.chosen.map(fold));
  // Two sides that number each other's rows use the same numbers too.
  const isShared = shareOf(other.chosen, (name) => names.has(fold(name)) && !isNumber(name)) >= 0.5;
  return isShared || all.some((third) => chooses(one, third) && chooses(other, third));
}

/** A table's bytes from `start` on, with blanks for the rows that are no data. */
function bodyOf({ text, delimiter, isSkipped }: Table, start: number): Uint8Array {
  const bytes = new Uint8Array(text.bytes.length - start + 1).fill(LINE_FEED);
  bytes.set(text.bytes.subarray(start));
  for (const rows = new Rows(text, delimiter, start); rows.next();)
    if (isSkipped?.(rows))
      bytes
        .fill(SPACE, rows.position - start, rows.end - start)
        .fill(LINE_FEED, rows.end - start - 1, rows.end - start);
  return bytes;
}

/** The first table, with the data rows of the others below it. */
function join(layouts: readonly Layout[]): Table {
  const [{ table: first }] = layouts;
  const bodies: Uint8Array[] = [];
  let length = 0;
  const origins = layouts.map(({ table, firstRow }, at): NonNullable<Text['origins']>[number] => {
    const from = at === 0 ? 0 : table.sample[firstRow].position;
    const start = length;
    length += bodies[bodies.push(bodyOf(table, from)) - 1].length;
    return { text: table.text, start, from };
  });
  const multiline = new Map(layouts.flatMap(({ table }) => [...(table.traits?.multiline ?? [])]));
  const hidden = { lines: [], columns: [] };
  return {
    ...tableOf({ file: first.text.file, bytes: concatenate(bodies), origins }, first.delimiter),
    traits: { isHidden: false, hidden, broken: [], merged: [], multiline },
    parts: layouts.map(({ table, header, firstRow }) => ({ table, header, firstRow })),
  };
}

/** The same tables, with those of one group as one, in the place of the first. */
export function withGroupsJoined(
  tables: readonly Table[],
  options: ReadSettings,
): readonly Table[] {
  if (tables.length < 2 || [options.from].flat().length > 1) return tables;
  const all = tables.map((table) => chooserOf(table, options));
  const groups: Chooser[][] = [];
  for (const one of all) {
    const own = groups.find(
      (group) =>
        group.every((other) => areApart(one, other)) &&
        group.some((other) => chooseAlike(other, one, all) || chooseAlike(one, other, all)),
    );
    if (own) own.push(one);
    else groups.push([one]);
  }
  return groups.map((group) =>
    group.length > 1 ? join(group.map(({ layout }) => layout)) : group[0].layout.table,
  );
}
