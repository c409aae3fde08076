// The numeric text of the Glasgow matching tools and of algmatch: counts, then a line per agent.
import { InputError, type Pool, type Preferences } from '@popmatch/graph-core';
import { advice, located, setting } from '@popmatch/graph-core/internal/messages';
import { findTwins, requireWithinLimits } from '@popmatch/graph-core/internal/model';
import { quote } from '@popmatch/graph-core/text';
import { CLOSE_PAREN, COLON, END, LINE_FEED, OPEN_PAREN } from '../bytes/ascii.js';
import { placeAt, syntaxError, type Text } from '../bytes/text.js';
import { Draft } from '../draft.js';
import { Findings, type Run } from '../findings.js';
import { tellDoubt } from '../fit.js';
import { statedLabel } from '../names/group-names.js';
import type { InputFormat } from '../options.js';
import { WordScanner } from './word-scanner.js';

const isLineEnd = (byte: number): boolean => byte === LINE_FEED || byte === END;

function skipEmptyLines(words: WordScanner): void {
  while (words.peek() === LINE_FEED) words.at++;
}

function countsOnLine(words: WordScanner): number[] {
  skipEmptyLines(words);
  const counts = [words.wholeNumber('the number of agents')];
  if (!isLineEnd(words.peek())) counts.push(words.wholeNumber('the size of the second group'));
  if (!isLineEnd(words.peek())) counts.push(words.wholeNumber('the number of lecturers'));
  if (isLineEnd(words.peek())) return counts;
  throw syntaxError(
    words.text,
    words.at,
    'The header has more than three counts.',
    advice`Give the sizes of the groups, or name another format with ${setting('from')}.`,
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

/** The sizes of the groups: `n`, `n m`, `n m k`, `n` and `m` on two lines, or `0`, `n` and `m` on three lines. */
function readSizes(words: WordScanner): number[] {
  let sizes = countsOnLine(words);
  skipEmptyLines(words);
  if (sizes.length === 1 && sizes[0] === 0 && words.peek() !== END) {
    sizes = [countsOnLine(words)[0], countsOnLine(words)[0]];
  }
  const total = sizes.reduce((sum, size) => sum + size);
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

/** Reads `capacity:`, or `minimum: capacity:`. */
function readQuotas(words: WordScanner): { lowerQuota?: number; capacity: number } {
  const first = words.capacity();
  if (!words.skip(COLON) || !hasField(words)) return { capacity: first };
  const capacity = words.capacity();
  words.skip(COLON);
  return { lowerQuota: first, capacity };
}

function declareQuotas(words: WordScanner, draft: Draft, record: number): void {
  const { lowerQuota = 0, capacity } = readQuotas(words);
  draft.setCapacity(record, capacity);
  draft.setMinimum(record, lowerQuota);
}

function readList(words: WordScanner, draft: Draft): void {
  while (!isLineEnd(words.peek())) {
    const isTie = words.skip(OPEN_PAREN);
    draft.add(words.name(draft.names), false);
    while (isTie && !words.skip(CLOSE_PAREN)) draft.add(words.name(draft.names), true);
  }
}

const RANK_PROJECTS = {
  problem:
    'The lecturers seem to rank their own projects (SPA-P), and popmatch does not have that rule.',
  advice: ['Give each lecturer a list of students.'],
};

/** Whether each lecturer lists just the numbers of their own projects, and those are not just their applicants. */
function seemToRankProjects({
  pools = [],
  groups,
  offsets,
  choices,
  nameOf,
}: Preferences): boolean {
  const keyOf = (agents: readonly number[]): string =>
    agents
      .map((agent) => nameOf(agent))
      .sort()
      .join();
  const lists = ({ list = [] }: Pool, agents: readonly number[]): boolean =>
    keyOf(list.flat()) === keyOf(agents);
  const applies = (student: number, { members }: Pool): boolean =>
    choices
      .subarray(offsets[student], offsets[student + 1])
      .some((place) => members.includes(place));
  const applicants = (pool: Pool): number[] =>
    [...Array(groups[0].end).keys()].filter((at) => applies(at, pool));
  return (
    pools.every((pool) => lists(pool, pool.members)) &&
    !pools.every((pool) => lists(pool, applicants(pool)))
  );
}

/** A lecturer's line: its number, its capacity and its list of students. */
function readLecturer(words: WordScanner, draft: Draft): Pool & { members: number[] } {
  const agents = draft.agents();
  skipEmptyLines(words);
  const place = placeAt(words.text, words.at);
  const name = words.word('the number of a lecturer');
  words.skip(COLON);
  const quotas = readQuotas(words);
  const student = (): number => {
    const symbol = words.name(draft.names);
    const agent = agents.bySymbol[0].get(symbol) - 1;
    if (agent < 0 && agents.bySymbol[1].get(symbol) > 0)
      throw new InputError('UNSUPPORTED', RANK_PROJECTS.problem, RANK_PROJECTS.advice, place);
    if (agent < 0) throw agents.missing(draft.names.text(symbol), 0, place);
    return agent;
  };
  const list: number[][] = [];
  while (!isLineEnd(words.peek())) {
    const isTie = words.skip(OPEN_PAREN);
    const tier = [student()];
    while (isTie && !words.skip(CLOSE_PAREN)) tier.push(student());
    list.push(tier);
  }
  return { name, members: [], ...quotas, list, place };
}

/** Student-project allocation: students with lists, projects with a lecturer, and lecturers with lists. */
function readSupervised(words: WordScanner, sizes: number[], findings: Findings): Preferences {
  const draft = new Draft(findings);
  draft.enter(words.text);
  draft.labels.push(statedLabel('students'), statedLabel('projects'));
  const lecturers: string[] = [];
  for (let agent = 0; agent < sizes[0] + sizes[1]; agent++) {
    skipEmptyLines(words);
    const record = draft.declare(Number(agent >= sizes[0]), words.name(draft.names), words.at);
    words.skip(COLON);
    if (agent < sizes[0]) {
      draft.openList(record);
      readList(words, draft);
      draft.closeList(record);
      continue;
    }
    declareQuotas(words, draft, record);
    lecturers.push(words.word("the number of the project's lecturer"));
    if (!isLineEnd(words.peek())) throw words.unexpected('nothing more');
  }
  findings.requireNoFault();
  const pools = new Map<string, Pool & { members: number[] }>();
  for (let at = 0; at < sizes[2]; at++) {
    const pool = readLecturer(words, draft);
    const problem = `The lecturer ${quote(pool.name)} has two lines.`;
    if (pools.has(pool.name))
      throw new InputError('DUPLICATE_AGENT', problem, 'Keep one of them.', pool.place);
    pools.set(pool.name, pool);
  }
  lecturers.forEach((name, project) => {
    const record = sizes[0] + project;
    if (pools.get(name)?.members.push(record)) return;
    findings.fail(
      'UNKNOWN_AGENT',
      `The lecturer ${quote(name)} has no line.`,
      'Mend the number, or add the line.',
      draft.placeOf(record),
    );
  });
  return { ...draft.finish(), places: 'accept-all', pools: [...pools.values()] };
}

interface Reading {
  readonly preferences: Preferences;
  /** Whether it mattered that the second group's lines were or were not taken to have capacities. */
  readonly isAssumed: boolean;
}

function readAs(text: Text, hasCapacities: boolean): Reading {
  const words = new WordScanner(text, true);
  const findings = new Findings();
  const sizes = readSizes(words);
  const done = (preferences: Preferences, isAssumed: boolean): Reading => {
    findings.requireNoFault();
    return { preferences, isAssumed };
  };
  if (sizes.length === 3) return done(readSupervised(words, sizes, findings), false);
  const draft = new Draft(findings);
  draft.enter(text);
  draft.labels.push(...(sizes.length === 1 ? ['roommates'] : ['A', 'B']).map(statedLabel));
  let isAssumed = false;
  sizes.forEach((size, group) => {
    for (let agent = 0; agent < size; agent++) {
      skipEmptyLines(words);
      const symbol = words.name(draft.names);
      const record = draft.declare(group, symbol, words.at);
      const isMarked = words.skip(COLON) && hasField(words);
      isAssumed ||= group === 1 && !isMarked;
      if (isMarked || (group === 1 && hasCapacities)) declareQuotas(words, draft, record);
      draft.openList(record);
      readList(words, draft);
      draft.closeList(record);
    }
  });
  return done(draft.finish(), isAssumed);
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
  return findTwins(preferences, preferences.groups[0].end).marked === 0;
}

/** Without colons, a capacity looks like a first choice. At most one reading has mutual lists. */
function readEither(text: Text, findings: Findings): Preferences {
  const marriage = attempt(text, false);
  if (!(marriage instanceof InputError) && (!marriage.isAssumed || isMutual(marriage)))
    return marriage.preferences;
  const hospitals = attempt(text, true);
  if (!(hospitals instanceof InputError) && isMutual(hospitals)) {
    findings.note('The first number in each list of the second group is its capacity.');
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

export function readGlasgow(
  text: Text,
  format: InputFormat,
  { findings, options }: Run,
): Preferences {
  try {
    const isOpen = format === 'glasgow' || format === 'algmatch';
    const lists = isOpen
      ? readEither(text, findings)
      : readAs(text, format === 'glasgow-hr').preferences;
    if (seemToRankProjects(lists))
      tellDoubt(findings, RANK_PROJECTS, options.onDoubt === 'stop', { file: text.file });
    return lists;
  } catch (error) {
    throw located(error, { file: text.file });
  }
}
