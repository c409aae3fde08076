// Who votes, and how. Everything that holds a vote or looks for a rival goes through one of these.
import { verifyEvent } from '@popmatch/allocation/internal';
import { InputError, type Instance, type Matching } from '@popmatch/graph-core';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { requireFeatures } from '@popmatch/graph-core/internal/model';
import { type MatchingInput, toMatching } from '../input/pairs.js';
import { hasOnly } from '../needs.js';
import { inEvent } from './event.js';
import { everyone } from './everyone.js';
import { oneSide } from './one-side.js';
import type { Electorate } from './spec.js';
import { supervised } from './supervised.js';

/** The features with which some vote is defined. */
export const JUDGED = [...everyone.takes, ...inEvent.takes, ...supervised.takes];

const electorateFor = (instance: Instance): Electorate =>
  instance.oneSided
    ? flowInstanceOf(instance) === instance
      ? oneSide
      : inEvent
    : instance.supervision
      ? supervised
      : everyone;

export function hasVote(instance: Instance): boolean {
  return hasOnly(instance, electorateFor(instance).takes);
}

/** Refuses an instance for which no vote is defined. Constraints play no part in a vote. */
export function electorateOf(instance: Instance): Electorate {
  const electorate = electorateFor(instance);
  requireFeatures(instance, [...electorate.takes, 'constraints'], 'a vote', electorate.mend);
  return electorate;
}

/** A matching that can stand in a vote: one is defined, and the matching meets the quotas. */
export function toContestant(instance: Instance, input: MatchingInput): Matching {
  electorateOf(instance);
  const matching = toMatching(instance, input);
  const fault = (instance.quotas ?? instance.event) && verifyEvent(instance, matching);
  if (!fault) return matching;
  throw new InputError(
    'INVALID_MATCHING',
    fault,
    `Give a matching that meets the ${instance.event ? 'rules' : 'quotas'}.`,
  );
}
