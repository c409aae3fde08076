import type { Place } from '../errors.js';
import type { EventRules, Timetable } from '../event/values.js';

/** A named run of agents, from `start` up to but not including `end`. */
export interface Group {
  readonly name: string;
  /** What to call its agents in a sentence, such as "students". Absent if the input does not say. */
  readonly noun?: string;
  readonly start: number;
  readonly end: number;
}

/** The agents, numbered from 0 group by group. One group is roommates; two are a two-sided market. */
export interface Roster {
  readonly agentCount: number;
  readonly groups: readonly Group[];
  /** A function, so that a reader may keep names as bytes until someone asks. */
  readonly nameOf: (agent: number) => string;
  /** The name as a spreadsheet shows it, such as `1` for `1.0`, where that differs. JSON keeps `nameOf`. */
  readonly labelOf?: (agent: number) => string;
  /** Columns such as an email address, which came with the lists and go out with the result. */
  readonly contacts?: Contacts;
}

/** How to reach the agents, and facts about them such as their class. */
export interface Contacts {
  readonly headers: readonly string[];
  /** Parallel to `headers`, with an empty text for what is not known. */
  readonly of: (agent: number) => readonly string[];
  /** The columns, from 0, that a list for all participants leaves out, such as ID numbers. */
  readonly confidential?: readonly number[];
  /** The columns, from 0, that are traits. Lists can be grouped by those. */
  readonly traits?: readonly number[];
}

/** Constraints by agent number. A pair takes two consecutive items. */
export interface StatedConstraints {
  readonly forcedPairs: readonly number[];
  readonly forbiddenPairs: readonly number[];
  readonly forcedAgents: readonly number[];
  readonly forbiddenAgents: readonly number[];
}

/** `values[i]` is the cost of matching `pairs[2i]` with `pairs[2i + 1]`. */
export interface StatedCosts {
  readonly pairs: Int32Array;
  readonly values: Float64Array;
}

/** Places under a common quota, such as the projects of one supervisor. */
export interface Pool {
  readonly name: string;
  /** Agents of the second group. */
  readonly members: readonly number[];
  /** The most that its members may take together. Without it there is no such limit. */
  readonly capacity?: number;
  /** The fewest that they must take together. */
  readonly lowerQuota?: number;
  /** A supervisor who ranks: agents of the first group, in tiers from the best. */
  readonly list?: readonly (readonly number[])[];
  /** Where it stands in the input, for messages. */
  readonly place?: Place;
}

/** How `unlistedLast` lengthened the lists. */
export interface Unlisted {
  /** By agent: the rank of those whom it did not list, or 0 if it accepts none of them. */
  readonly ranks: Int32Array;
  /** By agent: 1 if it listed nobody. That rank is then worse than any that its group gave. */
  readonly silent: Int32Array;
}

/**
 * The lists as people stated them, with their ties and one-way entries. Readers and generators
 * make this, writers take it, and `buildInstance` turns it into what the algorithms run on.
 */
export interface Preferences extends Roster {
  /** An agent's list is `choices[offsets[agent]..offsets[agent + 1])`, best first. */
  readonly offsets: Int32Array;
  readonly choices: Int32Array;
  /** By position in `choices`: 1 where a choice ties with the one before it. */
  readonly tied?: Uint8Array;
  /** By agent; 1 each when absent. */
  readonly capacities?: Int32Array;
  /**
   * Set when only the first group ranks. The second then holds places, which do not vote. They accept
   * everyone and have empty lists, or their lists only say whom they accept.
   */
  readonly places?: 'accept-all' | 'accept-listed';
  /** By agent: the fewest partners that a place must get; 0 each when absent. */
  readonly lowerQuotas?: Int32Array;
  /** Disjoint or nested. */
  readonly pools?: readonly Pool[];
  /** Pairs that take their seats before the rest is solved, two items each. */
  readonly pins?: readonly number[];
  /** Pairs that no matching may have, two items each. They keep their ranks. */
  readonly exclusions?: readonly number[];
  /** Agents who are taken out, with their pins. Those who listed them keep their ranks. */
  readonly withdrawn?: readonly number[];
  /** Set by `unlistedLast`. */
  readonly unlisted?: Unlisted;
  readonly event?: EventRules;
  /** Set once the periods have been turned into sessions. */
  readonly timetable?: Timetable;
  /** By place, then by trait: who may come as a table says it, such as "9-10". That also serves for those who come late. */
  readonly openTo?: ReadonlyMap<string, ReadonlyMap<string, string>>;
  /** Where a rule of the event stands in the input for one of its names, for messages. */
  readonly placeOfRule?: (rule: keyof EventRules, name: string) => Place | undefined;
  readonly costs?: StatedCosts;
  readonly constraints?: StatedConstraints;
  /** Where an agent's list stands in the input, for messages. */
  readonly placeOf?: (agent: number) => Place;
  /** The same for its lower quota, if that stands elsewhere. */
  readonly placeOfQuota?: (agent: number) => Place;
}

/** The group that an agent belongs to. */
export function groupOf({ groups }: Roster, agent: number): Group {
  return agent < groups[0].end ? groups[0] : groups[1];
}
