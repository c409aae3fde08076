// Cuts lists such as `Clay; (Judo; Film)` into names when the names are not known yet. Once they are,
// `ListSplitter` reads the lists, and can then tell a comma inside a name from one between two.
import { meansNothing } from './fold.js';

/** How many lists decide what parts the names. */
export const SAMPLED_LISTS = 500;

/** The surest first. A comma is the likeliest to be part of a name. */
const SEPARATORS = [';', '\n', '>', '|', ','];

/** `1) Clay 2) Judo`, where the numbers part the names. */
const NUMBERED = /^\s*1[.)] .* 2[.)] /;

/** Whether words move about between the lists, as choices do and the words of a name do not. */
function areSpaced(lists: readonly string[]): boolean {
  const split = lists.map((list) => list.replace(/[()]/g, ' ').trim().split(/\s+/));
  if (split.every((words) => words.every((word) => /^\d+$/.test(word)))) return true;
  const [firsts, later] = [split.map(([first]) => first), split.flatMap((words) => words.slice(1))];
  const laterWords = new Set(later);
  return (
    later.length > 0 && 2 * firsts.filter((word) => laterWords.has(word)).length > firsts.length
  );
}

/** Whether the pieces between commas always come together, as those of "Art, Music and Drama" do. */
function areCommasInNames(lists: readonly string[]): boolean {
  const distinct = [...new Set(lists)];
  const pieces = distinct.flatMap((list) => list.split(',').map((piece) => piece.trim()));
  return (
    distinct.length < lists.length &&
    distinct.some((list) => !list.includes(',')) &&
    new Set(pieces).size === pieces.length
  );
}

/** What parts the names in these lists, or undefined if each is a single name. */
export function separatorOf(lists: readonly string[]): string | undefined {
  const some = lists.slice(0, SAMPLED_LISTS).map((list) => list.slice(0, 2000));
  const mark = SEPARATORS.find(
    (each) => some.some((list) => list.includes(each)) && (each !== ',' || !areCommasInNames(some)),
  );
  if (mark !== undefined || some.some((list) => NUMBERED.test(list))) return mark;
  // Lists that are each one tie have no mark between their ranks.
  if (2 * some.filter((list) => list.includes(' = ')).length > some.length) return '>';
  // A slash or a space parts names only if what stands between them moves about.
  const joined = some.map((list) => list.split(' / ').map((name) => name.replaceAll(' ', '_')));
  if (joined.some((names) => names.length > 1) && areSpaced(joined.map((names) => names.join(' '))))
    return ' / ';
  return areSpaced(some) ? ' ' : undefined;
}

const countOf = (text: string, mark: string): number => text.split(mark).length - 1;

/** Most lists have nothing for {@link bare} to take off. */
const DECORATED = /[()"']|[-.:*\u2022]\s/;

/** A piece without its number in the list, its quotes, and the parenthesis of a tie. */
function bare(piece: string): string {
  let name = piece.trim().replace(/^(\d+[.:]|[-*\u2022])\s+/, '');
  if (name.includes('(') || name.includes(')')) {
    const open = countOf(name, '(') - countOf(name, ')');
    if (open > 0 || /^\([^()]*\)$/.test(name)) name = name.replace(/^\(/, '');
    if (countOf(name, '(') < countOf(name, ')')) name = name.replace(/\)$/, '');
  }
  return name.trim().replace(/^(["'])(.*)\1$/, '$2');
}

/** Whether {@link splitTyped} would take a piece as it stands, in whatever list. */
export function isBare(piece: string): boolean {
  return !/^[["(]|^\d+[.)]|=|^no$/i.test(piece) && !meansNothing(piece) && bare(piece) === piece;
}

/** Cuts a list at its numbers. Beside a separator only `1)` counts, since a name may start with `1.`. */
function splitNumbered(list: string, separator: string | undefined): string[] {
  if (!list.startsWith('1) ') && !NUMBERED.test(list)) return [list];
  return list.split(separator === undefined ? /(?:^| )\d+[.)] / : /(?:^|(?<=[\n,;]) *)\d+\) /);
}

export function splitTyped(list: string, separator: string | undefined): string[] {
  const inner = list.trim().replace(/^\[(.*)\],?$/s, '$1');
  if (/^[\s(]*"/.test(inner)) return Array.from(inner.matchAll(/"([^"]*)"/g), ([, name]) => name);
  const mark = separator === '>' ? /[>=]/ : separator;
  const tidy = DECORATED.test(inner) ? bare : (piece: string): string => piece.trim();
  const names: string[] = [];
  for (const part of splitNumbered(inner, separator)) {
    for (const piece of mark === undefined ? [part] : part.split(mark)) {
      const name = tidy(piece);
      if (name !== '') names.push(name);
    }
  }
  return names;
}

const MOST_MENTIONS = 40;

/** The names that some cells mention, where one cell may hold a whole list. */
export function mentionsIn(cells: readonly string[], isName?: (text: string) => boolean): string[] {
  const separator = separatorOf(cells);
  return cells.flatMap((cell) => {
    if (isName?.(cell)) return [cell];
    const pieces = splitTyped(cell, separator).slice(0, MOST_MENTIONS);
    const words =
      isName && pieces.length === 1 ? splitTyped(cell, ' ').slice(0, MOST_MENTIONS) : [];
    return words.length > 1 && isName?.(words[0]) ? words : pieces;
  });
}
