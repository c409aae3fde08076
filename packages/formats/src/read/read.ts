// From tables and one reading to preferences. Nothing here guesses: a cell that does not fit the reading
// is a mistake, and is recorded.
import { type Preferences, withVoters } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { Findings, type Run } from '../findings.js';
import { withoutSkips } from '../reading/header.js';
import { Layout } from '../reading/layout.js';
import type { Reading } from '../reading/reading.js';
import { withSilentGroupAsPlaces } from '../settle.js';
import type { Table } from '../tables/table.js';
import { quoted } from '../wording.js';
import { account } from './account.js';
import { checked } from './causes.js';
import { type ReadLists, readLists } from './lists.js';
import { withPairs } from './pair-tables.js';
import { withPlaces } from './places.js';
import { withPools } from './pools.js';
import { checkUnusedColumns } from './unused-columns.js';

/** A reading, with the tables that it is about in the same order. */
export interface Bound {
  readonly reading: Reading;
  /** As they were loaded, or turned if the reading says so. */
  readonly tables: readonly Table[];
  /** The rows that are called like a total, but were taken for data. */
  readonly namesakes?: readonly string[];
}

export function layoutsOf({ reading, tables }: Bound): Layout[] {
  return reading.tables.map((each, at) => new Layout(withoutSkips(tables[at], each), each));
}

/** Pools hold the second group. If that is to vote, the places are the first, and change sides now. */
function withPlacesSecond(preferences: Preferences, voters: string | undefined): Preferences {
  const turned = voters === undefined ? preferences : withVoters(preferences, voters);
  return turned.groups === preferences.groups ? preferences : turned;
}

/** The tables without lists, in the order in which each needs the earlier ones. */
const OTHER_TABLES = ['places', 'people', 'pins', 'exclusions', 'costs', 'pools'] as const;

/** A mistake in one table does not keep the others from being checked. */
function withOtherTables(
  lists: Preferences,
  layouts: readonly Layout[],
  arePlacesKnown: boolean,
  run: Run,
): Preferences {
  let so = lists;
  const needsTraits = layouts.some((layout) => layout.first('eligible') >= 0);
  for (const holds of needsTraits ? new Set(['people' as const, ...OTHER_TABLES]) : OTHER_TABLES)
    for (const layout of layouts.filter(({ reading }) => reading.holds === holds)) {
      try {
        if (holds === 'places' || holds === 'people') so = withPlaces(so, layout, run);
        else if (holds !== 'pools') so = withPairs(so, layout, holds, run);
        else so = withPools(withPlacesSecond(so, run.options.voters), layout, run, arePlacesKnown);
      } catch (error) {
        run.findings.caught(error);
      }
    }
  return so;
}

/** Tells what was decided about single names. */
function tellNames({ reading: { aliases = [] }, namesakes = [] }: Bound, findings: Findings): void {
  const [blanks, alias] = [
    aliases.flatMap(({ from, to }) => (to ? [] : from)),
    aliases.find(({ to }) => to),
  ];
  const keep = advice`If it is a place, use ${setting('corrections', `${blanks[0]}=${blanks[0]}`)}.`;
  if (blanks.length > 0) findings.warn(`Took ${quoted(blanks)} for no choice.`, keep);
  if (alias)
    findings.note(
      `Took each choice for the place that it names in part, as ${quote(alias.from)} for ${quote(alias.to)}.`,
    );
  const problem = `Read ${quoted(namesakes)} like any other row, as the cells do not look like a summary.`;
  if (namesakes.length > 0) findings.warn(problem, 'If it is a summary, remove it.');
}

/** `given` are the lists, if they came in a format that is no table. Mistakes go to the findings. */
export function read(
  bound: Bound,
  { options, findings }: Run,
  given?: Preferences,
): Pick<ReadLists, 'preferences' | 'strangers'> {
  const { reading, tables } = bound;
  const corrections = [...(reading.aliases ?? []), ...(options.corrections ?? [])];
  const run = { options: { ...options, corrections }, findings };
  const layouts = layoutsOf(bound);
  layouts.forEach((layout, at) => account(layout, tables[at], run));
  tellNames(bound, findings);
  const lists = given
    ? { preferences: given, strangers: 0 }
    : checked(readLists(reading, layouts, run), layouts, run);
  let { preferences } = lists;
  const isListed =
    reading.choicesAre !== 'places' || reading.tables.some(({ holds }) => holds === 'places');
  // Once one cause explains the mistakes in the lists, the other tables would only add more that follow from it.
  if (!findings.cause)
    preferences = withOtherTables(
      given ?? withSilentGroupAsPlaces(preferences, findings),
      layouts,
      isListed,
      run,
    );
  const before = findings.cause ? new Findings() : findings;
  for (const layout of layouts.filter((each) => each.reading.holds !== 'unused'))
    checkUnusedColumns(preferences, layout, layouts, { ...run, findings: before });
  // A rule that is not read, such as periods, may be the very cause.
  if (before !== findings && findings.cause === 'DUPLICATE_AGENT' && before.faultCount > 0)
    findings.replaceWith(before);
  return { preferences, strangers: lists.strangers };
}
