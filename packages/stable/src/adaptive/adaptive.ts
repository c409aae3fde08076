// Stable and dominant matchings for lists with ties, which are broken so that more people get a better
// choice. Each result is stable on its levels however the ties are then read, provided that partners
// win them: that is, in the instance that `partnersFirst` builds from it.
import { type Instance, type PartnersFirst, partnersFirst } from '@popmatch/graph-core';
import { indicesWhere } from '@popmatch/graph-core/internal/arrays';
import { singleSeatSide } from '@popmatch/graph-core/internal/model';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import {
  type LevelledMatching,
  levelledFrom,
  type Proposals,
  proposeOnLevels,
  type Side,
} from '../proposals.js';
import { requireSides } from '../sides.js';
import { meritsOf } from './merits.js';
import { refined } from './refine.js';
import { TierSeating } from './seating.js';
import { TierProposals } from './tier-proposals.js';

const ASKED = 'breaking ties adaptively';

/** The same pairs' best rearrangement for the other side, within the lists that they make strict. */
function turnedTo(
  proposers: Side,
  stated: Instance,
  found: LevelledMatching,
  levelCount: 1 | 2,
): LevelledMatching {
  const { instance, toStated } = partnersFirst(stated, found.matching);
  const { matching, levels } = proposeOnLevels(instance, levelCount, proposers);
  return levelledFrom(matching.map((entry, pair) => 2 * toStated[entry] + levels[pair]));
}

/**
 * Deferred acceptance that makes use of ties, in a market with one seat each on at least one side. Such
 * a side proposes to a whole tier at once. If `proposers` have several seats, the other side breaks
 * the ties in that way, and they then propose on the strict lists.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: [['X', 'Y']], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }), { method: 'adaptive' });
 * namedPairs(instance, proposeAdaptively(instance, 1).matching); // => [['Ann', 'Y'], ['Bo', 'X']]
 * ```
 */
export function proposeAdaptively(
  instance: Instance,
  levelCount: 1 | 2,
  proposers: Side = 0,
): Proposals {
  return runToEnd(adaptiveSteps(instance, levelCount, proposers));
}

export function* adaptiveSteps(
  instance: Instance,
  levelCount: 1 | 2,
  proposers: Side,
): Steps<Proposals> {
  const sides = requireSides(instance, ASKED, ['capacities', 'constraints']);
  const seekers = singleSeatSide(instance, proposers) ?? proposers;
  const merits = meritsOf(instance, (agent) => sides[agent] !== seekers);
  yield;
  const market = new TierProposals(
    new TierSeating(instance, merits),
    indicesWhere(sides.length, (agent) => sides[agent] === seekers),
  );
  function* after(count: 1 | 2): Steps<LevelledMatching> {
    yield* market.run(count);
    const found = (count === 2 && instance.tieBreak ? yield* refined(market) : market).result();
    return seekers === proposers ? found : turnedTo(proposers, instance, found, count);
  }
  const first = yield* after(1);
  return { ...(levelCount === 1 ? first : yield* after(2)), stable: first.matching };
}

/**
 * The strict lists that adaptive proposals yield, for any other question to run on. Lower quotas and
 * constraints stay in the instance, but play no part in breaking the ties.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: [['X', 'Y']], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }), { method: 'adaptive' });
 * galeShapley(adaptiveLists(instance, 1).instance).length; // => 2
 * ```
 */
export function adaptiveLists(
  instance: Instance,
  levelCount: 1 | 2,
  proposers: Side = 0,
): PartnersFirst {
  requireSides(instance, ASKED, ['capacities', 'lower-quotas', 'constraints']);
  const { matching } = proposeAdaptively({ ...instance, quotas: undefined }, levelCount, proposers);
  return partnersFirst(instance, matching);
}
