// From what a caller gives to a built instance.
import {
  buildInstance,
  constraintsFromObject,
  type ConstraintsObject,
  InputError,
  type Instance,
  type InstanceObject,
  NameIndex,
  type Preferences,
  preferencesFromObject,
  type TieBreak,
  unlistedLast,
  withConstraints,
  withVoters,
} from '@popmatch/graph-core';
import { sessionName, withSessions } from '@popmatch/graph-core/internal/event';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { hasConstraints, hasSupervisors, unsupported } from '@popmatch/graph-core/internal/model';
import { quote } from '@popmatch/graph-core/text';
import { has } from '../needs.js';
import { BUDGET_OPTIONS, isRecord, requireKnownOptions } from '../options.js';
import { QUESTION_OPTIONS } from '../question.js';
import { type AgentName, findAgent, findGroup, refuseWithdrawn } from './agents.js';
import { type EventOptions, eventOptionsIn, withEventOptions } from './event-options.js';
import {
  INPUT_OPTIONS,
  type InputOptions,
  LIST_OPTIONS,
  type ReadingOptions,
  tieBreakOf,
} from './options.js';
import { namesOfPairs } from './pairs.js';

/** Plain data in the shape of instance JSON, what a reader or generator made, or a built instance. */
export type InstanceInput = InstanceObject | Preferences | Instance;

/** What an instance was built from. */
interface Origin extends Pick<ReadingOptions, 'voters' | 'unlistedLast' | 'pins'> {
  readonly ties: TieBreak | undefined;
  readonly eventOptions?: EventOptions;
  /** The lists with every option applied, and with the choices that building dropped. */
  readonly preferences: Preferences;
}

/** By an array that an instance shares with those made from it, so that it stays plain to copy. */
const ORIGINS = new WeakMap<Instance['offsets'], Origin>();

/** Undefined for an instance that did not come from `toInstance`. */
export const originOf = ({ offsets }: Instance): Origin | undefined => ORIGINS.get(offsets);

const hasArray = (input: unknown, field: string): boolean =>
  isRecord(input) && input[field] instanceof Int32Array;

export const isBuilt = (input: InstanceInput): input is Instance => hasArray(input, 'twin');

function withUnlistedLast(preferences: Preferences, group: string, silentLast = true): Preferences {
  const sides =
    group === 'all' ? [...preferences.groups.keys()] : [findGroup(preferences, group, ['all'])];
  const longer = unlistedLast(preferences, sides);
  if (silentLast || !longer.unlisted) return longer;
  const { ranks, silent } = longer.unlisted;
  const asFirst = ranks.map((rank, agent) => (silent[agent] ? 1 : rank));
  return { ...longer, unlisted: { ranks: asFirst, silent: new Int32Array(silent.length) } };
}

/** A supervisor is no agent, and leaves by taking all of their places along. */
function leaversOf(preferences: Preferences, agent: AgentName, index: NameIndex): number[] {
  const pool = preferences.pools?.find(({ name }) => name === agent);
  const isPool = pool && preferences.groups.every((_, side) => index.find(pool.name, side) < 0);
  return isPool ? [...pool.members] : [findAgent(preferences, agent, index)];
}

/** `isDue` tells by a name whether to apply its rule now. */
function withRules(
  preferences: Preferences,
  options: ReadingOptions,
  isDue: (name: string) => boolean,
): Preferences {
  const { pin = [], pins = [], exclude = [], withdraw = [] } = options;
  if (!(options.pin ?? options.pins ?? options.exclude ?? options.withdraw)) return preferences;
  if (!Array.isArray(withdraw))
    throw new InputError('INVALID_OPTION', 'withdraw is not a list.', 'Give an array of names.');
  const index = new NameIndex(preferences);
  const pairs = (value: unknown, path: string): number[] =>
    namesOfPairs(value, path).flatMap(([a, b], at) =>
      isDue(b) ? index.requirePair(a, b, { path: `${path}[${at}]` }) : [],
    );
  const leavers = (withdraw as AgentName[]).filter((agent) =>
    isDue(String(typeof agent === 'object' ? agent.name : agent)),
  );
  return {
    ...preferences,
    pins: [preferences.pins ?? [], pairs(pin, 'pin'), pairs(pins, 'pins')].flat(),
    exclusions: [preferences.exclusions ?? [], pairs(exclude, 'exclude')].flat(),
    withdrawn: [
      ...(preferences.withdrawn ?? []),
      ...leavers.flatMap((agent) => leaversOf(preferences, agent, index)),
    ],
  };
}

