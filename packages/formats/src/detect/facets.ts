// The respects in which readings differ: how to ask about each, and the options that pick one reading.
import type { Setting } from '@popmatch/graph-core';
import { setting } from '@popmatch/graph-core/internal/messages';
import { distinct, grouped } from '../collections.js';
import { NO_NAMES, settingFor } from '../reading/stated.js';
import type { Role } from '../roles/index.js';
import { lettersOf } from '../tables/table.js';
import type { Proposal, Side } from './markets/proposal.js';
import { type Facet, FACETS, type PossibleLists } from './shapes/lists.js';
import type { Column } from './table/column.js';

interface FacetSpec {
  /** The options that state this respect of a reading. Readings differ in it if these do. */
  readonly settingsOf: (proposal: Proposal, among: readonly Proposal[]) => Setting[];
  /** What is open, if the readings differ in it. */
  readonly question: string | ((among: readonly Proposal[]) => string);
}

const takenAs = ({ taken, columns }: PossibleLists, role: Role): Column[] =>
  columns.filter((column) => taken.get(column)?.role === role);

const periodsOf = ({ taken }: PossibleLists): string[] =>
  distinct([...taken.values()].flatMap(({ period }) => period ?? []));

const sidesOf = (among: readonly Proposal[]): Side[] => among.flatMap(({ sides }) => sides);

/** Those of some sides whose tables are read otherwise by another, going by `keyOf`. */
function differing(
  sides: readonly Side[],
  others: readonly Side[],
  keyOf: (side: Side) => string,
): Side[] {
  const isRival = (one: Side, other: Side): boolean =>
    other.lists.sample.given === one.lists.sample.given;
  return sides.filter((side) =>
    others.some((other) => isRival(side, other) && keyOf(other) !== keyOf(side)),
  );
}

const choicesOf = ({ lists }: Side): string => String(takenAs(lists, 'choice').map(({ at }) => at));

const nameOf = ({ lists, name }: Side): string =>
  name.map(lists.sample.spell).join('+') || NO_NAMES;

function choiceSettings({ sides, doubt }: Proposal, among: readonly Proposal[]): Setting[] {
  const periods = periodsOf(sides[0].lists);
  if (periods.length > 0) return [setting('periods', periods.join())];
  const open = differing(sides, sidesOf(among), choicesOf);
  const slots = (
    open.length === 0 && doubt?.facet === 'columns' ? sides.slice(0, 1) : open
  ).flatMap(({ lists }) => {
    const [{ sample, taken }, columns] = [lists, takenAs(lists, 'choice')];
    // Letters are shorter, but would mean columns of the other table too.
    const isLong = sides.length === 1 && columns.length > 4 && sample.spell(columns[0]).length > 12;
    const spelt = (slot: Column[]): string[] =>
      slot.map((each) => (isLong ? lettersOf(each.at) : sample.spell(each)));
    return grouped(columns, (column) => taken.get(column)?.order ?? column).map((slot) =>
      spelt(slot).join('+'),
    );
  });
  return slots.length > 0 ? [setting('choiceColumns', slots.join())] : [];
}

function whichColumns(among: readonly Proposal[]): string {
  const open = differing(sidesOf(among), sidesOf(among), choicesOf).map(({ lists }) => lists);
  const [first, ...rest] = open.filter(
    (lists) => lists.shape !== 'pairs' && periodsOf(lists).length === 0,
  );
  const series = distinct(
    (first ? [first, ...rest] : []).map(({ sample, columns }) => sample.describe(columns)),
  );
  if (series.length < 2) return 'The lists could be in several sets of columns.';
  const arePeriods = open.some((lists) => periodsOf(lists).length > 0);
  return `The lists could be in ${series.join('; or in ')}${arePeriods ? '; or each of those may be for a period' : ''}.`;
}

function sheetSettings({ sides, others }: Proposal): Setting[] {
  const samples = [
    ...sides.flatMap(({ lists: { sample } }) => [sample, ...sample.stack]),
    ...others.flatMap(({ holds, table }) => (holds === 'unused' || table.as ? [] : table.sample)),
  ];
  const sheets = samples.flatMap(({ given }) => given.text.sheet ?? []);
  return sheets.length > 0 ? [setting('sheets', sheets.join())] : [];
}

