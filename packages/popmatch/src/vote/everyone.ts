// The vote when everyone ranks. Each seat has a vote.
import { holdElection } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { verifyRival, verifyStable } from '@popmatch/popular';
import { blockingPairs } from '@popmatch/stable';
import { EVERYONE_VOTES } from '../needs.js';
import { provePopularOrMargin } from '../proof/prove.js';
import type { Electorate } from './spec.js';

export const everyone: Electorate = {
  takes: EVERYONE_VOTES,
  mend: advice`Let one group vote alone, with ${setting('voters')}.`,
  elect: holdElection,
  blockingPairs,
  proveMargin: provePopularOrMargin,
  verifyStable,
  verifyRival,
};
