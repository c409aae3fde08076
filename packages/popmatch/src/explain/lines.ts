// The lines of a letter. What holds for several choices is said once, for all of them.
import { figure } from '@popmatch/graph-core/text';
import type { Cause } from './aims.js';

/** One sentence or several, of which the empty ones are left out. */
export type Sentences = string | readonly Sentences[];

const listed = (some: Sentences): string[] =>
  typeof some === 'string' ? [some].filter(Boolean) : some.flatMap(listed);

export const joined = (some: Sentences): string => listed(some).join(' ');

/** A choice that was missed, and why. */
interface Missed {
  readonly label: string;
  readonly rank: number;
  readonly isAdded?: boolean;
  readonly facts: Sentences;
  readonly cause?: Cause;
}

/** A sentence names this many choices at most. */
const MOST_NAMED = 12;

/** As in "X, Y or Z". */
function series(labels: readonly string[], word: 'and' | 'or'): string {
  const comma = labels.some((label) => label.includes(',')) ? '; ' : ', ';
  if (labels.length > MOST_NAMED)
    return `${word === 'or' ? 'any of ' : ''}${labels.slice(0, MOST_NAMED - 1).join(comma)} and ${figure(labels.length - MOST_NAMED + 1)} more`;
  return labels.length > 1
    ? `${labels.slice(0, -1).join(comma)} ${word} ${labels.at(-1)}`
    : labels[0];
}

/** The values under each key, with the keys in the order in which they first come. */
function gathered<Key, Value>(items: readonly (readonly [Key, Value])[]): Map<Key, Value[]> {
  const all = new Map<Key, Value[]>();
  for (const [key, value] of items) if (!all.get(key)?.push(value)) all.set(key, [value]);
  return all;
}

export function linesOf(missed: readonly Missed[]): string[] {
  const labelsOf = gathered(
    missed.flatMap(({ label, facts }) => listed(facts).map((each) => [each, label] as const)),
  );
  const isShared = (sentence: string): boolean => (labelsOf.get(sentence)?.length ?? 0) > 1;
  const own = missed.flatMap(({ rank, isAdded, facts }) => {
    const text = joined(listed(facts).filter((sentence) => !isShared(sentence)));
    return text ? `${isAdded ? 'Not on your list' : `Choice ${rank}`}: ${text}` : [];
  });
  const shared = gathered(
    [...labelsOf]
      .filter(([sentence]) => isShared(sentence))
      .map(([sentence, labels]) => [series(labels, 'and'), sentence] as const),
  );
  const causes = gathered(
    missed.flatMap(({ cause, label }) => (cause ? [[cause, label] as const] : [])),
  );
  return [
    ...own,
    ...Array.from(shared, ([where, sentences]) => `For each of ${where}: ${joined(sentences)}`),
    joined(Array.from(causes, ([{ said }, labels]) => said(series(labels, 'or')))),
  ].filter(Boolean);
}