function shapeSettings({ sides }: Proposal): Setting[] {
  const all = sides.map(({ lists }) => lists);
  const open = distinct(
    all.flatMap(({ isGrid, byHeader, shape }) => (isGrid || byHeader === 0 ? shape : [])),
  );
  return [
    setting('from', (open.length === 1 ? open : distinct(all.map(({ shape }) => shape))).join()),
  ];
}

function groupSettings(
  { sides: [{ lists, group }] }: Proposal,
  among: readonly Proposal[],
): Setting[] {
  if (group) return [setting('groupColumn', lists.sample.spell(group))];
  const rivals = distinct(
    among.flatMap(({ sides }) => sides[0].group ?? []).map(lists.sample.spell),
  );
  return rivals.length > 0 ? [setting('ignoreColumns', rivals.join())] : [];
}

const valueSettings = ({ sides }: Proposal): Setting[] =>
  (['rank', 'score'] as const).flatMap((role) => {
    const [column] = sides.flatMap(({ lists }) => takenAs(lists, role).map(lists.sample.spell));
    return column ? settingFor(role, column) : [];
  });

function whichNames(among: readonly Proposal[]): string {
  const open = differing(sidesOf(among), sidesOf(among), nameOf);
  const columns = distinct(
    open.map(({ lists, name }) => lists.sample.describe(name) || 'no column'),
  );
  return `The names could be in ${columns.join(' or in ')}.`;
}

const SPECS: Record<Facet, FacetSpec> = {
  transpose: {
    settingsOf: ({ sides }) => [
      sides[0].lists.sample.given.isTransposed ? setting('transpose') : setting('onDoubt', 'warn'),
    ],
    question: 'Each list may run down a column.',
  },
  sheets: { settingsOf: sheetSettings, question: 'It is not clear which sheets hold the lists.' },
  header: {
    settingsOf: ({ sides }) => {
      const answers = distinct(sides.map(({ lists }) => (lists.sample.hasHeader ? 'yes' : 'no')));
      return answers.length === 1 ? [setting('header', answers[0])] : [];
    },
    question: "The first row could be a header, or somebody's list.",
  },
  columns: { settingsOf: choiceSettings, question: whichColumns },
  shape: {
    settingsOf: shapeSettings,
    question: (among) =>
      `The cells could be ${distinct(sidesOf(among).map(({ lists }) => lists.shape)).join(' or ')}.`,
  },
  values: {
    settingsOf: valueSettings,
    question: 'It is not clear whose ranks or scores each column holds.',
  },
  market: {
    settingsOf: ({ choicesAre }) =>
      choicesAre === 'other-side' ? [] : [setting('choicesAre', choicesAre)],
    question: 'The choices could be places that rank nobody, or the rows of the table itself.',
  },
  group: {
    settingsOf: groupSettings,
    question: 'It is not clear which column parts the rows into two sides, if any does.',
  },
  name: {
    settingsOf: ({ sides }, among) =>
      differing(sides, sidesOf(among), nameOf).flatMap((side, at) =>
        at ? [] : setting('nameColumn', nameOf(side)),
      ),
    question: whichNames,
  },
  secondGrid: {
    settingsOf: ({ sides: [, side] }) =>
      side?.lists.isGrid ? [setting('secondGrid', side.lists.listsIn ?? 'rows')] : [],
    question: ([{ sides }]) =>
      `${sides[1].lists.sample.hasHeader ? 'Both groups have the same names' : 'The names of the rows and columns are missing'}, so the second grid could be either way round.`,
  },
};

export const settingsOf = (
  facet: Facet,
  proposal: Proposal,
  among: readonly Proposal[],
): Setting[] => SPECS[facet].settingsOf(proposal, among);

/** The facets in which some readings differ, or that one of them has a doubt about. */
export function openFacets(among: readonly Proposal[]): Facet[] {
  const differs = (facet: Facet): boolean =>
    distinct(among.map((each) => JSON.stringify(settingsOf(facet, each, among)))).length > 1;
  return FACETS.filter(
    (facet) => among.some(({ doubt }) => doubt?.facet === facet) || differs(facet),
  );
}

/** What the user is asked. Which columns are meant comes before what their numbers mean. */
export function questionOn(among: readonly Proposal[]): string {
  const [[facet = 'shape'], doubt] = [openFacets(among), among.find((each) => each.doubt)?.doubt];
  if (doubt && (doubt.facet !== 'shape' || facet !== 'columns')) return doubt.problem;
  const { question } = SPECS[facet];
  return `${typeof question === 'string' ? question : question(among)} ${doubt?.problem ?? ''}`.trim();
}
