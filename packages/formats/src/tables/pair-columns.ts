// Picks the columns of a table with a row per pair. It may give both sides' ranks:
//
//     student, project, student rank, project rank
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { placeOfFile } from '../bytes/text.js';
import { fold } from '../names/fold.js';
import { isNumber, isValue, rankInWords } from './cells.js';
import type { Candidates } from './choice-columns.js';
import { cellsOf, shareOf } from './evidence.js';
import { HEADERS, isFormData } from './headers.js';
import type { Layout } from './layout.js';
import { namesakesOf } from './namesakes.js';
import { rowsFrom } from './table.js';

export interface PairColumns {
  readonly candidate: number;
  /** -1 if there is none, so that the order of the rows counts. */
  readonly value: number;
  readonly kind: 'ranks' | 'scores';
  readonly cost: number;
  /** The candidate's rank or score of the row's agent, or -1. */
  readonly reverse: number;
}

/** The column whose cells name the most candidates; otherwise the first that is not about the agent. */
function candidateColumn(layout: Layout, { has, isSure }: Candidates): number {
  const { columns } = layout;
  const headed = columns.takeFirst('candidate', (words) => HEADERS.candidate.test(words));
  if (headed >= 0) return headed;
  const filled = columns
    .free()
    .filter(
      (column) => !isFormData(columns.words[column] ?? '') && cellsOf(layout, column).length > 0,
    );
  const [first, second] = layout.table.sample
    .slice(layout.firstRow)
    .flatMap(({ cells }, row, all) =>
      row > 0 && cells[layout.name[0]] === all[row - 1].cells[layout.name[0]]
        ? [all[row - 1].cells, cells]
        : [],
    );
  const varying = filled.filter((column) => first?.[column] !== second?.[column]);
  const among = varying.length > 0 ? varying : filled;
  const named =
    among.length > 1 && isSure
      ? among.find((column) => shareOf(cellsOf(layout, column), has) >= 0.5)
      : undefined;
  const isValueOfPair = (column: number): boolean =>
    columns.isChoice(column) && cellsOf(layout, column).every(isNumber);
  const likely = named ?? among.find((column) => !isValueOfPair(column)) ?? among[0];
  return columns.take(likely ?? -1, 'candidate');
}

/** The share of the agents in column `owner` whose values in `value` start at 1, as their own ranks would. */
function startsAtOne({ table, firstRow }: Layout, owner: number, value: number): number {
  const firsts = new Map<string, number>();
  for (const rows = rowsFrom(table, firstRow); rows.next();) {
    const name = fold(rows.cell(owner));
    firsts.set(name, (firsts.get(name) ?? 0) + Number(rows.plainNumber(value) === 1));
  }
  return shareOf([...firsts.values()], (count) => count === 1);
}

/** The columns such as "Choice" that count each agent's rows, and so name no candidate. */
function countingColumns(layout: Layout): number[] {
  const { columns, name } = layout;
  const free = columns.free();
  return free.filter((column) => {
    const cells = columns.isChoice(column) && free.length > 1 ? cellsOf(layout, column) : [];
    if (shareOf(cells, isValue) !== 1) return false;
    return (
      cells.every((cell) => /^\S+( \S+)?$/.test(cell) && rankInWords(cell) >= 0) ||
      (/^choice( (number|no|nr))?$/.test(columns.words[column]) &&
        startsAtOne(layout, name[0], column) >= 0.9)
    );
  });
}

/** Ranks that start at 1 for each candidate, and not for each agent, are the candidates' own. */
function refuseTurnedPairs(layout: Layout, candidate: number, value: number): void {
  const { columns, name, table, firstRow } = layout;
  // Only the first rows are in the sample, so they decide whether a full look is worth it.
  const ones = table.sample.slice(firstRow).filter(({ cells }) => cells[value] === '1');
  const countIn = (column: number): number => new Set(ones.map(({ cells }) => cells[column])).size;
  if (
    columns.isStated(name[0]) ||
    columns.isStated(candidate) ||
    /^agent$/.test(columns.words[name[0]] ?? 'agent') ||
    countIn(name[0]) >= countIn(candidate) ||
    startsAtOne(layout, candidate, value) < 1 ||
    startsAtOne(layout, name[0], value) > 0.7 ||
    namesakesOf(layout)
  )
    return;
  const [own, other] = [name[0], candidate].map((column) => columns.spell(column));
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `The ranks start at 1 for each of ${columns.describe([candidate])}, so they may not be given by ${columns.describe(name)}.`,
    advice`Say who ranks, with ${setting('nameColumn', other)} or ${setting('nameColumn', own)}.`,
    placeOfFile(table.text),
  );
}

