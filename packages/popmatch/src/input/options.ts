import { type ConstraintsObject, InputError, type TieBreak } from '@popmatch/graph-core';
import { isRecord } from '../options.js';
import type { AgentName } from './agents.js';
import type { NamedPairs, PairsInput } from './pairs.js';

/** How to take the lists. A saved result records these, so `verify` needs none of them again. */
export interface ReadingOptions {
  /** What becomes of ties. Without it a tie is an error, unless only one side ranks: then it is kept. */
  readonly ties?: TieBreak;
  /** Only this group votes. The other's lists just say who is acceptable. */
  readonly voters?: string;
  /** A group, or `all`. Its agents accept those whom they did not list, tied in last place. */
  readonly unlistedLast?: string;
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
  'pin',
  'pins',
  'exclude',
  'withdraw',
] as const;
export const READING_OPTIONS = ['ties', ...LIST_OPTIONS];
export const INPUT_OPTIONS = [...READING_OPTIONS, 'constraints'];

export function asTieBreak(value: unknown): TieBreak | undefined {
  if (value === undefined) return undefined;
  const { method, seed } = isRecord(value) ? value : ({} as Record<string, unknown>);
  const hasSeed = typeof seed === 'number' && Number.isSafeInteger(seed);
  if (method === 'order' || method === 'keep') return { method };
  if (method === 'adaptive' && seed === undefined) return { method };
  if ((method === 'random' || method === 'adaptive') && hasSeed) return { method, seed };
  const mend =
    'Give { "method": "adaptive" }, { "method": "keep" }, { "method": "order" } or { "method": "random", "seed": N }.';
  throw new InputError('INVALID_OPTION', 'The way to break ties is not valid.', mend, {
    path: 'ties',
  });
}
