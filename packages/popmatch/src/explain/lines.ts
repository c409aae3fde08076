// The lines of a letter. What holds for several choices is said once, for all of them.
import { gathered } from '@popmatch/graph-core/internal/event';
import { figure } from '@popmatch/graph-core/text';
import type { Cause } from './aims.js';
import type { Reason } from './explanation.js';

/** One sentence or several, of which the empty ones are left out. */
export type Sentences = string | Named | readonly Sentences[];

/** A sentence that names its choice, with the same for any choice. A long letter says that once. */
interface Named {
  readonly named: string;
  readonly general: string;
}

/** Above this many missed choices, a letter is long. */
const MOST_IN_FULL = 5;

function listed(some: Sentences, form: keyof Named = 'named'): string[] {
  if (typeof some === 'string') return [some].filter(Boolean);
  return 'named' in some ? [some[form]] : some.flatMap((each) => listed(each, form));
}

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
function valuesByKey<Key, Value>(items: readonly (readonly [Key, Value])[]): Map<Key, Value[]> {
  return new Map(
    Array.from(
      gathered(items, ([key]) => key),
      ([key, some]) => [key, some.map(([, value]) => value)],
    ),
  );
}

export function linesOf(all: readonly Missed[]): string[] {
  const form = all.length > MOST_IN_FULL ? 'general' : 'named';
  const missed = all.map((each) => ({ ...each, facts: listed(each.facts, form) }));
  const labelsOf = valuesByKey(
    missed.flatMap(({ label, facts }) => listed(facts).map((each) => [each, label] as const)),
  );
  const isShared = (sentence: string): boolean => (labelsOf.get(sentence)?.length ?? 0) > 1;
  const own = missed.flatMap(({ rank, isAdded, facts }) => {
    const text = joined(listed(facts).filter((sentence) => !isShared(sentence)));
    return text ? `${isAdded ? 'Not on your list' : `Choice ${rank}`}: ${text}` : [];
  });
  const shared = valuesByKey(
    [...labelsOf]
      .filter(([sentence]) => isShared(sentence))
      .map(([sentence, labels]) => [series(labels, 'and'), sentence] as const),
  );
  const causes = valuesByKey(
    missed.flatMap(({ cause, label }) => (cause ? [[cause, label] as const] : [])),
  );
  return [
    ...own,
    ...Array.from(shared, ([where, sentences]) => `For each of ${where}: ${joined(sentences)}`),
    joined(Array.from(causes, ([{ said }, labels]) => said(series(labels, 'or')))),
  ].filter(Boolean);
}

/** The facts about one choice, and what decided. */
export type Because = [reason: Reason, facts: Sentences, cause?: Cause];
