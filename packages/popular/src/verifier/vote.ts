// Recounts an election. At each agent the seats that change hands meet their takers one to one, in
// the way that suits the rival best. An empty seat, and the lack of a taker, rank below everyone.
import type { Instance, Matching } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import {
  lowerQuota,
  matchingFault,
  preferenceOrder,
  seatsOf,
  type Verdict,
  verdictOf,
} from './claims.js';
import { type Change, emptySeatsOfPools, supervisorsVote } from './supervisors.js';

/** The most wins less losses for the takers. Both lists go best first, and have `count` items with padding. */
function race(holders: number[], takers: number[], count: number): number {
  const holder = (at: number): number => holders[at] ?? Infinity;
  const taker = (at: number): number => takers[at] ?? Infinity;
  let [bestHolder, worstHolder, bestTaker, worstTaker] = [0, count - 1, 0, count - 1];
  let votes = 0;
  while (bestTaker <= worstTaker) {
    // The worst taker wins if it can, or else the best does. Failing both, the worst meets the best.
    const [ownEnd, otherEnd] = [
      taker(worstTaker) < holder(worstHolder),
      taker(bestTaker) < holder(bestHolder),
    ];
    const met = holder(ownEnd ? worstHolder-- : bestHolder++);
    const meeting = taker(!ownEnd && otherEnd ? bestTaker++ : worstTaker--);
    votes += Number(meeting < met) - Number(meeting > met);
  }
  return votes;
}

/** `now` and `then` are each agent's numbers of partners, in the matching and in the rival. */
function recount(
  instance: Instance,
  matching: Matching,
  rival: Matching,
  now: Int32Array,
  then: Int32Array,
): number {
  const { agentCount, offsets, twin, capacities } = instance;
  const change = new Int8Array(twin.length);
  for (const entry of matching) change[twin[entry]] = --change[entry];
  for (const entry of rival) change[twin[entry]] = ++change[entry];
  const orderOf = preferenceOrder(instance);
  const emptyOfPools = emptySeatsOfPools(instance, matching);
  const changesOfPools = emptyOfPools.map((): Change[] => []);
  let margin = 0;
  for (let agent = 0; agent < agentCount; agent++) {
    const leavers: number[] = [];
    const newcomers: number[] = [];
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++)
      if (change[entry] !== 0) (change[entry] < 0 ? leavers : newcomers).push(orderOf(entry));
    const pool = instance.supervision?.supervisorOf[agent] ?? -1;
    if (pool >= 0) {
      for (const list of [leavers, newcomers])
        for (const order of list)
          changesOfPools[pool].push({ order, place: agent, isNewcomer: list === newcomers });
      continue;
    }
    const mayFill = Math.min(
      capacities[agent] - now[agent],
      then[agent] - lowerQuota(instance, agent),
    );
    margin += race(leavers, newcomers, leavers.length + Math.min(mayFill, newcomers.length));
  }
  const isFull = (place: number): boolean => now[place] === capacities[place];
  changesOfPools.forEach(
    (changes, pool) => (margin += supervisorsVote(changes, isFull, emptyOfPools[pool])),
  );
  return margin;
}

/** Checks that a rival is a matching, and that it gets exactly `margin` more votes for than against. */
export function verifyRival(
  instance: Instance,
  matching: Matching,
  rival: Matching,
  margin: number,
): Verdict {
  requireInstance(instance);
  const [now, then] = [seatsOf(instance, matching), seatsOf(instance, rival)];
  const fault = matchingFault(instance, matching, now) ?? matchingFault(instance, rival, then);
  if (fault) return verdictOf(fault);
  const counted = recount(instance, matching, rival, now.counts, then.counts);
  return verdictOf(counted === margin ? null : `The rival's margin is ${counted}, not ${margin}.`);
}
