// A local search among the outcomes of proposals on two levels, for more people in their first tier.
//
// Someone who settles for a later tier at a crowded receiver takes a seat that another had as a first
// choice. Had that tier turned them down, they would have come back one level up, and the loss might
// have fallen on someone with an uncrowded second choice. So each trial sets the receivers of one such
// tier a threshold just above its holder, and runs the proposals again. The outcome is as stable as
// before, provided that every receiver with a threshold ends up full. The work is capped by a count,
// not by a clock, so the result is the same on every machine.
import { rankOf } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { OPEN, TierSeating } from './seating.js';
import { TierProposals } from './tier-proposals.js';

/** The trials may read this many entries in all. A market too large for a few dozen gets none. */
const MOST_READS = 3e7;
const FEWEST_TRIALS = 30;

interface Outcome {
  readonly market: TierProposals;
  /** The placed, those in their first tier, and minus the total rank. More is better, in that order. */
  readonly score: readonly number[];
  /** The proposers who are held in a later tier. */
  readonly late: Int32Array;
}

function outcomeOf(market: TierProposals): Outcome {
  const { instance, heldBy } = market.seating;
  const held = market.proposers.filter((proposer) => heldBy[proposer] >= 0);
  const late = held.filter((proposer) => market.seating.isPastFirstTier(proposer));
  const total = held.reduce(
    (sum, proposer) => sum + rankOf(instance, heldBy[proposer], proposer),
    0,
  );
  return { market, score: [held.length, held.length - late.length, -total], late };
}

/** The proposals again, with `proposer` shut out of its tier. Null if that leaves a seat empty for it. */
function* without(
  proposer: number,
  { seating, proposers }: TierProposals,
): Steps<TierProposals | null> {
  const { instance, merits, tierStart, tierEnd, bonus } = seating;
  const thresholds = seating.thresholds.slice();
  for (let entry = tierStart[proposer]; entry < tierEnd[proposer]; entry++) {
    const receiver = instance.neighbors[entry];
    thresholds[receiver] = Math.max(
      thresholds[receiver],
      merits.merit[entry] + bonus[proposer] + 1,
    );
  }
  const market = new TierProposals(new TierSeating(instance, merits, thresholds), proposers);
  yield* market.run(1);
  yield* market.run(2);
  const isFair = thresholds.every(
    (least, receiver) => least === 0 || market.seating.bar[receiver] !== OPEN,
  );
  return isFair ? market : null;
}

/** Takes proposals that have run on both levels, and returns the best that the trials find. */
export function* refined(first: TierProposals): Steps<TierProposals> {
  const { reads, instance } = first.seating;
  const trials = Math.floor(MOST_READS / (reads + instance.twin.length + 1000));
  if (trials < FEWEST_TRIALS) return first;
  let best = outcomeOf(first);
  for (
    let trial = 0, inVain = 0;
    trial < trials && inVain < 2 * best.late.length;
    trial++, inVain++
  ) {
    const market = yield* without(best.late[trial % best.late.length], best.market);
    if (!market) continue;
    const outcome = outcomeOf(market);
    const gain = outcome.score.map((value, at) => value - best.score[at]).find(Boolean) ?? 0;
    // An outcome that is only as good is kept too, since it opens other trials.
    if (gain >= 0) best = outcome;
    if (gain > 0) inVain = -1;
  }
  return best.market;
}