/** Of two columns of ranks or scores, the agent's own first; or nothing, if neither cells nor headers say. */
function bothSides(
  layout: Layout,
  candidate: number,
  values: number[],
  isRanks: boolean,
): number[] {
  const { columns, name } = layout;
  const [own, other] = [name[0], candidate].map((column) =>
    (columns.words[column] ?? '').replace(/ (id|name)$/, ''),
  );
  const isAbout = (noun: string, column: number): boolean =>
    noun !== '' && (columns.words[column] ?? '').startsWith(`${noun} `);
  const turns = [values, values.toReversed()];
  const stated = turns.find(
    ([first, second]) => columns.isStated(first) && !columns.isStated(second),
  );
  if (stated) return isAbout(own, stated[1]) || isAbout(other, stated[1]) ? stated : [];
  const fits = turns.map(([first, second]) =>
    isRanks ? startsAtOne(layout, name[0], first) + startsAtOne(layout, candidate, second) : 0,
  );
  if (Math.abs(fits[0] - fits[1]) >= 0.3 && Math.max(...fits) > 1.2)
    return turns[Number(fits[1] > fits[0])];
  // "Student rank" may be a rank by the student or of the student. "Student's rank" is by.
  return (
    turns.find(([first, second]) => isAbout(`${own} s`, first) && isAbout(`${other} s`, second)) ??
    []
  );
}

/** `mayBeBoth`: the table is the only one with lists, so a second value may be the other side's. */
export function pairColumns(
  layout: Layout,
  candidates: Candidates,
  mayBeBoth: boolean,
): PairColumns {
  const { columns, table } = layout;
  const headed = (pattern: RegExp): number[] =>
    columns.free().filter((column) => pattern.test(columns.words[column] ?? ''));
  const stated = [...columns.all('rank'), ...columns.all('score')];
  const [ranks, scores] = [headed(HEADERS.rank), headed(HEADERS.score)];
  if (stated.length + ranks.length + scores.length === 0) ranks.push(...countingColumns(layout));
  const isRanks = stated.length > 0 ? columns.roleOf(stated[0]) === 'rank' : ranks.length > 0;
  const role = isRanks ? 'rank' : 'score';
  const found =
    stated.length > 0 ? [...stated, ...(isRanks ? ranks : scores)] : [...ranks, ...scores];
  const unsure =
    found.length > 0
      ? found
      : columns
          .free()
          .filter((column) => shareOf(cellsOf(layout, column), isNumber) === 1)
          .sort((a, b) => Number(columns.isChoice(a)) - Number(columns.isChoice(b)))
          .slice(-1);
  for (const column of found) if (columns.isFree(column)) columns.take(column, role);
  const cost = columns.takeFirst('cost', (words) => HEADERS.cost.test(words));
  const candidate = candidateColumn(layout, candidates);
  const isAlike = stated.length > 0 || ranks.length === 0 || scores.length === 0;
  const both =
    mayBeBoth && isAlike && found.length === 2 && candidate >= 0
      ? bothSides(layout, candidate, found, isRanks)
      : [];
  const values = both.length > 0 ? both : stated.length > 0 ? stated : found;
  for (const column of found) if (!values.includes(column)) columns.release(column);
  if (mayBeBoth && isRanks && candidate >= 0 && values.length === 1 && both.length === 0)
    refuseTurnedPairs(layout, candidate, values[0]);
  if (candidate >= 0 && (values.length === 1 || both.length > 0))
    return {
      candidate,
      value: values[0],
      kind: isRanks ? 'ranks' : 'scores',
      cost,
      reverse: both[1] ?? -1,
    };
  if (candidate >= 0 && unsure.every((column) => column === candidate) && found.length === 0)
    return { candidate, value: -1, kind: 'ranks', cost, reverse: -1 };
  const [rank, score] = [ranks[0] ?? unsure[0], scores[0] ?? unsure[0]].map((column) =>
    column === undefined ? undefined : columns.spell(column),
  );
  const isTwo = found.length === 2 && isAlike;
  throw new InputError(
    'AMBIGUOUS_INPUT',
    isTwo
      ? `It is not clear which of ${columns.describe(found)} is given by ${columns.describe(layout.name)}.`
      : 'The table does not show one column of candidates and one of ranks or of scores.',
    isTwo
      ? advice`Name it with ${setting(`${role}Column`, columns.spell(found[0]))} or ${setting(`${role}Column`, columns.spell(found[1]))}.`
      : advice`Use ${setting('rankColumn', rank)} if 1 is best or ${setting('scoreColumn', score)} if higher is better, and ${setting('candidateColumn')} if needed.`,
    placeOfFile(table.text),
  );
}
