import { groupOf, type Instance, type Matching } from '@popmatch/graph-core';
import { type Seating, seatingOf } from '@popmatch/graph-core/internal/model';
import { type InstanceInput, toInstance } from './input/instance.js';
import { INPUT_OPTIONS, type InputOptions } from './input/options.js';
import type { MatchingInput } from './input/pairs.js';
import { has } from './needs.js';
import { requireKnownOptions } from './options.js';
import { describeReading, type Reading } from './result/reading.js';
import { strictListsFor } from './ties/strict.js';
import { electorateOf, toContestant } from './vote/electorate.js';
import { type MirroredVote, mirroredVote } from './vote/mirrored.js';

/** The votes of one agent whose partners would change. Each of its seats has a vote. */
export interface Ballot {
  group: string;
  agent: string;
  /** Partners that the agent has only in the challenged matching, best first. */
  loses: string[];
  /** Partners that the agent has only in the challenger, best first. */
  gains: string[];
  votesFor: number;
  votesAgainst: number;
}

/** The vote when one matching challenges another. */
export interface Vote {
  votesFor: number;
  votesAgainst: number;
  /** Votes for the challenger minus votes against it. */
  margin: number;
  ballots: Ballot[];
}

/** A supervisor casts one ballot for all its places. Each student in it is named with the place. */
function bySupervisor({ supervision, quotas }: Instance, cast: Map<number, Ballot>): Ballot[] {
  const ballots = new Map<number, Ballot>();
  for (const [agent, ballot] of cast) {
    const pool = supervision?.supervisorOf[agent] ?? -1;
    if (pool < 0) {
      ballots.set(agent, ballot);
      continue;
    }
    const name = quotas?.pools[pool].name ?? '';
    const { loses = [], gains = [], votesFor = 0, votesAgainst = 0 } = ballots.get(~pool) ?? {};
    const placed = (student: string): string => `${student} (${ballot.agent})`;
    ballots.set(~pool, {
      group: 'supervisors',
      agent: name,
      loses: [...loses, ...ballot.loses.map(placed)],
      gains: [...gains, ...ballot.gains.map(placed)],
      votesFor: votesFor + ballot.votesFor,
      votesAgainst: votesAgainst + ballot.votesAgainst,
    });
  }
  return [...ballots.values()].filter(({ votesFor, votesAgainst }) => votesFor + votesAgainst > 0);
}

export function voteOn(instance: Instance, matching: Matching, challenger: Matching): Vote {
  const { forRival, againstRival, margin } = electorateOf(instance).elect(
    instance,
    matching,
    challenger,
  );
  const [now, then] = [seatingOf(instance, matching), seatingOf(instance, challenger)];
  const onlyIn = (seating: Seating, other: Seating, agent: number): string[] => {
    const held = ({ offsets, entries }: Seating): number[] => [
      ...entries.subarray(offsets[agent], offsets[agent + 1]),
    ];
    const shared = new Set(held(other));
    return held(seating)
      .filter((entry) => !shared.has(entry))
      .map((entry) => instance.nameOf(instance.neighbors[entry]));
  };
  const cast = new Map<number, Ballot>();
  for (let agent = 0; agent < instance.agentCount; agent++) {
    const isSupervised = (instance.supervision?.supervisorOf[agent] ?? -1) >= 0;
    if (forRival[agent] + againstRival[agent] === 0 && !isSupervised) continue;
    cast.set(agent, {
      group: groupOf(instance, agent).name,
      agent: instance.nameOf(agent),
      loses: onlyIn(now, then, agent),
      gains: onlyIn(then, now, agent),
      votesFor: forRival[agent],
      votesAgainst: againstRival[agent],
    });
  }
  const ballots = instance.supervision ? bySupervisor(instance, cast) : [...cast.values()];
  const votesFor = ballots.reduce((sum, ballot) => sum + ballot.votesFor, 0);
  return { votesFor, votesAgainst: votesFor - margin, margin, ballots };
}

/** The vote between two matchings. */
export interface Comparison extends Reading {
  version: 1;
  /** `both` needs capacities: each wins when it is the one that seats the newcomers. */
  winner: 'first' | 'second' | 'tie' | 'both';
  /** The first's margin over the second. */
  margin: number;
  /** The first matching's size, and its vote as the challenger of the second. */
  first: Vote & { size: number };
  /** The other way round. With unit capacities and no adaptive ties it mirrors `first`. */
  second: Vote & { size: number };
  /** If a list has a tie: one count for both ways round, in which the indifferent abstain. */
  mirrored?: MirroredVote;
}

/**
 * Holds the vote between two matchings.
 *
 * @example
 * ```ts
 * const instance = { groups: { roommates: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } } };
 * compare(instance, [['A', 'B']], [['B', 'C']]).winner; // => 'second'
 * ```
 */
export function compare(
  input: InstanceInput,
  first: MatchingInput,
  second: MatchingInput,
  options: InputOptions = {},
): Comparison {
  requireKnownOptions(options, INPUT_OPTIONS);
  const instance = toInstance(input, options);
  const [a, b] = [toContestant(instance, first), toContestant(instance, second)];
  // With adaptive ties, the indifferent vote for whichever of the two is being challenged.
  const challenge = (held: Matching, challenger: Matching): Vote => {
    const { instance: strict, toStrict } = strictListsFor(instance, held);
    return voteOn(strict, toStrict(held), toStrict(challenger));
  };
  const [forFirst, forSecond] = [challenge(b, a), challenge(a, b)];
  const pinned = instance.rules?.pins.length ?? 0;
  const winners = ['tie', 'first', 'second', 'both'] as const;
  return {
    version: 1,
    winner: winners[Number(forFirst.margin > 0) + 2 * Number(forSecond.margin > 0)],
    margin: forFirst.margin,
    first: { size: a.length + pinned, ...forFirst },
    second: { size: b.length + pinned, ...forSecond },
    ...(instance.tieBreak &&
      !(instance.timetable && has(instance, 'several-places')) && {
        mirrored: mirroredVote(instance, a, b),
      }),
    ...describeReading(instance),
  };
}
