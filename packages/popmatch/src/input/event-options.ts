// The rules of an event that can be given as options, on top of those that the input has.
import { InputError, LIMITS, type Name, NameIndex, type Preferences } from '@popmatch/graph-core';
import { range, readEvent } from '@popmatch/graph-core/internal/event';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { isRecord } from '../options.js';

/** Rules of an event. All but `placesEach` need an instance in which only one side ranks. */
export interface EventOptions {
  /** Each person gets at most this many places, all different. With periods the default is their number. */
  readonly placesEach?: number;
  /** Their number, or their names. Every place is offered in each. */
  readonly periods?: number | readonly string[];
  /** Every place gets its minimum, or nobody. */
  readonly mayClose?: boolean;
  /** The people of each set get the same sessions, or none. */
  readonly together?: readonly (readonly Name[])[];
  /** No two of a set share a session. */
  readonly apart?: readonly (readonly Name[])[];
  /** By trait: the most people of one value in a session. */
  readonly atMost?: Readonly<Record<string, number>>;
  /** By trait: the fewest people of each value in a session that has anyone. */
  readonly atLeast?: Readonly<Record<string, number>>;
}

export const EVENT_OPTIONS = [
  'placesEach',
  'periods',
  'mayClose',
  'together',
  'apart',
  'atMost',
  'atLeast',
] as const;

const MOST_PERIODS = 100;

/** Those of some options, or of a result's record of them, that are given. Undefined if none is. */
export function eventOptionsIn(options: EventOptions): EventOptions | undefined {
  const given = EVENT_OPTIONS.filter((name) => (options[name] ?? false) !== false);
  return given.length > 0
    ? Object.fromEntries(given.map((name) => [name, options[name]]))
    : undefined;
}

function refuse(option: string, problem: string, mend: string): never {
  throw new InputError('INVALID_OPTION', problem, advice`Give ${setting(option)} ${mend}.`);
}

function periodNames(periods: unknown): string[] {
  const isCount = Number.isInteger(periods) && (periods as number) <= MOST_PERIODS;
  const names: unknown = isCount
    ? range(0, Math.max(0, periods as number)).map((at) => `Period ${at + 1}`)
    : periods;
  const areSound =
    Array.isArray(names) &&
    names.length > 0 &&
    names.length <= MOST_PERIODS &&
    new Set(names).size === names.length;
  if (areSound && names.every((name) => typeof name === 'string' && name !== ''))
    return names as string[];
  return refuse(
    'periods',
    'The periods are not valid.',
    `a number from 1 to ${MOST_PERIODS}, or as many different names`,
  );
}

function boundsOf(option: 'atMost' | 'atLeast', byTrait: unknown = {}): object[] {
  if (!isRecord(byTrait)) refuse(option, 'The mix is not valid.', 'a number for each trait');
  return Object.entries(byTrait).map(([trait, count]) => ({
    trait,
    [option === 'atMost' ? 'most' : 'least']: count,
  }));
}

function capacitiesOf(
  { capacities, agentCount, groups }: Preferences,
  { placesEach }: EventOptions,
  periods?: number,
): Int32Array | undefined {
  if (
    placesEach !== undefined &&
    !(Number.isInteger(placesEach) && placesEach >= 1 && placesEach <= LIMITS.capacity)
  )
    refuse('placesEach', 'The number of places for each is not valid.', 'a whole number from 1');
  // A number that the input gives for someone is not overruled by a default.
  const isStated = capacities?.subarray(0, groups[0].end).some((seats) => seats !== 1);
  const each = placesEach ?? (isStated ? undefined : periods);
  if (each === undefined) return capacities;
  return (capacities?.slice() ?? new Int32Array(agentCount).fill(1)).fill(each, 0, groups[0].end);
}

export function withEventOptions(preferences: Preferences, options: EventOptions): Preferences {
  const { groups, nameOf, event = {} } = preferences;
  // The names may have told the reader which columns are periods.
  const isKnown =
    event.periods &&
    (options.periods === event.periods.length ||
      String(options.periods).toLowerCase() ===
        String(event.periods.map(({ name }) => name)).toLowerCase());
  if (options.periods !== undefined && event.periods && !isKnown)
    throw new InputError(
      'INVALID_OPTION',
      'The input has periods of its own.',
      advice`Leave out ${setting('periods')}.`,
    );
  if (typeof (options.mayClose ?? true) !== 'boolean')
    refuse('mayClose', 'The option is not valid.', 'as true or false');
  const { start, end } = groups[groups.length - 1];
  const places = range(start, end).map((place) => nameOf(place));
  const periods =
    options.periods === undefined || isKnown ? undefined : periodNames(options.periods);
  const fields = {
    periods: periods && new Map(periods.map((name) => [name, { places }])),
    mayClose: options.mayClose ? places : undefined,
    together: options.together,
    apart: options.apart,
    mix: [...boundsOf('atMost', options.atMost), ...boundsOf('atLeast', options.atLeast)],
  };
  const added =
    readEvent(new Map(Object.entries(fields)), preferences, new NameIndex(preferences)) ?? {};
  const both = <Item>(own: readonly Item[] = [], more: readonly Item[] = []): Item[] => [
    ...own,
    ...more,
  ];
  return {
    ...preferences,
    capacities: capacitiesOf(preferences, options, periods?.length),
    event: {
      ...event,
      ...added,
      together: both(event.together, added.together),
      apart: both(event.apart, added.apart),
      mix: both(event.mix, added.mix),
    },
  };
}
