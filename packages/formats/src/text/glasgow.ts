// The numeric text of the Glasgow matching tools and of algmatch: counts, then a line per agent.
import {
  buildInstance,
  InputError,
  type Preferences,
  requireWithinLimits,
} from '@popmatch/graph-core';
import { advice, located, setting } from '@popmatch/graph-core/internal';
import { CLOSE_PAREN, COLON, END, LINE_FEED, OPEN_PAREN } from '../bytes/ascii.js';
import { placeAt, syntaxError, type Text } from '../bytes/text.js';
import { Draft } from '../draft.js';
import type { InputFormat, Remarks } from '../options.js';
import { WordScanner } from './word-scanner.js';

const isLineEnd = (byte: number): boolean => byte === LINE_FEED || byte === END;

function skipEmptyLines(words: WordScanner): void {
  while (words.peek() === LINE_FEED) words.at++;
}

function countsOnLine(words: WordScanner): number[] {
  skipEmptyLines(words);
  const counts = [words.wholeNumber('the number of agents')];
  if (!isLineEnd(words.peek())) counts.push(words.wholeNumber('the size of the second group'));
  if (isLineEnd(words.peek())) return counts;
  throw syntaxError(
    words.text,
    words.at,
    'The header has more than two counts. Three mark student-project allocation with lecturers, which is not supported.',
    advice`Give the sizes of at most two groups, or name another format with ${setting('from')}.`,
  );
}

function countLines(text: Text, from: number): number {
  const words = new WordScanner(text, true);
  let lines = 0;
  for (words.at = from, skipEmptyLines(words); words.peek() !== END; skipEmptyLines(words)) {
    lines++;
    while (!isLineEnd(words.peek())) words.at++;
  }
  return lines;
}

/** Takes the next line if it holds only a count, and that many lines follow the first group's. */
function takeSecondSize(words: WordScanner, first: number, lines: number): number | undefined {
  const start = words.at;
  if (!/\d/.test(String.fromCharCode(words.peek()))) return undefined;
  const second = words.wholeNumber('the number of an agent');
  if (isLineEnd(words.peek()) && second > 0 && lines === first + second + 1) return second;
  words.at = start;
  return undefined;
}

/** The sizes of the groups: `n`, `n m`, `n` and `m` on two lines, or `0`, `n` and `m` on three lines. */
function readSizes(words: WordScanner): number[] {
  let sizes = countsOnLine(words);
  skipEmptyLines(words);
  if (sizes.length === 1 && sizes[0] === 0 && words.peek() !== END) {
    sizes = [countsOnLine(words)[0], countsOnLine(words)[0]];
  }
  const total = sizes[0] + (sizes[1] ?? 0);
  requireWithinLimits(total, 0, placeAt(words.text, 0));
  const lines = countLines(words.text, words.at);
  if (lines === total) return sizes;
  const second =
    sizes.length === 1 && lines > total ? takeSecondSize(words, total, lines) : undefined;
  if (second !== undefined) return [total, second];
  if (sizes.length === 1 && lines === 2 * total) return [total, total];
  const problem = `The header promises ${total} agents, but ${lines} lines follow.`;
  throw syntaxError(
    words.text,
    0,
    problem,
    'Give each agent one line that starts with its number.',
  );
}

/** Whether a number and a colon come next. */
function hasField(words: WordScanner): boolean {
  const start = words.at;
  if (isLineEnd(words.peek()) || words.peek() === OPEN_PAREN) return false;
  words.word('a number');
  const isField = words.peek() === COLON;
  words.at = start;
  return isField;
}

function readCapacity(words: WordScanner, name: () => string): number {
  const seats = words.capacity();
  if (!words.skip(COLON) || !hasField(words)) return seats;
  words.refuseLowerQuota(name(), seats);
  const upper = words.capacity();
  words.skip(COLON);
  return upper;
}

function readList(words: WordScanner, draft: Draft): void {
  while (!isLineEnd(words.peek())) {
    const isTie = words.skip(OPEN_PAREN);
    draft.add(words.name(draft.names), false);
    while (isTie && !words.skip(CLOSE_PAREN)) draft.add(words.name(draft.names), true);
  }
}

interface Reading {
  readonly preferences: Preferences;
  /** Whether it mattered that the second group's lines were or were not taken to have capacities. */
  readonly isAssumed: boolean;
}

function readAs(text: Text, hasCapacities: boolean): Reading {
  const words = new WordScanner(text, true);
  const draft = new Draft();
  draft.enter(text);
  const sizes = readSizes(words);
  draft.groupNames.push(...(sizes.length === 1 ? ['roommates'] : ['A', 'B']));
  let isAssumed = false;
  sizes.forEach((size, group) => {
    for (let agent = 0; agent < size; agent++) {
      skipEmptyLines(words);
      const symbol = words.name(draft.names);
      const record = draft.declare(group, symbol, words.at);
      const isMarked = words.skip(COLON) && hasField(words);
      isAssumed ||= group === 1 && !isMarked;
      if (isMarked || (group === 1 && hasCapacities)) {
        draft.setCapacity(
          record,
          readCapacity(words, () => draft.names.text(symbol)),
        );
      }
      draft.openList(record);
      readList(words, draft);
      draft.closeList(record);
    }
  });
  return { preferences: draft.finish(), isAssumed };
}

function attempt(text: Text, hasCapacities: boolean): Reading | InputError {
  try {
    return readAs(text, hasCapacities);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function isMutual({ preferences }: Reading): boolean {
  return buildInstance(preferences, { method: 'order' }).warnings.length === 0;
}

/** Without colons, a capacity looks like a first choice. At most one reading has mutual lists. */
function readEither(text: Text, { notes }: Remarks): Preferences {
  const marriage = attempt(text, false);
  if (!(marriage instanceof InputError) && (!marriage.isAssumed || isMutual(marriage)))
    return marriage.preferences;
  const hospitals = attempt(text, true);
  if (!(hospitals instanceof InputError) && isMutual(hospitals)) {
    notes.push('The first number in each list of the second group is its capacity.');
    return hospitals.preferences;
  }
  if (hospitals instanceof InputError) {
    if (marriage instanceof InputError) throw marriage;
    if (hospitals.code === 'SYNTAX') return marriage.preferences;
  }
  throw new InputError(
    'AMBIGUOUS_INPUT',
    'The lines of the second group may or may not start with a capacity.',
    advice`Use ${setting('from', 'glasgow-hr')} if they do, or ${setting('from', 'glasgow-sm')} if they do not.`,
    { file: text.file },
  );
}

export function readGlasgow(text: Text, format: InputFormat, remarks: Remarks): Preferences {
  try {
    if (format === 'glasgow' || format === 'algmatch') return readEither(text, remarks);
    return readAs(text, format === 'glasgow-hr').preferences;
  } catch (error) {
    throw located(error, { file: text.file });
  }
}
