// Lets only one group vote. The other group becomes places, whose lists only say whom they accept.
import { InputError, quote } from '../errors.js';
import { requirePreferences } from './built.js';
import type { Preferences } from './preferences.js';

/** The same preferences, with the second group numbered first. */
function swapped(preferences: Preferences): Preferences {
  const { agentCount, groups, offsets, choices, tied, costs, constraints, contacts } = preferences;
  const [first, second] = groups;
  const size = agentCount - first.end;
  const newOf = (agent: number): number => (agent < first.end ? agent + size : agent - first.end);
  const oldOf = (agent: number): number => (agent < size ? agent + first.end : agent - size);
  const split = offsets[first.end];
  const oldEntry = (entry: number): number => (entry + split) % choices.length;
  const { capacities, lowerQuotas, unlisted } = preferences;
  const byAgent = (values: Int32Array): Int32Array => values.map((_, at) => values[oldOf(at)]);
  const asked =
    <Value>(of: (agent: number) => Value) =>
    (agent: number): Value =>
      of(oldOf(agent));
  return {
    ...preferences,
    groups: [
      { ...second, start: 0, end: size },
      { ...first, start: size, end: agentCount },
    ],
    nameOf: asked(preferences.nameOf),
    labelOf: preferences.labelOf && asked(preferences.labelOf),
    placeOf: preferences.placeOf && asked(preferences.placeOf),
    placeOfQuota: preferences.placeOfQuota && asked(preferences.placeOfQuota),
    contacts: contacts && { ...contacts, of: asked(contacts.of) },
    offsets: offsets.map((_, agent) =>
      agent < size
        ? offsets[agent + first.end] - split
        : offsets[agent - size] + choices.length - split,
    ),
    choices: choices.map((_, entry) => newOf(choices[oldEntry(entry)])),
    tied: tied?.map((_, entry) => tied[oldEntry(entry)]),
    capacities: capacities && byAgent(capacities),
    lowerQuotas: lowerQuotas && byAgent(lowerQuotas),
    pools: preferences.pools?.map((pool) => ({ ...pool, members: pool.members.map(newOf) })),
    unlisted: unlisted && { ranks: byAgent(unlisted.ranks), silent: byAgent(unlisted.silent) },
    pins: preferences.pins?.map(newOf),
    exclusions: preferences.exclusions?.map(newOf),
    withdrawn: preferences.withdrawn?.map(newOf),
    costs: costs && { ...costs, pairs: costs.pairs.map(newOf) },
    constraints: constraints && {
      forcedPairs: constraints.forcedPairs.map(newOf),
      forbiddenPairs: constraints.forbiddenPairs.map(newOf),
      forcedAgents: constraints.forcedAgents.map(newOf),
      forbiddenAgents: constraints.forbiddenAgents.map(newOf),
    },
  };
}

/** Gives each place the list of the applicants whom its supervisors listed, or of all if it has none. */
function acceptedBySupervisors(preferences: Preferences): Partial<Preferences> {
  const { agentCount, groups, offsets, choices, tied, pools = [] } = preferences;
  const people = groups[0].end;
  const lists = Array.from({ length: agentCount - people }, (): number[] => []);
  for (let person = 0; person < people; person++) {
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++)
      lists[choices[entry] - people].push(person);
  }
  for (const { list, members } of pools) {
    const listed = new Set(list?.flat());
    for (const place of list ? members : [])
      lists[place - people] &&= lists[place - people].filter((person) => listed.has(person));
  }
  const ends = offsets.slice();
  lists.forEach((list, at) => (ends[people + at + 1] = ends[people + at] + list.length));
  const all = new Int32Array(ends[agentCount]);
  all.set(choices.subarray(0, offsets[people]));
  lists.forEach((list, at) => all.set(list, ends[people + at]));
  const allTied = tied && new Uint8Array(all.length);
  allTied?.set(tied?.subarray(0, offsets[people]) ?? []);
  return { offsets: ends, choices: all, tied: allTied };
}

function voterGroup({ groups, places }: Preferences, name: string): number {
  const refuse = (problem: string, mend: string): never => {
    throw new InputError('INVALID_OPTION', problem, mend);
  };
  if (groups.length < 2)
    refuse('Roommates are one group, so all of them vote.', 'Name no group of voters.');
  const stem = (text = ''): string => text.toLowerCase().replace(/s$/, '');
  let group = groups.findIndex((known) => known.name === name);
  if (group < 0)
    group = groups.findIndex((known) => [known.name, known.noun].map(stem).includes(stem(name)));
  if (group < 0) {
    const names = groups.map((known) => quote(known.name)).join(' and ');
    refuse(`There is no group ${quote(name)}.`, `The groups are ${names}.`);
  }
  if (group === 1 && places)
    refuse(`${quote(name)} are places, and rank nobody.`, `Let ${quote(groups[0].name)} vote.`);
  return group;
}

/**
 * The preferences in which only the group called `voters` votes, and comes first. The lists of the
 * other group, or of its supervisors, then only say who is acceptable.
 *
 * @example
 * ```ts
 * const groups = { labs: { Lab: ['Ann'] }, students: { Ann: ['Lab'] } };
 * withVoters(preferencesFromObject({ groups }), 'students').nameOf(0); // => 'Ann'
 * ```
 */
export function withVoters(preferences: Preferences, voters: string): Preferences {
  requirePreferences(preferences);
  const turned = voterGroup(preferences, voters) === 0 ? preferences : swapped(preferences);
  const { places, pools } = turned;
  if (places && !pools?.some(({ list }) => list)) return turned;
  return {
    ...turned,
    ...(places === 'accept-all' && acceptedBySupervisors(turned)),
    places: 'accept-listed',
    pools: pools?.map((pool) => ({ ...pool, list: undefined })),
  };
}
