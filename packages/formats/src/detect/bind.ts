// Turns a proposal into a whole reading, with a role for every column of every table.
import { quote } from '@popmatch/graph-core/text';
import { distinct, shareOf } from '../collections.js';
import { groupCalled, nameOfText } from '../names/group-names.js';
import type { Correction } from '../options.js';
import { nounsIn } from '../read/labels.js';
import type { Bound } from '../read/read.js';
import { type Reading, UNCONFIRMED } from '../reading/reading.js';
import { isAbout } from '../roles/event/eligible.js';
import { ROLES } from '../roles/index.js';
import { FACT } from '../roles/trait.js';
import type { ReadSettings } from '../settings.js';
import { wordsOf } from '../tables/headers.js';
import {
  asNames,
  columnsAs,
  columnsOf,
  eventSurroundings,
  namesAs,
  type ReadTable,
  readTable,
} from './column-roles.js';
import { aliasesOf, hasWholeNames, looseFinder, placeholdersIn } from './loose-names.js';
import type { Proposal } from './markets/proposal.js';
import { agentTest, type Known, placeTables, poolsAmong, withOtherTables } from './other-tables.js';
import type { PossibleLists } from './shapes/lists.js';
import type { Column } from './table/column.js';
import { anyOf, namesAmong } from './table/sample.js';

function knownOf({ sides, choicesAre }: Proposal): Known {
  const [first, second] = sides;
  const people = first.lists.sample.namesIn(first.name);
  const chosen =
    choicesAre === 'roommates' || first.group
      ? people
      : namesAmong((second ?? first).lists.mentions);
  const places =
    second && second.lists.listsIn !== 'columns'
      ? second.lists.sample.namesIn(second.name)
      : chosen;
  const words = sides.flatMap(({ table, name, group }) => [
    nameOfText(table.table.text),
    ...nounsIn(name[0]?.header),
    ...(group?.filled ?? []),
  ]);
  const groups = distinct([...words, 'people', 'places']).flatMap((name) => (name ? { name } : []));
  const { sample, taken } = first.lists;
  const open = [...sample.free([...first.name, ...taken.keys()]), ...sample.statedAs('trait')];
  const inRows = [
    ...open.filter((column) => column.says(ROLES.period) === 2),
    ...sample.statedAs('period'),
  ];
  const echoes = {
    facts: open
      .filter((column) => column.stated ?? column.says(FACT) === 2)
      .map(({ words: own }) => own),
    periods: distinct(
      [
        ...[...taken.values()].flatMap(({ period }) => period ?? []),
        ...inRows.flatMap(({ filled }) => filled),
      ].map(wordsOf),
    ),
  };
  return {
    isPerson: people.has,
    isPlace: places.has,
    isOneSided: choicesAre === 'places',
    groups,
    echoes,
  };
}

/** A fact about the people that a column of the places asks for is a trait. */
function takeAskedTraits(
  { sample, taken }: Pick<PossibleLists, 'sample' | 'taken'>,
  places: readonly ReadTable[],
): void {
  const asking = places.flatMap((each) => columnsAs('eligible', each));
  for (const column of sample.free([...taken.keys()]))
    if (asking.some(({ words }) => isAbout(words, column.words)))
      taken.set(column, { role: 'trait' });
}

