// Which columns say who each row is. The headers give the usual ones, and the choices may name others.
import { shareOf } from '../../collections.js';
import { NO_NAMES } from '../../reading/stated.js';
import { SIZE } from '../../roles/capacity.js';
import { EMAIL, ID } from '../../roles/contact.js';
import { ROLES } from '../../roles/index.js';
import { FIRST_NAME, GUARDIANS, LAST_NAME, PERSON } from '../../roles/name.js';
import type { HeaderWords } from '../../roles/spec.js';
import { FACT } from '../../roles/trait.js';
import type { ReadSettings } from '../../settings.js';
import { areTimestamps } from '../../tables/cells.js';
import { withoutWords } from '../../tables/vocabulary.js';
import { type Column, fromLeft, isFilled } from './column.js';
import { repeatsAmong, type Sample } from './sample.js';

const SEARCHED_COLUMNS = 30;
const EMAILS: HeaderWords = { marks: EMAIL };
const ONLY_A_NAME = `${ROLES.name.words}, name, ${ROLES.name.beside}, your, what is`;

const saying = (what: HeaderWords, among: readonly Column[]): Column[] =>
  among.filter((column) => column.says(what) > 0);

/** The columns that are plainly headed "Name", or "First name" and "Last name". */
function plainNames(sample: Sample, filled: readonly Column[]): Column[] {
  const [[first], [last]] = [saying(FIRST_NAME, filled), saying(LAST_NAME, filled)];
  const whole = saying(ROLES.name, filled).find(
    ({ words }) => withoutWords(words, ONLY_A_NAME) === '',
  );
  const halves = [first, whole, last].filter((column) => column !== undefined);
  if (whole) {
    // Beside a surname or a first name, "Name" may be only the other half, which namesakes show.
    const isHalf =
      halves.length === 2 && sample.namesIn(halves).count() > sample.namesIn([whole]).count();
    return isHalf ? halves : [whole];
  }
  const start = filled.findIndex(
    ({ words }, at) => words === 'first' && filled[at + 1]?.words === 'last',
  );
  return halves.length === 2 ? halves : start < 0 ? [] : filled.slice(start, start + 2);
}

/** A header that speaks of a name, a person or an ID. */
function headedName(usable: readonly Column[]): Column | undefined {
  const hasChild = usable.some(
    (each) => !each.mentions(GUARDIANS) && each.mentions(`${PERSON}, child, camper`),
  );
  // "Supervisor name" is the row's own only in a table that starts with it, and "Parent name" only without a child's.
  const own = usable.filter(
    (column, at) =>
      (at === 0 || !column.says(ROLES.supervisor)) && !(hasChild && column.mentions(GUARDIANS)),
  );
  return (
    [ROLES.name, LAST_NAME, FIRST_NAME].flatMap((what) => saying(what, own))[0] ??
    own.find((column) => !column.words.includes(' ') && column.mentions(PERSON)) ??
    own.find(({ words }) => /\bid$/.test(words))
  );
}

const isList = (column: Column): boolean => column.saysChoice || column.item !== undefined;

const isAside = (column: Column): boolean =>
  column.says(ROLES.unused, ROLES.group, ROLES.minimum, EMAILS) > 0 ||
  (column.isNumeric &&
    (column.says(ROLES.capacity) > 0 || (column.says(SIZE) > 0 && /s$/.test(column.words)))) ||
  (column.header !== '' && areTimestamps(column.filled));

/** The columns that the headers point to, or else the first. An email address serves if there is nothing better. */
export function usualName(sample: Sample, { nameColumn }: ReadSettings): Column[] {
  const stated = sample.statedAs('name');
  if (stated.length > 0 || nameColumn === NO_NAMES) return stated;
  const free = sample.free().slice(0, SEARCHED_COLUMNS);
  const filled = free.filter(({ cells }) => cells.some(Boolean));
  const plain = plainNames(sample, filled);
  if (plain.length > 0) return plain;
  const usable = filled.filter((column) => !isList(column) && !isAside(column));
  const email = saying(EMAILS, filled).find(
    (column) => column.distinct > 1 || column.rowCount === 1,
  );
  // An unnamed first column that counts the rows is what data frames write.
  const isIndex =
    usable.length > 1 && !usable[0].header && usable[0].isNumeric && filled.some(isList);
  const leading = usable.at(Number(isIndex));
  const isAnswer = (column: Column): boolean =>
    column.header.endsWith('?') ||
    column.says(FACT) > 0 ||
    2 * column.distinct < (email?.distinct ?? 0) ||
    filled.some((other) => other.at < column.at && isList(other));
  const name = headedName(usable) ?? (leading && !isAnswer(leading) ? leading : (email ?? leading));
  if (name) return [name];
  // An anonymous form leaves its column of names empty. Elsewhere that is a mistake.
  const unfilled = saying(ROLES.unused, free).length > 0 ? [] : saying(ROLES.name, free);
  return (unfilled.length > 0 || filled.length > 0 ? unfilled : free).slice(0, 1);
}

/** Whether a column may label rows. A class or a place that someone holds does not, nor do numbers under "Age" or "Size". */
function isLabel(column: Column): boolean {
  if (!column.isNumeric) return !column.says(ROLES.trait, ROLES.current, ROLES.pin);
  return column.saysOther
    ? column.says(ID) > 0
    : !column.says(SIZE) || column.mentions('number, no, nr');
}

/** Other columns that could name the rows, such as an ID, or "Art" together with "A". `taken` are not free. */
export function otherNames(
  sample: Sample,
  usual: readonly Column[],
  taken: readonly Column[] = [],
  group: readonly Column[] = [],
): Column[][] {
  if (usual.some(({ stated }) => stated)) return [];
  const own = usual.length === 1 ? usual : [];
  const isFree = (column: Column): boolean =>
    column.at < SEARCHED_COLUMNS && isFilled(column) && !isList(column);
  const free = sample.free([...taken, ...group, ...own]).filter(isFree);
  const tellsApart = (columns: Column[]): boolean =>
    columns.every(({ cells }) => shareOf(cells, Boolean) >= 0.9) &&
    repeatsAmong(sample.cellsOf([...group, ...columns])) <= 0.1;
  const additions = own.length > 0 && repeatsAmong(sample.cellsOf(own)) > 0 ? free.slice(0, 6) : [];
  const singles = free.filter(isLabel).map((column) => [column]);
  const longer = additions.map((column) => [...own, column].sort(fromLeft));
  return [...singles.filter(tellsApart).slice(0, 5), ...longer.filter(tellsApart)];
}
