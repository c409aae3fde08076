// A matching of the greatest size that no other of that size beats, with capacities on both sides.
//
// The market falls into parts that maximum matchings treat separately. In each, the side that is
// short of agents proposes and is sure to fill its seats, so nobody climbs in vain. Stacking the
// levels of each part above those of the parts before it covers the pairs between them.
import {
  type Budget,
  type Graph,
  type Instance,
  type Matching,
  ownerOf,
  type Weights,
} from '@popmatch/graph-core';
import { nonzeroIndices } from '@popmatch/graph-core/internal/arrays';
import { bipartiteMaximum } from '@popmatch/graph-core/internal/graphs';
import { ANY_CAPACITIES, singleSeatSide } from '@popmatch/graph-core/internal/model';
import { runToEnd, runWithin, type Steps, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { proposeOnLevels, type Side } from '@popmatch/stable';
import { requireSides } from '@popmatch/stable/internal';
import { opposedCertificate } from '../certificate.js';
import { cheapen } from './cheapen.js';
import type { Climb, Roles } from './climb.js';
import { climbToEnd } from './stretches.js';
import { type Parts, partsOf } from './parts.js';

/** The proof of both claims. `verifyPopularMaximum` checks it. */
export interface MaximumCertificate {
  /** As in a `Certificate`, but of any size: a level apart is 2 apart. */
  readonly alpha: Int32Array;
  /** The alpha of every empty seat. It cancels out against a rival of the same size. */
  readonly emptyAlpha: number;
  /** König's cover: these agents' seats, and the pairs that miss them all, are as many as the pairs. */
  readonly cover: Int32Array;
}

/** A popular maximum matching with its proof. */
export interface PopularMaximum {
  readonly matching: Matching;
  readonly certificate: MaximumCertificate;
  /** How many levels the proof uses. With one the matching is stable, and with two it is dominant. */
  readonly levelCount: number;
}

interface Levelled {
  readonly matching: Matching;
  /** Parallel to `matching`. */
  readonly levels: ArrayLike<number>;
  readonly levelCount: number;
}

/** The members of the cover propose, within their own part, for the seats that no fixed pair takes. */
function rolesOf(instance: Instance, inCover: Uint8Array, { partOf, isMatched }: Parts): Roles {
  const { agentCount, offsets, neighbors } = instance;
  const seats = instance.capacities.slice();
  const isOpen = new Uint8Array(neighbors.length);
  for (let agent = 0; agent < agentCount; agent++) {
    let listed = 0;
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (partOf[neighbors[entry]] === partOf[agent]) listed += isOpen[entry] = 1;
      else seats[agent] -= isMatched[entry];
    }
    // The heap of holders must fit within the list. A receiver who holds all of it refuses no one.
    seats[agent] = Math.min(seats[agent], listed);
  }
  return { proposes: inCover, seats, isOpen };
}

/** Only the order of levels matters, so they are numbered again from 0 without gaps. */
function withoutGaps(heights: Float64Array): Omit<Levelled, 'matching'> {
  const distinct = heights
    .toSorted()
    .filter((height, at, all) => at === 0 || all[at - 1] !== height);
  const levelOf = new Map(Array.from(distinct, (height, level) => [height, level]));
  return { levels: heights.map((height) => levelOf.get(height) ?? 0), levelCount: distinct.length };
}

/** Lifts each pair's level within its part above all levels of the parts before. */
function stacked(
  { offsets, neighbors }: Graph,
  partOfPair: number[],
  levels: ArrayLike<number>,
): Float64Array {
  const count = offsets.length - 1;
  const tops = new Float64Array(count);
  partOfPair.forEach((part, pair) => (tops[part] = Math.max(tops[part], levels[pair] + 1)));
  const bases = new Float64Array(count);
  for (let part = count - 1; part >= 0; part--) {
    for (let at = offsets[part]; at < offsets[part + 1]; at++) {
      bases[neighbors[at]] = Math.max(bases[neighbors[at]], bases[part] + tops[part]);
    }
  }
  return Float64Array.from(partOfPair, (part, pair) => bases[part] + levels[pair]);
}

/** By smaller entry: the level of each open pair that is held, as the first side counts it; else NaN. */
function levelsOfClimb(
  instance: Instance,
  climb: Climb,
  isFirstSide: (agent: number) => boolean,
): Float64Array {
  const levels = new Float64Array(instance.twin.length).fill(NaN);
  for (const made of nonzeroIndices(climb.isHeld)) {
    const proposer = ownerOf(instance, made);
    const level = climb.levelOf(proposer, made);
    levels[Math.min(made, instance.twin[made])] = isFirstSide(proposer) ? level : -1 - level;
  }
  return levels;
}

