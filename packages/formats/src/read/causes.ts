// Looks at the lists as they were read for one cause that explains many of their mistakes, or that they hide.
import type { Preferences } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { counted, quote } from '@popmatch/graph-core/text';
import { placeOfFile } from '../bytes/text.js';
import type { Run } from '../findings.js';
import { tellDoubt } from '../fit.js';
import { nounIn } from '../names/group-names.js';
import type { Layout } from '../reading/layout.js';
import { ROLES } from '../roles/index.js';
import { says } from '../roles/spec.js';
import { isRankInWords, wordsOf } from '../tables/headers.js';
import { labelOf } from '../tables/table.js';
import { mentions } from '../tables/vocabulary.js';
import type { ReadLists } from './lists.js';
import { checkAnswers } from './second-answers.js';

/** From this share of the rows on, repeated names are too many for second answers. */
const MANY_REPEATS = 0.45;
/** From this share of the choices on, unknown names are too many for typos. */
const MANY_STRANGERS = 0.8;
const SEARCHED_ROWS = 5000;

/** Keeping the last answers would delete half of the input. */
function checkRepeats({ repeats, rowCount }: ReadLists, { table }: Layout, run: Run): void {
  if (repeats < Math.max(2, MANY_REPEATS * rowCount)) return;
  const problem = `${counted(repeats, 'row')} repeat the name of an earlier one, which is too many for second answers.`;
  const mend = advice`If the names are in another column, give it with ${setting('nameColumn')}. If the rows are two groups with the same names, add a column that tells them apart. If each row is somebody else, number them with ${setting('nameColumn', 'none')}.`;
  const place = placeOfFile(table.text);
  if (run.options.keepLast)
    tellDoubt(run.findings, { problem, advice: mend }, run.options.onDoubt === 'stop', place);
  else run.findings.failInstead('DUPLICATE_AGENT', problem, mend, place);
}

/** The names are not misspelt one by one: the tables do not belong together so. */
function checkStrangers({ strangers }: ReadLists, layouts: readonly Layout[], run: Run): void {
  const { findings, options } = run;
  const areMany = strangers >= MANY_STRANGERS && findings.faultCount >= 10;
  if (!areMany || findings.cause || options.choicesAre) return;
  const [first] = findings.errors();
  const names = layouts.map(
    (layout) => `${layout.describe(layout.name) || 'the row numbers'} of ${labelOf(layout.table)}`,
  );
  const problem = `Hardly any choice is among the names, which were taken from ${names.join(' and ')}. For example, ${first.problem}`;
  const mend = advice`Check that these files belong together, and that the choices spell the names as the rows do. If the names are in another column, give it with ${setting('nameColumn')}.`;
  findings.failInstead(first.code, problem, mend, first.places[0]);
}

/** Whether cells start as a header does: with a noun, and soon a word for seats or for a choice. */
export function startsTable([first = '', ...rest]: readonly string[]): boolean {
  const isRole = (cell: string): boolean =>
    says(cell, ROLES.capacity) === 2 || isRankInWords(wordsOf(cell));
  const words = wordsOf(first);
  const isNoun = /^\D{1,20}$/.test(first) && (words === 'name' || nounIn(words) !== undefined);
  return isNoun && !isRankInWords(words) && rest.slice(0, 3).some(isRole);
}

/** People keep two tables on one sheet. Read as one, they give a flood of mistakes, none of which names the cause. */
function checkTableBelow(layout: Layout, { findings }: Run): void {
  const rows = layout.rows();
  for (let row = 0; row < SEARCHED_ROWS && rows.next(); row++) {
    if (findings.faultCount === 0 && !rows.isAfterGap) continue;
    const cells = [0, 1, 2, 3].map((column) => rows.cell(column));
    if (row === 0 || cells[0] === layout.headers[0] || !startsTable(cells)) continue;
    const [problem, mend] = [
      'A second table seems to start here.',
      'Give each table a file or a sheet of its own.',
    ];
    return findings.failInstead('AMBIGUOUS_INPUT', problem, mend, rows.place());
  }
}

/** A form lists the boxes that were ticked in its own order, which is nobody's preference. */
function checkTicks({ tied }: Preferences, layout: Layout, { findings }: Run): void {
  const chosen = layout.all('choice');
  const words = chosen.length === 1 ? wordsOf(layout.headers[chosen[0]]) : '';
  if (mentions(words, 'tick, checkbox*, check boxes, all that apply') && !tied?.includes(1))
    findings.warn(
      `${layout.describe(chosen)} seems to hold ticked boxes, but their order is taken as the order of preference.`,
      'If they are equally good, put each list in parentheses.',
    );
}

/** Names such as "Clay (4)" or "Clay (max 4)" seem to give seats, which only a column or a row can. */
function checkSeatsInNames({ groups, nameOf, capacities }: Preferences, run: Run): void {
  const { findings, options } = run;
  const hasSeats = (agent: number): boolean =>
    /\((max\.? |up to )?\d{1,3}( (seat|place|spot|student)s?)?\)$/i.test(nameOf(agent));
  const group = groups.find(
    ({ start, end }) => end - start > 1 && [start, start + 1, end - 1].every(hasSeats),
  );
  if (group && groups.length > 1 && !capacities && options.capacity === undefined)
    findings.warn(
      `The number in a name such as ${quote(nameOf(group.start))} is not read as its seats.`,
      advice`If it is meant so, give the seats with ${setting('capacities')}.`,
    );
}

export function checked(lists: ReadLists, layouts: readonly Layout[], run: Run): ReadLists {
  const [own, places] = (['lists', 'places'] as const).map((holds) =>
    layouts.filter(({ reading }) => reading.holds === holds),
  );
  checkRepeats(lists, own[0], run);
  checkStrangers(lists, [...own, ...places], run);
  if (places.length === 0) checkSeatsInNames(lists.preferences, run);
  for (const layout of own) {
    checkTicks(lists.preferences, layout, run);
    checkTableBelow(layout, run);
    checkAnswers(layout, run, lists.repeats);
  }
  return lists;
}
