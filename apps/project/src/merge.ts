// Brings the tables of a file into those of the project. Each difference is shown first, and can be left.
import { counted } from '@popmatch/graph-core/text';
import { type Edit, withMentions } from './edits.js';
import { type Column, type Row, type Rule, type Side, SIDES, type Tables } from './model.js';
import { byName, chosenBy, freeName, keyOfRule, listWords, present } from './rows.js';
import { openWords, ruleWords } from './rule-words.js';

/** The tables of some files, under the project's names and with its columns first. A row has only what they give. */
export interface Incoming {
  readonly tables: Tables;
  /** The sides for which the files have a table, so that a missing row may be gone. */
  readonly covers: readonly Side[];
}

export interface Difference {
  readonly key: string;
  readonly side: Side | 'rules';
  readonly name: string;
  readonly is: 'new' | 'changed' | 'gone';
  readonly details: readonly string[];
  /** Whether taking it would undo something that the user typed. */
  readonly isAgainstHand: boolean;
}

/** `both` keeps a person, and adds the file's as somebody else of that name. */
export type Decision = 'take' | 'leave' | 'both';

export type Decisions = Readonly<Record<string, Decision>>;

export const decisionOn = ({ key, isAgainstHand }: Difference, decisions: Decisions): Decision =>
  decisions[key] ?? (isAgainstHand ? 'leave' : 'take');

/** Files of another kind of market cannot be merged, and replace everything. */
export const isOtherMarket = (own: Tables, { tables }: Incoming): boolean =>
  own.market !== tables.market && (own.people.length > 0 || tables.market === 'roommates');

const periodWords = ({ periods = [] }: Row): string =>
  periods
    .map(({ name, choices, seats, minimum }) =>
      [
        name,
        listWords(choices),
        seats !== undefined && counted(seats, 'seat'),
        minimum && `at least ${minimum}`,
      ]
        .filter(Boolean)
        .join(', '),
    )
    .join('; ');

function detailsOf(own: Row, row: Row, side: Side, columns: readonly Column[]): string[] {
  const usualSeats = side === 'supervisors' ? 'no limit' : 1;
  const fields: [label: string, old: unknown, fresh: unknown][] = [
    ['choices', listWords(own.choices), row.choices && listWords(row.choices)],
    ['seats', own.seats ?? usualSeats, row.seats],
    ['minimum', own.minimum ?? 0, row.minimum],
    ['places', own.members?.toSorted().join('; '), row.members?.toSorted().join('; ')],
    ['periods', periodWords(own), row.periods && periodWords(row)],
    [
      'may close',
      own.mayClose ? 'yes' : 'no',
      row.mayClose === undefined ? undefined : row.mayClose ? 'yes' : 'no',
    ],
    ['open only to', openWords(own), row.openTo && openWords(row)],
    ['priority', own.priority ?? 0, row.priority],
    ['withdrawn', own.isWithdrawn ? 'yes' : 'no', row.isWithdrawn && 'yes'],
    ...columns.map(({ header }, at): [string, unknown, unknown] => [
      header,
      own.facts?.[at] ?? '',
      row.facts?.[at] || undefined,
    ]),
  ];
  return fields
    .filter(([, old, fresh]) => fresh !== undefined && fresh !== old)
    .map(
      ([label, old, fresh]) => `${label}: ${String(old) || 'none'} → ${String(fresh) || 'none'}`,
    );
}

function rowDifferences(own: Tables, { tables, covers }: Incoming, side: Side): Difference[] {
  const [old, fresh] = [byName(own[side]), byName(tables[side])];
  const of = (
    name: string,
    is: Difference['is'],
    details: string[],
    isAgainstHand = false,
  ): Difference => ({
    ...{ key: `${side} ${name}`, side, name, is, details, isAgainstHand },
  });
  const arrivals = tables[side].flatMap((row) => {
    const earlier = old.get(row.name);
    const about = [
      listWords(row.choices),
      row.seats === undefined ? '' : counted(row.seats, 'seat'),
    ];
    if (!earlier) return of(row.name, 'new', about.filter(Boolean));
    const details = detailsOf(earlier, row, side, tables.columns);
    // The first list for a row that was typed without one overrules nothing.
    const isFilledIn =
      earlier.choices?.length === 0 && details.every((each) => each.includes(': none →'));
    return details.length > 0
      ? of(row.name, 'changed', details, !!earlier.byHand && !isFilledIn)
      : [];
  });
  const gone = covers.includes(side)
    ? present(own[side]).filter(({ name }) => !fresh.has(name))
    : [];
  return [...arrivals, ...gone.map(({ name, byHand }) => of(name, 'gone', [], byHand === 'added'))];
}

/** Costs are too many to list, so those of a file simply replace the earlier ones. */
const isListed = ({ is }: Rule): boolean => is !== 'cost';