/** With `weights`, the first side has one seat each. */
function* onManyLevels(
  instance: Instance,
  firstSide: Side,
  inCover: Uint8Array,
  maximum: Matching,
  weights?: Pick<Weights, 'of'>,
): Steps<Levelled> {
  const { neighbors, twin } = instance;
  const isFirstSide = (agent: number): boolean => instance.sides?.[agent] === firstSide;
  const parts = partsOf(instance, isFirstSide, maximum);
  const roles = rolesOf(instance, inCover, parts);
  const climb = yield* climbToEnd(instance, roles, parts.isMatched);
  const levelOfPair = levelsOfClimb(instance, climb, isFirstSide);
  if (weights) yield* cheapen(instance, roles, firstSide, levelOfPair, weights);
  const matching: number[] = [];
  const partOfPair: number[] = [];
  const heights: number[] = [];
  for (let entry = 0; entry < twin.length; entry++) {
    if (twin[entry] < entry) continue;
    if (roles.isOpen[entry] ? Number.isNaN(levelOfPair[entry]) : !parts.isMatched[entry]) continue;
    matching.push(entry);
    // A fixed pair goes on top of the part of its second side's agent, which is the earlier one.
    partOfPair.push(parts.partOf[neighbors[isFirstSide(neighbors[entry]) ? twin[entry] : entry]]);
    heights.push(roles.isOpen[entry] ? levelOfPair[entry] : Infinity);
  }
  const { levels } = withoutGaps(new Float64Array(heights));
  return {
    matching: new Int32Array(matching),
    ...withoutGaps(stacked(parts.order, partOfPair, levels)),
  };
}

/** The worst case is quadratic, so the work can be stopped. */
export function* popularMaximumSteps(
  instance: Instance,
  asked: Side,
  weights?: Pick<Weights, 'of'>,
): Steps<PopularMaximum> {
  const sides = weights
    ? requireSides(instance, 'the cheapest popular maximum matching', ['capacities'])
    : requireSides(instance, 'a popular maximum matching', ANY_CAPACITIES);
  const proposers = (weights && singleSeatSide(instance, asked)) ?? asked;
  const isFirstSide = (agent: number): boolean => sides[agent] === proposers;
  const dominant = { ...proposeOnLevels(instance, 2, proposers), levelCount: 2 };
  const maximum = yield* bipartiteMaximum(instance, isFirstSide, dominant.matching);
  const inCover = maximum.isReached.map((isReached, agent) => isReached ^ +isFirstSide(agent));
  const isLargest = ({ matching }: Levelled): boolean =>
    matching.length === maximum.matching.length;
  const { matching, levels, levelCount } =
    !weights && isLargest(dominant)
      ? ([{ ...proposeOnLevels(instance, 1, proposers), levelCount: 1 }].find(isLargest) ??
        dominant)
      : yield* onManyLevels(instance, proposers, inCover, maximum.matching, weights);
  const { alpha } = opposedCertificate(
    instance,
    matching,
    (agent, pair) => (isFirstSide(agent) ? 1 : -1) * (levelCount - 1 - 2 * levels[pair]),
  );
  const cover = nonzeroIndices(inCover);
  return {
    matching,
    certificate: { alpha, emptyAlpha: Math.min(0, 2 - levelCount), cover },
    levelCount,
  };
}

/**
 * A matching of a two-sided market that places as many as possible, and is popular among those that
 * do. It is the proposers' stable matching if that is large enough, or else their dominant one if that
 * is. Otherwise the side that is short of agents proposes, in each part of the market. With `weights` it is
 * the one of least weight, and at least one side must have one seat each.
 *
 * @example
 * ```ts
 * const left = { A: ['X'], B: ['X', 'Y'], C: ['Y', 'Z'] };
 * const right = { X: ['B', 'A'], Y: ['C', 'B'], Z: ['C'] };
 * const instance = buildInstance(preferencesFromObject({ groups: { left, right } }));
 * dominantMatching(instance).matching.length; // => 2
 * popularMaximumMatching(instance).matching.length; // => 3
 * ```
 */
export function popularMaximumMatching(
  instance: Instance,
  proposers: Side = 0,
  weights?: Pick<Weights, 'of'>,
): PopularMaximum {
  return runToEnd(popularMaximumSteps(instance, proposers, weights));
}

/**
 * The same, or the reason why the budget stopped it.
 *
 * @deprecated Call `solve` of `popmatch` with the kind `maximum` and a `timeLimit` or `signal`.
 */
export async function popularMaximumWithin(
  instance: Instance,
  budget: Budget,
  proposers: Side = 0,
): Promise<PopularMaximum | 'time-limit' | 'aborted'> {
  return runWithin(budget, 'Proposing', popularMaximumSteps(instance, proposers)).catch((error) =>
    stoppedBy(error).reason === 'aborted' ? 'aborted' : 'time-limit',
  );
}
