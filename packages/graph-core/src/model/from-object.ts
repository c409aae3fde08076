import { InputError, quote } from '../errors.js';
import { readEvent, RULE_NAMES } from '../event/record.js';
import { readTraits } from '../event/traits.js';
import type { ConstraintsObject, InstanceObject } from './instance-object.js';
import { requireWithinLimits } from './limits.js';
import { NameIndex, nounOf } from './names.js';
import type { Preferences, Roster, StatedConstraints, StatedCosts } from './preferences.js';
import { groupNamed, readLoads, readPools } from './quotas-from-object.js';
import { asArray, asEntries, asFields, asName, shapeError } from './shapes.js';

/**
 * Reads plain objects or `Map`s in the shape of instance JSON, and checks every part.
 *
 * @example
 * ```ts
 * const students = new Map([['Ann', ['Lab']], ['Bo', ['Lab']]]);
 * const labs = { Lab: ['Bo', 'Ann'] };
 * preferencesFromObject({ groups: { students, labs } }).agentCount; // => 3
 * ```
 */
export function preferencesFromObject(object: InstanceObject): Preferences {
  const known = [
    'version',
    'groups',
    'capacities',
    'lowerQuotas',
    'pools',
    'pins',
    'exclusions',
    'costs',
    'constraints',
    'traits',
    ...RULE_NAMES,
  ];
  const fields = asFields(object, 'the instance', known);
  if ((fields.get('version') ?? 1) !== 1) {
    const mend = 'This release reads version 1; upgrade popmatch.';
    throw new InputError('UNSUPPORTED', 'The version is unknown.', mend, { path: 'version' });
  }
  const { roster, lists, places } = readGroups(fields.get('groups'));
  const index = new NameIndex(roster);
  const optional = <Part>(field: string, read: (value: unknown) => Part): Part | undefined => {
    const value = fields.get(field);
    return value === undefined || value === null ? undefined : read(value);
  };
  const event = readEvent(fields, roster, index);
  const periodCount = event?.periods?.length;
  const loads = fields.get('capacities') ?? (periodCount && {});
  return {
    ...roster,
    ...(event && { event }),
    ...optional('traits', (value) => ({ contacts: readTraits(value, index) })),
    ...readLists(roster, index, lists),
    places,
    capacities:
      loads === undefined ? undefined : readLoads(roster, index, loads, 'capacities', periodCount),
    lowerQuotas: optional('lowerQuotas', (value) => readLoads(roster, index, value, 'lowerQuotas')),
    placeOfQuota: () => ({ path: 'lowerQuotas' }),
    pools: optional('pools', (value) => readPools(roster, index, value)),
    pins: optional('pins', (value) => readPairs(index, value, 'pins')),
    exclusions: optional('exclusions', (value) => readPairs(index, value, 'exclusions')),
    costs: optional('costs', (value) => readCosts(index, value)),
    constraints: optional('constraints', (value) =>
      constraintsFromObject(roster, value as ConstraintsObject, index),
    ),
  };
}

function readGroups(value: unknown): { roster: Roster; lists: unknown[]; places?: 'accept-all' } {
  const stated = asEntries(value, 'groups', 'an object with one or two groups of agents');
  if (stated.length < 1 || stated.length > 2) {
    const mend = 'Give one group for roommates, or two for a two-sided market.';
    throw new InputError('INVALID_INSTANCE', `There are ${stated.length} groups.`, mend, {
      path: 'groups',
    });
  }
  const ranking = stated.filter(([, agents]) => !Array.isArray(agents));
  const places = stated.filter(([, agents]) => Array.isArray(agents));
  if (ranking.length === 0) {
    const expected = 'an object from agents to their lists. Only one of two groups may be an array';
    throw shapeError(`groups[${quote(stated[0][0])}]`, expected, stated[0][1]);
  }
  const names: string[] = [];
  const lists: unknown[] = [];
  const groups = [...ranking, ...places].map(([name, agents]) => {
    const start = names.length;
    const path = `groups[${quote(name)}]`;
    const members = Array.isArray(agents)
      ? Array.from(agents, (place): [string, unknown] => [asName(place, path), []])
      : asEntries(agents, path, 'an object from agents to their lists, or an array of places');
    for (const [agent, list] of members) {
      names.push(agent);
      lists.push(list);
    }
    return { name, ...nounOf(name), start, end: names.length };
  });
  const roster = { agentCount: names.length, groups, nameOf: (agent: number) => names[agent] };
  return { roster, lists, places: places.length > 0 ? 'accept-all' : undefined };
}

