// What follows from a matching's pairs alone. Pinned pairs count like any other.
import {
  type Instance,
  type Matching,
  type Objective,
  ownerOf,
  rankOf,
  totalWeight,
  weightsOf,
} from '@popmatch/graph-core';
import {
  featuresOf,
  hasUnitCapacities,
  isListedRank,
  partnerEntries,
  withPins,
} from '@popmatch/graph-core/internal/model';
import { isClassic } from '../needs.js';
import type { Proof } from '../proof/proof.js';
import { type AgentsByGroup, agentsWhere } from './names.js';

export function valueOf(rest: Instance, measure: Objective['measure'], solved: Matching): number {
  if (measure === 'cost' && !rest.costs) return 0;
  const { instance, lift } = withPins(rest);
  const weights = weightsOf(instance, { measure, sense: 'minimize' });
  return weights.toValue(totalWeight(weights, lift(solved)));
}

/** Tells whether an agent has a partner. */
export function placedIn(instance: Instance, matching: Matching): (agent: number) => boolean {
  const partners = partnerEntries(instance, matching);
  for (const { agents } of instance.rules?.pins ?? []) for (const at of agents) partners[at] = 0;
  return (agent) => partners[agent] >= 0;
}

export function unmatchedOf(instance: Instance, matching: Matching): AgentsByGroup {
  const isPlaced = placedIn(instance, matching);
  return agentsWhere(instance, (agent) => !isPlaced(agent));
}

/** The agents of the first group who have a partner. */
export function countPlaced(instance: Instance, matching: Matching): number {
  // In a market of single seats, each pair has one of them.
  const isPlain = instance.groups.length === 2 && !instance.rules;
  if (isPlain && !featuresOf(instance).includes('capacities')) return matching.length;
  const isPlaced = placedIn(instance, matching);
  let placed = 0;
  for (let agent = 0; agent < instance.groups[0].end; agent++) if (isPlaced(agent)) placed++;
  return placed;
}

/** How well a matching serves the first group. */
export interface Profile {
  /** Its agents who have a partner. */
  placed: number;
  /** How many of their partners they ranked first, second and so on. A tie counts as one rank. */
  rankCounts: number[];
  /** The sum of everyone's rank of their partner. */
  totalRank: number;
}

/** The least-rank allocation, with its votes as the challenger. */
export interface LeastRankProfile extends Profile {
  votesFor: number;
  votesAgainst: number;
}

/** Visits each seat of the first group that is filled. A pinned partner who was not listed has rank 0. */
function eachSeat(
  rest: Instance,
  solved: Matching,
  visit: (agent: number, rank: number) => void,
): void {
  const { instance, lift } = withPins(rest);
  const { neighbors, twin, groups } = instance;
  const at = (entry: number): void => visit(neighbors[twin[entry]], rankOf(instance, entry));
  for (const entry of lift(solved)) {
    at(entry);
    if (groups.length === 1) at(twin[entry]);
  }
}

/** With `onlyListed`, a partner who was not listed is nobody's choice of any rank. */
export function rankCountsOf(instance: Instance, matching: Matching, onlyListed = false): number[] {
  const counts: number[] = [];
  eachSeat(instance, matching, (agent, rank) => {
    if (onlyListed ? !isListedRank(instance, agent, rank) : rank === 0) return;
    while (counts.length < rank) counts.push(0);
    counts[rank - 1]++;
  });
  return counts;
}

/** The agents of the first group who have a partner that they did not list. */
export function placedOffList(instance: Instance, matching: Matching): number[] {
  const agents = new Set<number>();
  eachSeat(instance, matching, (agent, rank) => {
    if (!isListedRank(instance, agent, rank)) agents.add(agent);
  });
  return [...agents].sort((a, b) => a - b);
}

export function profileOf(instance: Instance, matching: Matching, onlyListed = false): Profile {
  return {
    placed: countPlaced(instance, matching),
    rankCounts: rankCountsOf(instance, matching, onlyListed),
    totalRank: valueOf(instance, 'rank', matching),
  };
}

/** R is where a strongly dominant matching's alpha is +1. With capacities it holds seats, not agents. */
export function leftAndRight(
  instance: Instance,
  matching: Matching,
  { certificate }: Proof,
): { left: AgentsByGroup; right: AgentsByGroup } | undefined {
  if (!certificate || !hasUnitCapacities(instance) || !isClassic(instance)) return undefined;
  const inRight = new Uint8Array(instance.agentCount);
  matching.forEach((entry, pair) => {
    const isFirst = certificate.alpha[2 * pair] > 0;
    inRight[isFirst ? ownerOf(instance, entry) : instance.neighbors[entry]] = 1;
  });
  const side = (value: number): AgentsByGroup =>
    agentsWhere(instance, (agent) => inRight[agent] === value);
  return { left: side(0), right: side(1) };
}
