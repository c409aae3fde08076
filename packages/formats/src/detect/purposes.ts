// What the options, the names of the tables and their columns of supervisors settle before any list is found.
import { InputError } from '@popmatch/graph-core';
import { nameList, quote } from '@popmatch/graph-core/text';
import { mostOf } from '../collections.js';
import { fold } from '../names/fold.js';
import { nameOfText } from '../names/group-names.js';
import { ROLES } from '../roles/index.js';
import { type HeaderWords, says } from '../roles/spec.js';
import { OWNERS } from '../roles/supervisor.js';
import type { ReadSettings } from '../settings.js';
import { isRankInWords, wordsOf } from '../tables/headers.js';
import { type Given, SIDE_FILES } from '../tables/load.js';
import { labelOf, nameOfTable, type Table } from '../tables/table.js';
import type { TableGuesses } from './guesses.js';
import { isShown } from './shapes/lists.js';
import type { Column } from './table/column.js';
import { otherNames } from './table/row-names.js';
import { repeatsAmong } from './table/sample.js';

/** A list of sheets is cut at its commas, so a name that has one comes in pieces. */
function sheetsNamed(names: readonly string[], given: readonly Given[]): Given[] {
  if (names.length === 0) return [];
  const keyOf = (name?: string): string | undefined => name?.split(',').map(fold).join();
  for (let count = 1; count <= names.length; count++) {
    const key = keyOf(names.slice(0, count).join());
    const found = given.find(({ table, as }) => !as && keyOf(table.text.sheet) === key);
    if (found) return [found, ...sheetsNamed(names.slice(count), given)];
  }
  const [problem, { file }] = [
    `There is no sheet ${quote(names[0])} with data.`,
    given[0].table.text,
  ];
  const labels = given.map(({ table }) => labelOf(table));
  throw new InputError('INVALID_OPTION', problem, `The tables are ${nameList(labels, 8)}.`, {
    file,
  });
}

const PINS =
  /\bpre ?(assign|allocat|arrang)(ed|e?ments?|ions?)$|^(pins|pinned|(fixed|forced) pairs)$/;
const EXCLUSIONS = /^(exclusions|(excluded|forbidden) pairs)$/;

/** The rule that a table's name says it holds, if any. A table of lists may have such a name too. */
export function ruleOf({ text, top }: Table): 'pins' | 'exclusions' | undefined {
  const [headers, words] = [top[0]?.cells ?? [], wordsOf(nameOfText(text))];
  const isChoice = (header: string): boolean =>
    says(header, ROLES.choice) > 0 || isRankInWords(wordsOf(header));
  if (headers.length > 6 || headers.some(isChoice)) return undefined;
  return PINS.test(words) ? 'pins' : EXCLUSIONS.test(words) ? 'exclusions' : undefined;
}

/** The tables in the order in which they are tried as sides, each with the purpose that its sheet's name gives it. */
export function withPurposes(given: readonly Given[], { sheets }: ReadSettings): Given[] {
  const open = given.filter(({ as }) => !as).map(({ table }) => table);
  const picked = sheets && open.length > 0 ? sheetsNamed(sheets, given) : undefined;
  const hasShown = open.some(({ traits }) => !traits?.isHidden);
  const empty = open.find(({ top }) => top.length === 0);
  if (empty)
    throw new InputError(
      'INVALID_INSTANCE',
      'The table is empty.',
      'Give a row for each person.',
      nameOfTable(empty),
    );
  const withPurpose = ({ table, as }: Given): Given => {
    const { sheet } = table.text;
    const named = SIDE_FILES.find(
      (each) => each === sheet?.trim().toLowerCase().replace(/y$/, 'ie').replace(/s?$/, 's'),
    );
    const isLeftOut = picked
      ? sheet !== undefined && !ruleOf(table)
      : hasShown && table.traits?.isHidden;
    return { table, as: as ?? named ?? (isLeftOut ? 'spare' : undefined) };
  };
  return [...(picked ?? []), ...given.filter((each) => !picked?.includes(each)).map(withPurpose)];
}

const OWNER: HeaderWords = { words: OWNERS, beside: 'name, id, code' };

/** The columns that may name the owners of a table's rows. With `anyWords`, their headers need not say so. */
function ownersIn({ sample, lists, name }: TableGuesses, anyWords: boolean): Column[] {
  const [, seats, third, fourth] = sample.columns as (Column | undefined)[];
  // With no header, the three columns of student-project allocation are name, capacity and supervisor.
  if (!sample.hasHeader)
    return third && !fourth && seats?.isNumeric && !(third.isNumeric && lists.some(isShown))
      ? [third]
      : [];
  const isOwner = (column: Column): boolean =>
    column.stated?.role === 'supervisor' ||
    column.says(ROLES.supervisor, OWNER) > 0 ||
    (anyWords && !column.isNumeric);
  const owners = sample.columns.slice(0, 30).filter(isOwner);
  return owners.filter((column) => !name.includes(column) || repeatsAmong(column.filled) > 0);
}

/** Whether the rows are supervisors: another table has a column of them, or they have lists of places. */
export function holdsPools(own: TableGuesses, all: readonly TableGuesses[]): boolean {
  const { sample, name, lists } = own;
  if (lists.some(({ shape, byHeader, byCells }) => shape === 'pairs' && byHeader + byCells === 2))
    return false;
  const isHeaded = name.some((column) => column.says(ROLES.supervisor));
  const names = [name, ...otherNames(sample, name)].map((columns) => sample.namesIn(columns));
  const others = all.filter((other) => other !== own);
  const owners = others.flatMap((other) => ownersIn(other, isHeaded && other !== all[0]));
  if (
    others.length > 1 &&
    owners.some(({ filled }) => names.some(({ has }) => mostOf(filled, has)))
  )
    return true;
  const listsMembers = (column: Column): boolean =>
    column.says(ROLES.members) > 0 && column.filled.some((cell) => /[,;|]|^\d+ \d/.test(cell));
  if (own === all[0] || !isHeaded || !sample.columns.some(listsMembers)) return false;
  // Where people rank the supervisors themselves, those are the places.
  return !others.some((other) =>
    other.lists.some(({ mentions }) => mostOf(mentions, names[0].has)),
  );
}