function readLists(
  { agentCount, groups, nameOf }: Roster,
  index: NameIndex,
  lists: unknown[],
): Pick<Preferences, 'offsets' | 'choices' | 'tied'> {
  const sizeOf = (item: unknown): number => (Array.isArray(item) ? item.length : 1);
  let total = 0;
  for (const list of lists) if (Array.isArray(list)) for (const item of list) total += sizeOf(item);
  requireWithinLimits(agentCount, total);
  const offsets = new Int32Array(agentCount + 1);
  const choices = new Int32Array(total);
  const tied = new Uint8Array(total);
  let count = 0;
  groups.forEach(({ name, start, end }, group) => {
    for (let agent = start; agent < end; agent++) {
      const place = { path: `groups[${quote(name)}][${quote(nameOf(agent))}]` };
      if (index.find(nameOf(agent), group) !== agent) {
        const problem = `${quote(nameOf(agent))} is declared twice.`;
        throw new InputError('DUPLICATE_AGENT', problem, 'Give each agent its own name.', place);
      }
      const add = (choice: unknown, placeInTie: number): void => {
        tied[count] = Math.min(placeInTie, 1);
        const chosen = asName(choice, place.path);
        choices[count++] = index.require(chosen, groups.length - 1 - group, place);
      };
      for (const item of asArray(lists[agent], place.path, 'an array of names, best first')) {
        if (Array.isArray(item)) Array.from(item).forEach(add);
        else add(item, 0);
      }
      offsets[agent + 1] = count;
    }
  });
  return { offsets, choices, tied: tied.includes(1) ? tied : undefined };
}

function readPair(index: NameIndex, row: readonly unknown[], path: string): [number, number] {
  return index.requirePair(asName(row[0], path), asName(row[1], path), { path });
}

/** The agents of named pairs, two items each, with the first group's agent first. */
export function readPairs(index: NameIndex, value: unknown, field: string): number[] {
  return asArray(value, field, 'an array of pairs').flatMap((row, at) => {
    const path = `${field}[${at}]`;
    if (Array.isArray(row) && row.length === 2) return readPair(index, row, path);
    throw shapeError(path, 'exactly two names, as [agent, partner]', row);
  });
}

function readCosts(index: NameIndex, value: unknown): StatedCosts {
  const rows = asArray(value, 'costs', 'an array of [agent, partner, cost]');
  const pairs = new Int32Array(2 * rows.length);
  const values = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) {
    const path = `costs[${at}]`;
    const row = asArray(rows[at], path, '[agent, partner, cost]');
    if (row.length !== 3 || typeof row[2] !== 'number' || !Number.isFinite(row[2])) {
      const mend = 'Write [agent, partner, cost], with a finite number last.';
      throw new InputError('INVALID_COST', 'The cost is not valid.', mend, { path });
    }
    pairs.set(readPair(index, row, path), 2 * at);
    values[at] = row[2];
  }
  return { pairs, values };
}

/** Reads the `constraints` field of instance JSON against the agents of `roster`. */
export function constraintsFromObject(
  roster: Roster,
  object: ConstraintsObject,
  index = new NameIndex(roster),
): StatedConstraints {
  const known = ['forcedPairs', 'forbiddenPairs', 'forcedAgents', 'forbiddenAgents'];
  const fields = asFields(object, 'constraints', known);
  const pairs = (field: string): number[] =>
    readPairs(index, fields.get(field) ?? [], `constraints.${field}`);
  const agents = (field: string): number[] => {
    const path = `constraints.${field}`;
    const byGroup = asEntries(fields.get(field) ?? {}, path, 'an object from groups to names');
    return byGroup.flatMap(([group, names]) =>
      asArray(names, path, 'an array of names for each group').map((name) =>
        index.require(asName(name, path), groupNamed(roster, group, path), { path }),
      ),
    );
  };
  return {
    forcedPairs: pairs('forcedPairs'),
    forbiddenPairs: pairs('forbiddenPairs'),
    forcedAgents: agents('forcedAgents'),
    forbiddenAgents: agents('forbiddenAgents'),
  };
}