function ruleDifferences(own: Tables, { tables, covers }: Incoming): Difference[] {
  const lacking = (
    rules: readonly Rule[],
    others: readonly Rule[],
    is: 'new' | 'gone',
  ): Difference[] => {
    const known = new Set(others.map(keyOfRule));
    return rules
      .filter((rule) => isListed(rule) && !known.has(keyOfRule(rule)))
      .map((rule) => ({
        key: keyOfRule(rule),
        side: 'rules',
        name: ruleWords(rule),
        is,
        details: [],
        isAgainstHand: false,
      }));
  };
  const earlier = covers.includes('people') ? own.rules.filter(({ isFromFile }) => isFromFile) : [];
  return [...lacking(tables.rules, own.rules, 'new'), ...lacking(earlier, tables.rules, 'gone')];
}

export function differencesOf(own: Tables, incoming: Incoming): Difference[] {
  return [
    ...SIDES.flatMap((side) => rowDifferences(own, incoming, side)),
    ...ruleDifferences(own, incoming),
  ];
}

function updated(own: Row, row: Row): Row {
  const facts =
    row.facts &&
    Array.from(
      { length: Math.max(row.facts.length, own.facts?.length ?? 0) },
      (_, at) => row.facts?.[at] || (own.facts?.[at] ?? ''),
    );
  const given = Object.entries({ ...row, facts }).filter(([, value]) => value !== undefined);
  return {
    ...own,
    ...Object.fromEntries(given),
    isUnconfirmed: own.isUnconfirmed && row.isUnconfirmed,
    byHand: undefined,
  };
}

/** A row that is gone but still listed counts as withdrawn, so that the letters can say so. */
function withoutGone(tables: Tables, side: Side, isGone: (row: Row) => boolean): Tables {
  const listers = SIDES.filter((each) => chosenBy(tables, each) === side).flatMap(
    (each) => tables[each],
  );
  const listed = new Set(listers.flatMap(({ choices = [] }) => choices.flat()));
  const rows = tables[side].flatMap((row) =>
    !isGone(row) ? row : listed.has(row.name) ? { ...row, isWithdrawn: true } : [],
  );
  const known = byName(rows);
  return withMentions({ ...tables, [side]: rows }, side, (name) =>
    known.has(name) ? name : undefined,
  );
}

/** With `replaces`, those who are not in the files go. Otherwise the files only add and change. */
export function mergeIn(incoming: Incoming, decisions: Decisions, replaces: boolean): Edit {
  return (draft) => {
    const [own, { tables: fresh }] = [draft.tables, incoming];
    if (isOtherMarket(own, incoming) || own.people.length + own.places.length === 0)
      return { ...draft, tables: fresh, plan: { seed: draft.plan.seed, draw: draft.plan.draw } };
    const open = differencesOf(own, incoming).filter(({ is }) => replaces || is !== 'gone');
    const decided = new Map(open.map((each) => [each.key, decisionOn(each, decisions)]));
    const rowsOn = (side: Side): Row[] => {
      const [old, rows] = [byName(own[side]), byName(fresh[side])];
      const is = (decision: Decision, { name }: Row): boolean =>
        decided.get(`${side} ${name}`) === decision;
      const arrivalOf = (row: Row): Row[] =>
        is('both', row)
          ? [{ ...row, name: freeName(row.name, old) }]
          : is('take', row) && !old.has(row.name)
            ? [row]
            : [];
      return [
        ...own[side].map((row) =>
          is('take', row) ? updated(row, rows.get(row.name) ?? row) : row,
        ),
        ...fresh[side].flatMap(arrivalOf),
      ];
    };
    const hasCosts = !fresh.rules.every(isListed);
    const isTaken = (rule: Rule): boolean => decided.get(keyOfRule(rule)) === 'take';
    const rules = [
      ...own.rules.filter((rule) => (isListed(rule) ? !isTaken(rule) : !hasCosts)),
      ...fresh.rules.filter((rule) => !isListed(rule) || isTaken(rule)),
    ];
    const groups = own.groups.map((group, at) => ({
      ...group,
      noun: group.noun ?? fresh.groups[at].noun,
    }));
    let tables: Tables = {
      ...fresh,
      groups,
      rules,
      periods:
        own.periods || fresh.periods
          ? [...new Set([own.periods ?? [], fresh.periods ?? []].flat())]
          : undefined,
      placesEach: own.placesEach,
      people: rowsOn('people'),
      places: rowsOn('places'),
      supervisors: rowsOn('supervisors'),
    };
    for (const side of SIDES) {
      const gone = new Set(
        open.flatMap((each) =>
          each.side === side && each.is === 'gone' && decided.get(each.key) === 'take'
            ? each.name
            : [],
        ),
      );
      tables = withoutGone(tables, side, ({ name }) => gone.has(name));
    }
    return { ...draft, tables };
  };
}
