// Who may come to a place, as people write it: "7a, 7b", "9-10", "9 and up", "7 to 9 but not 8b".
import { traitKey } from './traits.js';

type Test = (value: string) => boolean;

const ANYONE = /^(|all|alle|any|anyone|everyone|tous|todos|\*|-)$/;
const EXCEPT = /(?:^|,? )(?:but not|but(?! from| up to)|except(?: for)?|not|nicht|außer|sauf) /g;
const NOUNS = /\b(?:years?|yr|y|grades?|class|classes|form|ages?|klassen?|kl|jg)\.? ?(?=\d)/g;
const SEPARATOR = /\s*(?:[,;/&]|\s(?:and|or|und|oder)\s(?!up|over|above|older|under|below))\s*/;

/** Each way to write some whole numbers, with the least and the greatest of them. */
const SPANS: readonly (readonly [RegExp, (a: number, b: number) => [number, number]])[] = [
  [/^(\d+)$/, (a) => [a, a]],
  [/^(?:from )?(\d+) ?(?:[-\u2013]|to|bis) ?(\d+)$/, (a, b) => [a, b]],
  [/^(?:from|ab|min\.?|>=|≥) ?(\d+)$/, (a) => [a, Infinity]],
  [/^(\d+) ?(?:\+|(?:and|or) (?:up|over|above|older))$/, (a) => [a, Infinity]],
  [/^(?:over|above|>) ?(\d+)$/, (a) => [a + 1, Infinity]],
  [/^(?:up to|bis|max\.?|<=|≤) ?(\d+)$/, (a) => [0, a]],
  [/^(\d+) (?:and|or) (?:under|below)$/, (a) => [0, a]],
  [/^(?:under|below|<) ?(\d+)$/, (a) => [0, a - 1]],
];

/** A number stands for all values that have it, as 7 does for 7a. */
function pieceTest(piece: string, known: ReadonlySet<string>): Test | undefined {
  const bare = piece.replace(NOUNS, '');
  for (const [pattern, bounds] of SPANS) {
    const found = pattern.exec(bare);
    if (!found) continue;
    const [least, most] = bounds(Number(found[1]), Number(found[2]));
    return (value) => {
      const number = Number(/\d+/.exec(value)?.[0]);
      return value === piece || (number >= least && number <= most);
    };
  }
  const isPlain = known.has(piece) || !/\d/.test(bare) || /^[\p{L}\d.]+$/u.test(bare);
  return isPlain ? (value) => value === piece || value === bare : undefined;
}

function clauseTest(clause: string, known: ReadonlySet<string>): Test | undefined {
  const isNegated = clause.startsWith('not ') && !known.has(clause);
  const rest = isNegated ? clause.slice('not '.length) : clause;
  if (ANYONE.test(rest) && !known.has(rest)) return () => !isNegated;
  const pieces = known.has(rest) ? [rest] : rest.split(SEPARATOR).filter(Boolean);
  const tests = pieces.flatMap((piece) => pieceTest(piece, known) ?? []);
  if (tests.length < pieces.length) return undefined;
  return (value) => tests.some((test) => test(value)) !== isNegated;
}

export const admitsAnyone = (written: string): boolean => ANYONE.test(traitKey(written));

/** Those of a trait's values that a text admits, as keys. Undefined if the text is not understood. */
export function admittedBy(written: string, values: Iterable<string>): string[] | undefined {
  const known = new Set(Array.from(values, traitKey).filter(Boolean));
  const text = traitKey(written).replace(/\s+/g, ' ');
  const clauses = known.has(text) ? [text] : text.replace(EXCEPT, ' but not ').split(' but ');
  const tests = clauses.flatMap((clause) => clauseTest(clause, known) ?? []);
  if (tests.length < clauses.length) return undefined;
  return [...known].filter((value) => tests.every((test) => test(value)));
}

export const HOW_TO_ADMIT = 'Write it as "7a, 7b", "9 to 10", "from 9", "up to 8" or "not 7a".';
