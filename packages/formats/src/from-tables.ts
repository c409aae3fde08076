// What is loaded when a run has a table to read: it finds or follows a reading, and reads by it.
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { choose, clearOutcome } from './detect/choose.js';
import { detectBeside } from './detect/detect.js';
import { mayBeTransposed } from './detect/guesses.js';
import { Findings, type Found } from './findings.js';
import { isComplete, mendOf, merged } from './mends.js';
import {
  hasOnePlace,
  isSound,
  type OtherLists,
  type Outcome,
  outcomeOf,
  peopleIn,
} from './read/outcome.js';
import { layoutsOf } from './read/read.js';
import { follow } from './reading/follow.js';
import type { ReadSettings } from './settings.js';
import type { Given } from './tables/load.js';
import { labelOf } from './tables/table.js';

export { layoutsOf } from './read/read.js';
export { loadTables } from './tables/load.js';

/** Trying an option takes a whole reading, so only the first ones are offered. */
const MOST_ADVISED = 6;

/** Whether an option settles what it was suggested for, without losing people or leaving a single place. */
function helps(before: Outcome, { problem }: Found, after: Outcome | undefined): boolean {
  if (!after?.preferences || after.findings.errors().some((each) => each.problem === problem))
    return false;
  const isNoWorse = before.findings.cause
    ? isSound(after)
    : after.findings.faultCount <= before.findings.faultCount && !after.findings.cause;
  return (
    isNoWorse && peopleIn(after) >= peopleIn(before) && (!hasOnePlace(after) || hasOnePlace(before))
  );
}

/** Tries each option that a message suggests, and takes out those that do not help. */
function tryAdvice(
  outcome: Outcome,
  options: ReadSettings,
  by: (options: ReadSettings) => Outcome | undefined,
): void {
  const { findings } = outcome;
  const errors = findings.errors();
  const told =
    errors.length > 0 ? errors : findings.remarks.filter(({ level }) => level === 'warning');
  const tried = new Set<string>();
  for (const each of told.filter(({ fixes }) => !fixes.some(({ detail }) => detail)))
    for (const piece of each.advice.filter(isComplete)) {
      if (tried.size >= MOST_ADVISED || tried.size === tried.add(JSON.stringify(piece)).size)
        continue;
      if (!helps(outcome, each, by(merged(options, mendOf([piece]).options))))
        findings.withdraw(piece);
    }
}

/** `lists` are given if they came in a format that is no table. */
export function readTables(
  given: readonly Given[],
  options: ReadSettings,
  file: string,
  lists?: OtherLists,
): Outcome {
  const unasked = (some: ReadSettings): Outcome | undefined => {
    const { reading } = some;
    if (reading)
      return outcomeOf((findings) => follow(reading, given, some, findings), some, file, lists);
    return (
      lists && outcomeOf(() => detectBeside(given, some, lists.preferences), some, file, lists)
    );
  };
  const guess = (): Outcome => {
    try {
      return choose({ given, file }, options);
    } catch (error) {
      const findings = new Findings();
      findings.caught(error);
      return { findings, strangers: 1 };
    }
  };
  const outcome = unasked(options) ?? guess();
  const turned = given.find(({ table, as }) => !as && mayBeTransposed(table));
  // Where doubts do not stop the reading, they are still told.
  if (turned && options.onDoubt !== 'stop' && options.transpose === undefined && !options.reading)
    outcome.findings.warn(
      `Each list of ${labelOf(turned.table)} may run down a column.`,
      advice`If so, use ${setting('transpose')}.`,
    );
  tryAdvice(outcome, options, (some) => unasked(some) ?? clearOutcome({ given, file }, some));
  return outcome;
}

/** The names in the tables of places, for lists in a format that does not declare them. */
export function placeNames(given: readonly Given[], options: ReadSettings): string[] {
  const bound = options.reading
    ? follow(options.reading, given, options, new Findings())
    : detectBeside(
        given.filter(({ as }) => as === 'capacities'),
        { ...options, capacity: 1 },
      );
  const names: string[] = [];
  for (const layout of layoutsOf(bound).filter(({ reading }) => reading.holds === 'places'))
    for (const rows = layout.rows(); rows.next();) names.push(layout.nameAt(rows));
  return names.filter((name) => name !== '');
}
