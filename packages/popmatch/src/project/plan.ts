// What a coordinator has asked of the app. The app solves it, and the app and `verify` hold a result to it.
import type { Draw, Instance, Preferences } from '@popmatch/graph-core';
import { toInstance } from '../input/instance.js';
import { DRAWS, type ReadingOptions } from '../input/options.js';
import { type Kind, KINDS } from '../kinds/names.js';
import { isRecord } from '../options.js';
import type { Pair } from '../result/names.js';
import { heldPairs } from './hold.js';

export interface Plan {
  /** Without it: a popular allocation, or else the nearest. */
  readonly kind?: Kind;
  readonly seed: number;
  /** Projects of version 0.1 lack it, and draw by rows. */
  readonly draw?: Draw;
  readonly unlistedLast?: string;
  readonly pin: readonly Pair[];
  readonly exclude: readonly Pair[];
  readonly withdraw: readonly { readonly group: string; readonly name: string }[];
  /** The pairs before the latest change. As few as can be are moved from them. */
  readonly before?: readonly Pair[];
  /** Whether all of those that the rules allow stay as they are. */
  readonly holds?: boolean;
}

/** A project's lists as they were read, and what is asked of them. */
export interface Planned {
  readonly lists: Preferences;
  readonly plan: Plan;
  /** The only group that votes. */
  readonly voters?: string;
}

const isPair = (pair: unknown): boolean =>
  Array.isArray(pair) && pair.length === 2 && pair.every((name) => typeof name === 'string');

const arePairs = (value: unknown): boolean => Array.isArray(value) && value.every(isPair);

const isAgent = (value: unknown): boolean =>
  isRecord(value) && typeof value.name === 'string' && typeof value.group === 'string';

const isAmong = (known: readonly unknown[]) => (value: unknown) =>
  value === undefined || known.includes(value);

const FIELDS: Record<keyof Plan, (value: unknown) => boolean> = {
  kind: isAmong(KINDS),
  seed: Number.isSafeInteger,
  draw: isAmong(DRAWS),
  unlistedLast: (value) => value === undefined || typeof value === 'string',
  pin: arePairs,
  exclude: arePairs,
  withdraw: (value) => Array.isArray(value) && value.every(isAgent),
  before: (value) => value === undefined || arePairs(value),
  holds: isAmong([true, false]),
};

/** The first field of a saved plan that is missing or damaged, if there is one. */
export function damagedFieldOf(plan: object): string | undefined {
  return Object.entries(FIELDS).find(
    ([name, isSound]) => !isSound((plan as Record<string, unknown>)[name]),
  )?.[0];
}

/** The coordinator's own rules, without the pairs that are only held in place. */
export function readingOfPlan({ plan, voters }: Planned): ReadingOptions {
  const { seed, draw, unlistedLast, pin, exclude, withdraw } = plan;
  return { ties: 'adaptive', seed, draw, voters, unlistedLast, pin, exclude, withdraw };
}

/** The instance under the coordinator's own rules, and the one that is solved, with the held pairs pinned. */
export function instancesOf(
  planned: Planned,
  more: ReadingOptions = {},
): { open: Instance; held: Instance } {
  const [{ lists, plan }, reading] = [planned, { ...readingOfPlan(planned), ...more }];
  const open = toInstance(lists, reading);
  if (!plan.holds || !plan.before) return { open, held: open };
  return { open, held: toInstance(lists, { ...reading, pins: heldPairs(open, plan.before) }) };
}