/** A rule may name a place, and then holds for all its periods, or one session of it. */
function withSessionsAndRules(stated: Preferences, options: ReadingOptions): Preferences {
  const periods = stated.timetable ? [] : (stated.event?.periods ?? []);
  const index = periods.length > 0 ? new NameIndex(stated) : undefined;
  const isSession = (text: string): boolean =>
    periods.some(({ name }) => text.endsWith(sessionName('', name)) && index?.find(text, 1) === -1);
  let preferences = withSessions(withRules(stated, options, (name) => !isSession(name)));
  if (options.unlistedLast !== undefined)
    preferences = withUnlistedLast(preferences, options.unlistedLast, options.silentLast);
  return index ? withRules(preferences, options, isSession) : preferences;
}

function build(input: InstanceObject | Preferences, options: ReadingOptions): Instance {
  const { voters, unlistedLast: group } = options;
  let preferences = hasArray(input, 'choices')
    ? (input as Preferences)
    : preferencesFromObject(input as InstanceObject);
  if (voters !== undefined) preferences = withVoters(preferences, voters);
  const eventOptions = eventOptionsIn(options);
  if (eventOptions) preferences = withEventOptions(preferences, eventOptions);
  preferences = withSessionsAndRules(preferences, options);
  const ties = tieBreakOf(options);
  // Ties can always be kept when one side ranks, which promises more than any breaking of them.
  const isMoot = ties?.method === 'adaptive' && preferences.places && !hasSupervisors(preferences);
  const instance = buildInstance(preferences, isMoot ? undefined : ties);
  ORIGINS.set(instance.offsets, {
    preferences,
    ties,
    voters,
    eventOptions,
    unlistedLast: group,
    pins: options.pins,
  });
  return instance;
}

function constrained(instance: Instance, constraints: ConstraintsObject): Instance {
  try {
    return withConstraints(instance, constraintsFromObject(instance, constraints));
  } catch (error) {
    const problem = error instanceof InputError && error.code === 'UNKNOWN_AGENT' && error.problem;
    for (const { name } of instance.rules?.withdrawn ?? [])
      if (problem && problem.startsWith(quote(name))) refuseWithdrawn(instance, name);
    throw error;
  }
}

/**
 * Builds an instance once, for several questions.
 *
 * @example
 * ```ts
 * toInstance({ groups: { roommates: { A: ['B'], B: ['A'] } } }).agentCount; // => 2
 * ```
 */
export function toInstance(input: InstanceInput, options: InputOptions = {}): Instance {
  // A program may pass all the options of a question, and only a name that is none of them is a slip.
  requireKnownOptions(options, [
    ...INPUT_OPTIONS,
    'kind',
    'proof',
    'orNearest',
    'hold',
    ...QUESTION_OPTIONS,
    ...BUDGET_OPTIONS,
  ]);
  const late = isBuilt(input) && LIST_OPTIONS.find((name) => options[name] !== undefined);
  if (late) {
    const problem = `The option ${late} changes the lists, and this instance is already built.`;
    throw new InputError('UNSUPPORTED', problem, 'Give it to the call that builds the instance.');
  }
  const instance = isBuilt(input) ? input : build(input, options);
  const whole = options.constraints ? constrained(instance, options.constraints) : instance;
  if (!hasConstraints(whole.constraints) || !has(whole, 'flow-rules')) return whole;
  throw unsupported(
    ['flow-rules'],
    'a constraint',
    advice`Use ${setting('pin')} or ${setting('exclude')} instead.`,
  );
}
