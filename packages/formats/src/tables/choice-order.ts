// Puts the columns of choices in order, by what their headers say.
import { hasRankPhrase, ordinalIn, wordsOf } from './headers.js';
import type { Layout } from './layout.js';

export const AGAINST = /\b(least|not|never|worst|avoid)\b/;
export const FIRST = /\b(top|most prefer\w*|best|favou?rite|main|primary)\b/;
export const LATER =
  /\b(last|final|next|other|another|backup|reserve|alternat\w+|additional|further)\b/;

export function ordinalOf({ columns }: Layout, column: number): number {
  const item = columns.items[column];
  return ordinalIn(item ? wordsOf(item.name) : (columns.words[column] ?? ''));
}

/** Best first: by the numbers in the headers if they have them, and otherwise from the left. */
export function inOrder(layout: Layout, chosen: number[]): number[] {
  const { headers, words } = layout.columns;
  const headed = chosen.filter((column) => headers[column]).sort((a, b) => a - b);
  const hasPhrases = headed.some(
    (column) => hasRankPhrase(words[column]) && !FIRST.test(words[column]),
  );
  // Beside "Second choice", the 3 of "Q3. Top choice" counts something else.
  const ordinalAt = (column: number): number =>
    hasPhrases &&
    FIRST.test(words[column] ?? '') &&
    Number.isNaN(ordinalIn(words[column].replace(/\b\d+ /g, '')))
      ? NaN
      : ordinalOf(layout, column);
  const ordinals = headed.map(ordinalAt).filter((ordinal) => ordinal >= 0);
  const isCounted =
    new Set(ordinals).size === ordinals.length &&
    headed.every(
      (column) => ordinalAt(column) >= 0 || FIRST.test(words[column]) || LATER.test(words[column]),
    );
  const [left = '', right = ''] = [words[headed[0]], words[headed[headed.length - 1]]];
  const isWorstFirst = ordinals.length === 0 && AGAINST.test(left) && FIRST.test(right);
  const order = (column: number): number => {
    if (!isCounted) return isWorstFirst ? -column : column;
    const ordinal = ordinalAt(column);
    return ordinal >= 0 ? ordinal : FIRST.test(words[column] ?? '') ? -1 : 1e9 + column;
  };
  return chosen.sort((a, b) => order(a) - order(b));
}
