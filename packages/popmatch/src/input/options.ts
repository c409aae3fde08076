import { type ConstraintsObject, type Draw, InputError, type TieBreak } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { isRecord, oneOf } from '../options.js';
import type { AgentName } from './agents.js';
import { EVENT_OPTIONS, type EventOptions } from './event-options.js';
import type { NamedPairs, PairsInput } from './pairs.js';

/** How to draw lots, where otherwise the order of the input would decide. */
export interface LotteryOptions {
  /** Draws fairly among equally good answers, and breaks the ties of a method given by its name. */
  readonly seed?: number;
  /** With `names`, sorting the input changes nothing. The default is `rows`. */
  readonly draw?: Draw;
}

/** How to take the lists. A saved result records these, so `verify` needs none of them again. */
export interface ReadingOptions extends LotteryOptions, EventOptions {
  /** What becomes of ties. Without it a tie is an error, unless only one side ranks: then it is kept. */
  readonly ties?: TieBreak | TieBreak['method'];
  /** Only this group votes. The other's lists just say who is acceptable. */
  readonly voters?: string;
  /** A group, or `all`. Its agents accept those whom they did not list, tied in last place. */
  readonly unlistedLast?: string;
  /**
   * With `unlistedLast`: whoever listed nobody ranks everyone after all that others listed, and has no
   * vote when one side ranks. It is true unless a result of version 0.1 is read.
   */
  readonly silentLast?: boolean;
  /** Pairs that take their seats first, whether or not they list each other. Rivals keep them too. */
  readonly pin?: NamedPairs;
  /** The same for all pairs of a matching, such as an earlier result. */
  readonly pins?: PairsInput;
  /** Pairs that neither the answer nor any rival may have. */
  readonly exclude?: NamedPairs;
  /** Agents to take out, with their pins. The name of a pool or supervisor stands for all its places. */
  readonly withdraw?: readonly AgentName[];
}

/** How to read an instance. */
export interface InputOptions extends ReadingOptions {
  /** Constraints on top of those that the instance has. */
  readonly constraints?: ConstraintsObject;
}

/** These change the lists, so they cannot be applied to an instance that is already built. */
export const LIST_OPTIONS = [
  'voters',
  'unlistedLast',
  'silentLast',
  'pin',
  'pins',
  'exclude',
  'withdraw',
  ...EVENT_OPTIONS,
] as const;
export const LOTTERY_OPTIONS = ['seed', 'draw'];
export const READING_OPTIONS = ['ties', ...LOTTERY_OPTIONS, ...LIST_OPTIONS];
export const INPUT_OPTIONS = [...READING_OPTIONS, 'constraints'];

export const DRAWS = ['names', 'rows'] as const;
export const TIE_METHODS = ['adaptive', 'keep', 'order', 'random'] as const;

const NEEDS_SEED = advice`Add ${setting('seed', 'N')}, with any whole number.`;

/** The lottery of some options, checked. It names its draw only if that is by names. */
export function lotteryOf({ seed, draw = 'rows' }: LotteryOptions): LotteryOptions {
  if (seed !== undefined && !Number.isSafeInteger(seed))
    throw new InputError('INVALID_OPTION', 'The seed is not valid.', 'Give a whole number.');
  if (oneOf('draw', draw, DRAWS) === 'rows') return seed === undefined ? {} : { seed };
  if (seed !== undefined) return { seed, draw };
  throw new InputError('INVALID_OPTION', 'A draw by names needs a seed.', NEEDS_SEED);
}

/** The way with ties that some options ask for. Their lottery goes with a method that can use one. */
export function tieBreakOf(options: ReadingOptions): TieBreak | undefined {
  const [{ ties }, lottery] = [options, lotteryOf(options)];
  if (typeof ties !== 'string')
    return asTieBreak(
      ties && lottery.draw && ties.method !== 'keep' ? { ...lottery, ...ties } : ties,
    );
  if (ties !== 'random' || lottery.seed !== undefined)
    return asTieBreak({ method: oneOf('way with ties', ties, TIE_METHODS), ...lottery });
  const problem = 'Breaking ties at random needs a seed, so that the lottery can be repeated.';
  throw new InputError('INVALID_OPTION', problem, NEEDS_SEED);
}

export function asTieBreak(value: unknown): TieBreak | undefined {
  if (value === undefined) return undefined;
  const { method, seed, draw = 'rows' } = isRecord(value) ? value : ({} as Record<string, unknown>);
  const hasSeed = typeof seed === 'number' && Number.isSafeInteger(seed);
  if (method === 'order' || method === 'keep') return { method };
  if (method === 'adaptive' && seed === undefined) return { method };
  if ((method === 'random' || method === 'adaptive') && hasSeed) {
    if (draw === 'rows') return { method, seed };
    if (draw === 'names') return { method, seed, draw };
  }
  const mend =
    'Give { "method": "adaptive" }, { "method": "keep" }, { "method": "order" } or { "method": "random", "seed": N }.';
  throw new InputError('INVALID_OPTION', 'The way to break ties is not valid.', mend, {
    path: 'ties',
  });
}