/** A side's table, and those that stand below it. */
function sideTables(
  { sides, others }: Proposal,
  side: number,
  known: Known,
  places: readonly ReadTable[],
): ReadTable[] {
  const { lists, name, group } = sides[side];
  const { sample, shape, listsIn } = lists;
  const taken = new Map([...asNames(name), ...lists.taken]);
  // With a table for each side, a group column counts only if it names the table's one group.
  const isLabel = (column: Column): boolean =>
    column.says(ROLES.group) === 2 && column.distinct === 1;
  const label = sides.length === 2 ? sample.free([...taken.keys()]).find(isLabel) : group;
  if (label) taken.set(label, { role: 'group' });
  if (side === 0) takeAskedTraits({ sample, taken }, places);
  const partners = sides.at(side - 1)?.table.table.text;
  const columns = columnsOf(sample, taken, {
    ...eventSurroundings(sample, taken, {
      isOneSided: known.isOneSided,
      echoes: side === 1 ? known.echoes : undefined,
    }),
    isPool: poolsAmong(others),
    rowsAre: side === 0 || listsIn === 'columns' ? 'people' : 'places',
    isPairs: shape === 'pairs',
    isPartner: group ? agentTest(known) : side === 0 ? known.isPlace : known.isPerson,
    partners: sides.length === 2 && partners ? wordsOf(nameOfText(partners)) : undefined,
  });
  const isWhole =
    known.isOneSided && !others.some(({ holds }) => holds === 'places') && hasWholeNames(lists);
  const how = {
    ...{ shape, ...(side === 1 && { side: 2 as const }) },
    ...{ ...(listsIn && { listsIn }), ...(isWhole && { hasWholeNames: true }) },
  };
  return [sample, ...sample.stack].map((each) => {
    const own = each.headers.map((header, at) => ({ ...(columns[at] ?? UNCONFIRMED), header }));
    return readTable(each, 'lists', own, how);
  });
}

/** Two grids with the same rows look alike, so only their names can show that the rows' side came second. */
function refuseSwappedGrids({ sides }: Proposal): void {
  const groups = sides.map(({ table }) => ({ name: nameOfText(table.table.text) }));
  const rows = (sides[0].name[0]?.header ?? '').split(/[\\/]/)[0].trim();
  if (sides[1]?.lists.listsIn !== 'columns' || groupCalled(groups, rows) !== 1) return;
  const problem = `The rows are headed ${quote(rows)}, but this grid seems to hold the lists of ${quote(groups[0].name)}.`;
  throw sides[0].lists.sample.refusal(problem, `Give the grid of ${quote(groups[1].name)} first.`);
}

function aliasesFor(lists: PossibleLists, places: readonly ReadTable[]): Correction[] {
  const isPlace = anyOf(places.flatMap((each) => namesAs('name', each)));
  const blanks = placeholdersIn(lists).flatMap((from) => (isPlace(from) ? [] : { from, to: '' }));
  if (places.length === 0 || !(shareOf(lists.mentions, isPlace) <= 0.2)) return blanks;
  return [
    ...blanks,
    ...aliasesOf(lists, looseFinder(places[0].sample, columnsAs('name', places[0]))),
  ];
}

export function boundOf(
  found: readonly ReadTable[],
  { encoding }: ReadSettings,
  rest?: Partial<Reading>,
): Bound {
  const used = found.filter(({ reading }) => reading.holds !== 'unused');
  return {
    reading: {
      version: 1,
      ...rest,
      ...(encoding && { encoding }),
      tables: found.map(({ reading }) => reading),
    },
    tables: found.map(({ sample }) => sample.given),
    namesakes: used.flatMap(({ sample }) => sample.data.textsOf('namesake')),
  };
}

export function bind(proposal: Proposal, options: ReadSettings): Bound {
  refuseSwappedGrids(proposal);
  const { choicesAre, others } = proposal;
  const [chosen, { lists }] = [knownOf(proposal), proposal.sides[0]];
  const found = placeTables(others, chosen, options);
  const places = [...found.values()].filter(
    ({ reading }) => reading.holds === 'places' && chosen.isOneSided,
  );
  const isPlace = anyOf([
    { has: chosen.isPlace },
    ...places.flatMap((each) => namesAs('name', each)),
  ]);
  const known = { ...chosen, isPlace };
  const sides = proposal.sides.flatMap((_, side) =>
    sideTables(proposal, side, known, [...found.values()]),
  );
  const owners = sides.flatMap((each) => namesAs('supervisor', each));
  const aliases = chosen.isOneSided && !lists.isGrid ? aliasesFor(lists, places) : [];
  const all = [...sides, ...withOtherTables(others, found, known, options, owners)];
  return boundOf(all, options, { choicesAre, ...(aliases.length > 0 && { aliases }) });
}
