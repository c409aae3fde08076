// Choices for each period: in columns such as "Morning 1", or in a row for each person and period.
import type { NamedTiers, Preferences } from '@popmatch/graph-core';
import { gathered, listsFrom, range, tiersAt } from '@popmatch/graph-core/internal/event';
import { quote } from '@popmatch/graph-core/text';
import { grouped, kept } from '../collections.js';
import { Agents } from '../names/agents.js';
import { fold } from '../names/fold.js';
import type { Layout } from '../reading/layout.js';
import { periodAt } from '../roles/event/periods.js';
import { withRule } from '../roles/event/shared.js';
import type { FactReader, Facts } from '../roles/spec.js';
import { sortKeyAt } from '../tables/cells.js';
import type { Rows } from '../tables/rows.js';
import { namesakesOf } from './namesakes.js';

/** By period, then by person: places in tiers. */
type PeriodLists = Map<string, Map<number, number[][]>>;

/** A period offers what was chosen for it, unless a table of places says otherwise. Each person's own list joins theirs. */
function withPeriodLists(so: Preferences, byPeriod: PeriodLists): Preferences {
  const { nameOf, groups, agentCount } = so;
  const chosenIn = (lists: Map<number, number[][]>): Set<number> =>
    new Set([...lists.values()].flat(2));
  const all = [...byPeriod.values()];
  const chosen = new Set(all.flatMap((lists) => [...chosenIn(lists)]));
  const periods = Array.from(byPeriod, ([name, lists]) => {
    const own = chosenIn(lists);
    const places = range(groups[0].end, agentCount).filter(
      (place) => own.has(place) || (lists === all[0] && !chosen.has(place)),
    );
    const named = Array.from(lists, ([person, tiers]): [string, NamedTiers] => [
      nameOf(person),
      tiers.map((tier) => tier.map(nameOf)),
    ]);
    return { name, places: places.map(nameOf), lists: new Map(named) };
  });
  const joint = (person: number): number[][] =>
    [...new Set(all.flatMap((lists) => lists.get(person) ?? []).flat())].map((place) => [place]);
  return withRule({ ...so, ...listsFrom(agentCount, joint) }, 'periods', periods);
}

/** One period's list, from its columns of a row of choices or of a grid. */
function tiersIn(rows: Rows, own: readonly number[], layout: Layout, agents: Agents): number[][] {
  const { shape } = layout.reading;
  const cells = own.flatMap((column, at) => {
    const isValued = shape === 'ranks' || shape === 'scores';
    const key = isValued ? sortKeyAt(rows, column, shape, agents.corrections) : at;
    const place = agents.findText(isValued ? layout.candidateIn(column) : rows.cell(column), 1);
    return key === undefined || place < 0 ? [] : { key, place };
  });
  const firsts = grouped(cells, ({ place }) => place).map(([first]) => first);
  return grouped(
    firsts.sort((a, b) => a.key - b.key),
    ({ key }) => key,
  ).map((tier) => tier.map(({ place }) => place));
}

/** Reads the choices whose columns have a period. Their names were checked when all were read as one list. */
export function periodColumnsReader(
  { preferences }: Pick<Facts, 'preferences'>,
  layout: Layout,
): FactReader | undefined {
  const { columns, all } = layout;
  const series = gathered(all('choice'), (column) => columns[column].period);
  if (series.has(undefined) || series.size === 0) return undefined;
  const agents = Agents.of(preferences);
  // An earlier table may hold another class.
  const byPeriod: PeriodLists = new Map(
    Array.from(series.keys(), (name = '') => {
      const earlier = [
        ...(preferences.event?.periods?.find((each) => each.name === name)?.lists ?? []),
      ];
      return [
        name,
        new Map(
          earlier.map(([person, tiers]) => [
            agents.findText(person, 0),
            tiers.map((tier) => tier.map((place) => agents.findText(place, 1))),
          ]),
        ),
      ];
    }),
  );
  return {
    row(agent, rows) {
      for (const [name = '', own] of series)
        byPeriod.get(name)?.set(agent, tiersIn(rows, own, layout, agents));
    },
    finish: (so) => withPeriodLists(so, byPeriod),
  };
}

/** A table's rows, each with the agent that it gave when its period counted as part of its name, or -1. */
export interface PeriodRows {
  readonly layout: Layout;
  readonly agents: readonly number[];
}

/** Makes one person of the agents that are one person's periods. It also gives the person of each such agent. */
export function joinedByPerson(
  split: Preferences,
  tables: readonly PeriodRows[],
): [Preferences, Int32Array] {
  const { groups, agentCount, capacities, lowerQuotas, placeOf, placeOfQuota } = split;
  const [people, spellings] = [
    new Map<string, { name: string; first: number; at: number }>(),
    new Map<string, string>(),
  ];
  const [personOf, periodOf] = [new Int32Array(groups[0].end), new Map<number, string>()];
  for (const { layout, agents } of tables) {
    const [rows, namesakes] = [layout.rows(), namesakesOf(layout)];
    for (const agent of agents) {
      if (!rows.next() || agent < 0) continue;
      const [name, period] = [
        layout.nameAt(rows) + (namesakes?.additionAt(rows) ?? ''),
        periodAt(rows, layout.all('period'), layout.headers),
      ];
      if (period === '')
        rows.fail(
          'INVALID_INSTANCE',
          `The row of ${quote(name)} has no period.`,
          'Fill it in.',
          layout.first('period'),
        );
      personOf[agent] = kept(people, fold(name), () => ({
        name,
        first: agent,
        at: people.size,
      })).at;
      periodOf.set(
        agent,
        kept(spellings, fold(period), () => period),
      );
    }
  }
  const [own, shift] = [[...people.values()], groups[0].end - people.size];
  const oldOf = (agent: number): number => own[agent]?.first ?? agent + shift;
  const counts = (old?: Int32Array): Int32Array | undefined =>
    old && Int32Array.from(range(0, agentCount - shift), (agent) => old[oldOf(agent)]);
  const joined: Preferences = {
    ...{
      agentCount: agentCount - shift,
      places: split.places,
      offsets: split.offsets,
      choices: split.choices,
    },
    groups: [
      { ...groups[0], end: people.size },
      { ...groups[1], start: people.size, end: agentCount - shift },
    ],
    nameOf: (agent) => own[agent]?.name ?? split.nameOf(oldOf(agent)),
    capacities: counts(capacities),
    lowerQuotas: counts(lowerQuotas),
    placeOf: placeOf && ((agent) => placeOf(oldOf(agent))),
    placeOfQuota: placeOfQuota && ((agent) => placeOfQuota(oldOf(agent))),
  };
  Agents.of(joined).corrections = Agents.of(split).corrections;
  const byPeriod: PeriodLists = new Map();
  for (const [agent, period] of periodOf)
    kept(byPeriod, period, () => new Map<number, number[][]>()).set(
      personOf[agent],
      tiersAt(split, agent).map((tier) => tier.map((place) => place - shift)),
    );
  return [withPeriodLists(joined, byPeriod), personOf];
}
