import { InputError, type Place, quote } from '../errors.js';
import { nearestName } from './near-names.js';
import type { Group, Roster } from './preferences.js';

/**
 * The noun for a group that the input itself names: "Mentor" gives "mentors". A label such as
 * "A" or "side 2" gives none.
 */
export function nounOf(name: string): Pick<Group, 'noun'> {
  if (!/^\p{L}[\p{L} -]{2,}$/u.test(name) || /^all$| \p{L}$/iu.test(name)) return {};
  const noun = name.replace(/^\p{Lu}\p{Ll}+$|^\p{Lu}{5,}$/u, (word) => word.toLowerCase());
  if (/(?<!s)s$|men$|people$|children$|staff$|faculty$|[^ -z]/.test(noun)) return { noun };
  if (/(person|child|^(wo)?man)$/.test(noun)) {
    const plural = noun.replace(/person$/, 'people').replace(/child$/, 'children');
    return { noun: plural.replace(/man$/, 'men') };
  }
  return { noun: `${noun.replace(/(?<=[^aeiou])y$/, 'ie').replace(/(ss|ch|sh|x)$/, '$1e')}s` };
}

/** The error for a name that is not in `group`, with a name that is, if one is close. */
export function unknownAgentError(
  name: string,
  group: Group,
  nameOf: Roster['nameOf'],
  place?: Place,
  nearest = nearestName(name, group, nameOf),
): InputError {
  return new InputError(
    'UNKNOWN_AGENT',
    `${quote(name)} is not in the group ${quote(group.name)}.`,
    nearest === null
      ? 'No name there is close to it. Remove it, or add it to the group.'
      : `The nearest name is ${quote(nearest)}. Mend the spelling, or add it to the group.`,
    place,
  );
}

/**
 * Finds agents by their exact names. A name may occur in both groups, so each look-up names one.
 *
 * @example
 * ```ts
 * const roster = preferencesFromObject({ groups: { a: { X: [] }, b: { X: [] } } });
 * new NameIndex(roster).find('X', 1); // => 1
 * ```
 */
export class NameIndex {
  private readonly agents: Map<string, number>[];

  constructor(private readonly roster: Roster) {
    this.agents = roster.groups.map(({ start, end }) => {
      const byName = new Map<string, number>();
      for (let agent = start; agent < end; agent++) byName.set(roster.nameOf(agent), agent);
      return byName;
    });
  }

  /** The agent of that name in `roster.groups[group]`, or -1. */
  find(name: string, group: number): number {
    return this.agents[group].get(name) ?? -1;
  }

  /** As `find`, but an unknown name is an error. */
  require(name: string, group: number, place?: Place): number {
    const agent = this.find(name, group);
    if (agent >= 0) return agent;
    throw unknownAgentError(name, this.roster.groups[group], this.roster.nameOf, place);
  }

  /** A pair with the first group's agent first. The other order is taken when only it fits. */
  requirePair(first: string, second: string, place?: Place): [number, number] {
    const last = this.agents.length - 1;
    const fits = (a: string, b: string): number =>
      Number(this.find(a, 0) >= 0) + Number(this.find(b, last) >= 0);
    const [agent, partner] = [this.find(first, 0), this.find(second, last)];
    if (agent >= 0 && partner >= 0) return [agent, partner];
    const [a, b] = fits(second, first) > fits(first, second) ? [second, first] : [first, second];
    return [this.require(a, 0, place), this.require(b, last, place)];
  }
}
