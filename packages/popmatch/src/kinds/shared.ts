// What the kinds that are all popular have in common.
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import type { Hint, Terms } from './spec.js';

export const NEAR_POPULAR = setting('kind', 'near-popular');

export const promiseOfPopular = ({ vote, proviso }: Terms): string =>
  `In ${vote}, no other allocation would beat this one${proviso}.`;

/** For a kind that may lose a vote, what follows its own promise. */
export const thoughItLoses = ({ lead }: Terms): string =>
  lead ? `, though another would win a vote against it by ${lead}` : '';

/** For the kinds that ask more of roommates than popularity. */
export const popularRoomsMayExist: Hint = ({ sides, constraints }, _, summary) =>
  !sides &&
  !summary &&
  !hasConstraints(constraints) &&
  advice`A popular matching may still exist: try ${setting('kind', 'popular')}, or ${NEAR_POPULAR}, which always has an answer.`;
