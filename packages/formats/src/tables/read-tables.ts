// From tables to preferences: first the lists, then what the other tables say about their agents.
import { type Preferences, withVoters } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import type { Reading } from './account.js';
import type { Inputs } from './inputs.js';
import { nameIn, withPlaces } from './places.js';
import { placesLayout } from './places-layout.js';
import type { Plan } from './plan.js';
import { withPools } from './pools.js';
import { withRule } from './rule-tables.js';
import { withCosts } from './side-tables.js';
import { poolTest } from './sides.js';
import { labelOf, rowsFrom, sourcesOf } from './table.js';
import { glanceAt } from './table-kinds.js';
import { weigh } from './weigh.js';

export interface ReadLists {
  /** Absent if the lists could not be read. The findings then say why. */
  readonly preferences?: Preferences;
  /** Whether the places are only the names that were chosen. */
  readonly arePlacesChosen?: boolean;
}

export function readListTables(plan: Plan, reading: Reading): ReadLists {
  const { preferences, findings, uses, lone } = weigh(plan, reading.options);
  reading.findings.adopt(findings);
  reading.uses.push(...uses);
  return {
    preferences,
    arePlacesChosen: lone?.choicesAre === 'places' && lone.tables.length === 0,
  };
}

/** The names in the tables of places, for lists in a format that does not declare them. */
export function placeNames(plan: Plan, { options }: Reading): string[] {
  return plan.places.flatMap((table) => {
    const layout = placesLayout(table, () => false, [], options, plan.stated.has(table));
    const names: string[] = [];
    for (const rows = rowsFrom(table, layout.firstRow); rows.next();)
      names.push(nameIn(rows, layout));
    return names.filter((name) => name !== '');
  });
}

/** Pools hold the second group. If that is to vote, the places are the first, and change sides now. */
function withPlacesSecond(preferences: Preferences, voters: string | undefined): Preferences {
  const turned = voters === undefined ? preferences : withVoters(preferences, voters);
  return turned.groups === preferences.groups ? preferences : turned;
}

/** A mistake in one table does not keep the others from being checked. */
export function withSideTables(
  lists: Preferences,
  plan: Plan,
  reading: Reading,
  arePlacesChosen = false,
): Preferences {
  const { options, findings } = reading;
  const isPool = poolTest(plan, options);
  const steps = [
    ...plan.places.map(
      (table) => (so: Preferences) =>
        withPlaces(so, table, reading, plan.stated.has(table), isPool),
    ),
    ...plan.rules.map((table) => (so: Preferences) => withRule(so, table, reading)),
    ...plan.costs.map((table) => (so: Preferences) => withCosts(so, table, reading)),
    ...plan.pools.map(
      (table) => (so: Preferences) =>
        withPools(withPlacesSecond(so, options.voters), table, reading, !arePlacesChosen),
    ),
  ];
  return steps.reduce((preferences, step) => {
    try {
      return step(preferences);
    } catch (error) {
      findings.caught(error);
      return preferences;
    }
  }, lists);
}

/** Tells of the sheets and rows that were left out, and lists the tables that were not reached. */
export function accountForRest(
  inputs: Inputs,
  plan: Plan | undefined,
  { findings, uses, options }: Reading,
): void {
  const used = uses.flatMap(({ table }) => sourcesOf(table));
  inputs.warnOfRows(used);
  for (const table of plan?.lists.filter(({ parts }) => parts) ?? [])
    findings.note(
      `Took ${labelOf(table)} as one table, since they have the same headers and their rows choose alike.`,
      table.parts?.[0].table.text.sheet === undefined
        ? undefined
        : advice`To leave a sheet out, name the others with ${setting('sheets')}.`,
    );
  for (const [table, reason] of plan?.unused ?? []) {
    const mend =
      reason === 'is hidden'
        ? advice`To read it, name the sheets of lists with ${setting('sheets')}.`
        : undefined;
    findings.note(`Ignored ${labelOf(table)}, which ${reason}.`, mend);
  }
  const { tables, capacities, pools, costs, spare } = inputs;
  for (const table of [...tables, capacities, pools, costs, ...spare]) {
    if (!table || used.includes(table) || uses.some((use) => use.table === table)) continue;
    const role = (['lists', 'places', 'pools', 'costs'] as const).find((each) =>
      plan?.[each].flatMap(sourcesOf).includes(table),
    );
    uses.push(role ? { table, role, layout: glanceAt(table, options) } : { table, role: 'unused' });
  }
}
