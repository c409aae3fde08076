// The coordinator's rules in words, each with the edit that undoes it.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { counted, nameList } from '@popmatch/graph-core/text';
import { type Edit, putRow, removeRule, setWithdrawn } from './edits.js';
import { setForAll, setPeriods, setPlacesEach } from './event-edits.js';
import type { Row, Rule, Side, Tables } from './model.js';
import {
  isOneSided,
  namesOf,
  nounFor,
  placesWanted,
  present,
  rulesInForce,
  seatWords,
} from './rows.js';

const SHOWN_NAMES = 6;

function mixWords(places: readonly string[], { mix }: Rule): string {
  const { trait = '', value, least, most } = mix ?? {};
  const bounds = [least && `at least ${least}`, most !== undefined && `at most ${most}`];
  const where = places.length > 0 ? nameList(places, SHOWN_NAMES) : 'Every place';
  return `${where} has ${bounds.filter(Boolean).join(' and ')} of ${value === undefined ? `each ${trait}` : `${trait} ${value}`}`;
}

const WORDS: Record<Rule['is'], (names: string[], rule: Rule) => string> = {
  pin: ([first, second], { period }) =>
    `${first} is pinned to ${seatWords([first, second, period])}`,
  exclusion: ([first, second]) => `${first} is kept from ${second}`,
  cost: ([first, second], { value }) => `${first} with ${second} costs ${value}`,
  forced: ([first, second = 'somebody']) => `The answer must have ${first} with ${second}`,
  forbidden: ([first, second = 'anybody']) => `The answer must not have ${first} with ${second}`,
  together: (names) => `${nameList(names, Infinity)} are kept together`,
  apart: (names) => `${nameList(names, Infinity)} are kept apart`,
  current: ([first, second]) => `${first} keeps ${second}, or gets something as good`,
  mix: mixWords,
};

export const ruleWords = (rule: Rule): string => WORDS[rule.is](namesOf(rule).map(asShown), rule);

/** As in "Year 7, 8". */
export const openWords = ({ openTo = [] }: Row): string =>
  openTo
    .map(({ trait, values }) => `${trait} ${[values].flat().join(', ') || 'none'}`)
    .join(' and ');

export interface ListedRule {
  readonly words: string;
  readonly undo: Edit;
  /** Whether solving without it tells what it costs. Periods and withdrawals change the question itself. */
  readonly hasCost: boolean;
}

/** The rules that stand in the rows, and in the tables as a whole. */
function eventRules(tables: Tables): ListedRule[] {
  const [people, places] = [present(tables.people), present(tables.places)];
  const { periods } = tables;
  const wanted = people.reduce((most, row) => Math.max(most, placesWanted(tables, row)), 0);
  const isOwnCount = tables.placesEach ?? people.some(({ seats }) => seats !== undefined);
  const closing = places.filter(({ mayClose }) => mayClose).length;
  const favoured = people.filter(({ priority }) => priority).length;
  const all: [words: unknown, undo: Edit, hasCost: boolean][] = [
    [periods && `The periods are ${nameList(periods, SHOWN_NAMES)}`, setPeriods([]), false],
    [
      isOneSided(tables) && isOwnCount && `Each gets up to ${counted(wanted, 'place')}`,
      setPlacesEach(),
      false,
    ],
    [
      closing && `${counted(closing, 'place')} may close`,
      setForAll('places', { mayClose: undefined }),
      true,
    ],
    [
      favoured && `${counted(favoured, 'person has', 'people have')} a priority`,
      setForAll('people', { priority: undefined }),
      true,
    ],
    ...places.map((row): (typeof all)[number] => [
      row.openTo?.length && `${asShown(row.name)} is open only to ${openWords(row)}`,
      (draft) => putRow('places', { ...row, openTo: undefined }, row.name)(draft),
      true,
    ]),
  ];
  return all.flatMap(([words, undo, hasCost]) =>
    typeof words === 'string' ? { words, undo, hasCost } : [],
  );
}

export function listedRules(tables: Tables): ListedRule[] {
  const isShared = (name: string): boolean =>
    [tables.people, tables.places].every((rows) => rows.some((row) => row.name === name));
  const leavers = (side: Side): ListedRule[] =>
    tables[side]
      .filter(({ isWithdrawn }) => isWithdrawn)
      .map(({ name }) => ({
        words: `${asShown(name)}${isShared(name) ? ` of the ${nounFor(tables, side)}` : ''} has withdrawn`,
        undo: setWithdrawn(side, name, false),
        hasCost: false,
      }));
  return [
    ...eventRules(tables),
    ...rulesInForce(tables)
      .filter(({ is }) => is !== 'cost')
      .map((rule) => ({ words: ruleWords(rule), undo: removeRule(rule), hasCost: true })),
    ...leavers('people'),
    ...leavers('places'),
  ];
}
