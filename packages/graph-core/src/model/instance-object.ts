import type { Mix } from '../event/values.js';

/** A name; a number stands for its decimal spelling. */
export type Name = string | number;

/** A plain object or a `Map`. A `Map` keeps the order of names such as `2` and `1`. */
export type ByName<Value> = Readonly<Record<string, Value>> | ReadonlyMap<Name, Value>;

/** Choices, best first. A nested array is a tie. */
export type PreferenceList = readonly (Name | readonly Name[])[];

/** What an answer must and must not hold. Agents are listed under their group. */
export interface ConstraintsObject {
  readonly forcedPairs?: readonly (readonly [Name, Name])[];
  readonly forbiddenPairs?: readonly (readonly [Name, Name])[];
  readonly forcedAgents?: ByName<readonly Name[]>;
  readonly forbiddenAgents?: ByName<readonly Name[]>;
}

/** Places under a common quota. */
export interface PoolObject {
  readonly members: readonly Name[];
  /** The most that its members may take together. By default there is no such limit. */
  readonly capacity?: number;
  /** The fewest that they must take together. The default is 0. */
  readonly lowerQuota?: number;
  /** Makes the pool a supervisor who ranks the first group, and votes. */
  readonly list?: PreferenceList;
}

/** An instance as plain data, in the shape of instance JSON. */
export interface InstanceObject extends EventObject {
  readonly version?: 1;
  /**
   * One group for roommates, or two for a market. A group that is an array of names holds places,
   * which accept everyone and do not vote. It counts as the second group wherever it stands.
   */
  readonly groups: ByName<ByName<PreferenceList> | readonly Name[]>;
  /** By group, then by agent. The default is 1, and for a person the number of periods. */
  readonly capacities?: ByName<ByName<number>>;
  /** By group, then by agent: the fewest that a place must get. The default is 0. */
  readonly lowerQuotas?: ByName<ByName<number>>;
  /** Disjoint or nested sets of places. */
  readonly pools?: ByName<PoolObject>;
  /** Pairs that take their seats, whether or not the two list each other. The rest is solved without them. */
  readonly pins?: readonly (readonly [Name, Name])[];
  /** Pairs that neither the answer nor any rival may have. */
  readonly exclusions?: readonly (readonly [Name, Name])[];
  /** The default is 0. */
  readonly costs?: readonly (readonly [Name, Name, number])[];
  readonly constraints?: ConstraintsObject;
}

/** A period in instance JSON. {@link Period} says what its fields mean. */
export interface PeriodObject {
  readonly places: readonly Name[];
  readonly capacities?: ByName<number>;
  readonly lowerQuotas?: ByName<number>;
  readonly lists?: ByName<PreferenceList>;
}

/** The rules of an event in instance JSON. {@link EventRules} says what they mean. */
export interface EventObject {
  readonly periods?: ByName<PeriodObject>;
  readonly mayClose?: readonly Name[];
  readonly together?: readonly (readonly Name[])[];
  readonly apart?: readonly (readonly Name[])[];
  /** By trait, then by person. */
  readonly traits?: ByName<ByName<Name>>;
  readonly eligible?: ByName<ByName<readonly Name[]>>;
  readonly mix?: readonly Mix[];
  readonly priorities?: ByName<number>;
  readonly current?: readonly (readonly [Name, Name])[];
}
