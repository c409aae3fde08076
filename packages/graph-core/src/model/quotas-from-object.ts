// The capacities, lower quotas and pools of instance JSON.
import { InputError, type Place, quote } from '../errors.js';
import { LIMITS } from './limits.js';
import type { NameIndex } from './names.js';
import type { Pool, Roster } from './preferences.js';
import { asArray, asEntries, asFields, asName } from './shapes.js';

export function groupNamed({ groups }: Roster, name: string, path: string): number {
  const group = groups.findIndex((candidate) => candidate.name === name);
  if (group >= 0) return group;
  const mend = `The groups are ${groups.map((known) => quote(known.name)).join(' and ')}.`;
  throw new InputError('INVALID_INSTANCE', `There is no group ${quote(name)}.`, mend, { path });
}

/** `what` begins the sentence that refuses it, as in "The capacity of X". */
function asLoad(value: unknown, what: string, place: Place): number {
  if (typeof value === 'number' && value === (value | 0) && value >= 0 && value <= LIMITS.capacity)
    return value;
  const mend = `Write a whole number from 0 to ${LIMITS.capacity}.`;
  throw new InputError('INVALID_CAPACITY', `${what} is not valid.`, mend, place);
}

const LOADS = {
  capacities: { noun: 'capacity', byDefault: 1 },
  lowerQuotas: { noun: 'lower quota', byDefault: 0 },
};

/** `ofPeople` is the default for the first group, if it has its own. */
export function readLoads(
  roster: Roster,
  index: NameIndex,
  value: unknown,
  field: keyof typeof LOADS,
  ofPeople?: number,
): Int32Array {
  const { noun, byDefault } = LOADS[field];
  const loads = new Int32Array(roster.agentCount)
    .fill(byDefault)
    .fill(ofPeople ?? byDefault, 0, roster.groups[0].end);
  for (const [name, agents] of asEntries(value, field, 'an object by group')) {
    const group = groupNamed(roster, name, field);
    const place = { path: `${field}[${quote(name)}]` };
    for (const [agent, stated] of asEntries(agents, place.path, 'an object of numbers by agent')) {
      const load = asLoad(stated, `The ${noun} of ${quote(agent)}`, place);
      loads[index.require(agent, group, place)] = load;
    }
  }
  return loads;
}

export function readPools({ groups }: Roster, index: NameIndex, value: unknown): Pool[] {
  // Most tiers hold one person, so all supervisors share one array for each.
  const singles = new Array<number[] | undefined>(groups[0].end).fill(undefined);
  const alone = (person: number): number[] => (singles[person] ??= [person]);
  return asEntries(value, 'pools', 'an object from names to pools').map(([name, pool]) => {
    const place = { path: `pools[${quote(name)}]` };
    const fields = asFields(pool, place.path, ['members', 'capacity', 'lowerQuota', 'list']);
    const load = (field: string): number | undefined =>
      fields.get(field) === undefined
        ? undefined
        : asLoad(fields.get(field), `The ${field} of the pool ${quote(name)}`, place);
    const members = asArray(fields.get('members'), place.path, 'its members, as an array').map(
      (member) => index.require(asName(member, place.path), groups.length - 1, place),
    );
    const personOf = (name: unknown): number => index.require(asName(name, place.path), 0, place);
    const tierOf = (item: unknown): number[] =>
      Array.isArray(item) ? item.map(personOf) : alone(personOf(item));
    const list =
      fields.get('list') === undefined
        ? undefined
        : asArray(fields.get('list'), place.path, 'its list, as an array').map(tierOf);
    const [capacity, lowerQuota] = [load('capacity'), load('lowerQuota')];
    return { name, members, capacity, lowerQuota, list, place };
  });
}
