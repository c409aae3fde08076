// People who list their top three rarely mean that everyone else is unacceptable. This lengthens
// their lists by one last tie. A pair needs both of its entries, so unless the other side accepts
// everyone too, an agent need only add those who list it, and the lists at most double.
import { InputError } from '../errors.js';
import { type Graph, graphFromArcs } from '../graph/graph.js';
import { figure } from '../words.js';
import { requirePreferences } from './built.js';
import type { Pool, Preferences, Unlisted } from './preferences.js';

/** Lists that take in a whole group may have this many entries, counting both sides of each pair. */
const MOST_COMPLETED_ENTRIES = 20_000_000;

function requireRoom({ groups }: Preferences): void {
  const [first, second] = groups.map(({ start, end }) => end - start);
  const pairs = groups.length === 2 ? first * second : (first * (first - 1)) / 2;
  if (2 * pairs <= MOST_COMPLETED_ENTRIES) return;
  throw new InputError(
    'TOO_LARGE',
    `If everyone accepts those whom they did not list, there are ${figure(pairs)} possible pairs, and the limit for that is ${figure(MOST_COMPLETED_ENTRIES / 2)}.`,
    'Ask for longer lists. Where both groups rank, it has no such limit for one group alone.',
  );
}

/** By agent: those who list it, in their input order. */
function suitorsOf({ agentCount, offsets, choices }: Preferences): Graph {
  return graphFromArcs(agentCount, (arc) => {
    for (let agent = 0; agent < agentCount; agent++) {
      for (let at = offsets[agent]; at < offsets[agent + 1]; at++) arc(choices[at], agent);
    }
  });
}

/** `tiers` has, by agent, the number of ranks that it gave. */
function unlistedOf(
  { groups, unlisted }: Preferences,
  tiers: Int32Array,
  isLengthened: (agent: number) => boolean,
): Unlisted {
  const ranks = unlisted?.ranks.slice() ?? new Int32Array(tiers.length);
  const silent = unlisted?.silent.slice() ?? new Int32Array(tiers.length);
  for (const { start, end } of groups) {
    const longest = tiers.subarray(start, end).reduce((most, count) => Math.max(most, count), 1);
    for (let agent = start; agent < end; agent++) {
      if (!isLengthened(agent)) continue;
      ranks[agent] = 1 + (tiers[agent] || longest);
      silent[agent] = Number(tiers[agent] === 0);
    }
  }
  return { ranks, silent };
}

/** Each list, and then as one tie those of the agent's candidates that it lacks. */
function lengthened(
  preferences: Preferences,
  candidatesOf: (agent: number) => Int32Array,
): Preferences {
  const { agentCount, offsets: statedOffsets, choices: stated, tied: statedTied } = preferences;
  let room = stated.length;
  for (let agent = 0; agent < agentCount; agent++) room += candidatesOf(agent).length;
  const offsets = new Int32Array(agentCount + 1);
  const choices = new Int32Array(room);
  const tied = new Uint8Array(room);
  const listedBy = new Int32Array(agentCount).fill(-1);
  const tiers = new Int32Array(agentCount);
  let next = 0;
  for (let agent = 0; agent < agentCount; agent++) {
    for (let at = statedOffsets[agent], isRanked = false; at < statedOffsets[agent + 1]; at++) {
      tied[next] = statedTied?.[at] ?? 0;
      // A choice that is repeated takes no rank of its own.
      const isNew = listedBy[stated[at]] !== agent;
      isRanked &&= tied[next] === 1;
      if (isNew && !isRanked) tiers[agent]++;
      isRanked ||= isNew;
      listedBy[(choices[next++] = stated[at])] = agent;
    }
    const firstAdded = next;
    for (const other of candidatesOf(agent)) {
      if (other === agent || listedBy[other] === agent) continue;
      tied[next] = Number(next > firstAdded);
      listedBy[(choices[next++] = other)] = agent;
    }
    offsets[agent + 1] = next;
  }
  return {
    ...preferences,
    offsets,
    choices: choices.subarray(0, next),
    tied: tied.subarray(0, next),
    unlisted: unlistedOf(
      preferences,
      tiers,
      (agent) =>
        offsets[agent + 1] - offsets[agent] > statedOffsets[agent + 1] - statedOffsets[agent],
    ),
  };
}

/** The supervisors' lists, each with the unlisted applicants to its places as a last tie. */
function withAllApplicants(preferences: Preferences, pools: readonly Pool[]): Pool[] {
  const { offsets, neighbors } = suitorsOf(preferences);
  return pools.map((pool) => {
    if (!pool.list) return pool;
    const rest = new Set(
      pool.members.flatMap((place) => [...neighbors.subarray(offsets[place], offsets[place + 1])]),
    );
    for (const tier of pool.list) for (const person of tier) rest.delete(person);
    return rest.size > 0
      ? { ...pool, list: [...pool.list, [...rest].sort((a, b) => a - b)] }
      : pool;
  });
}

/**
 * The same preferences, in which the agents of some groups accept those whom they did not list, tied
 * in last place. That includes agents with empty lists, who come after all others. `groups` holds indices into
 * `preferences.groups`, and supervisors count as the second group. Where this makes every pair
 * acceptable, more than ten million pairs are refused.
 *
 * @example
 * ```ts
 * const groups = { newcomers: { Ann: ['X'], Bo: ['X'] }, mentors: { X: ['Ann'], Y: [] } };
 * const preferences = preferencesFromObject({ groups });
 * buildInstance(unlistedLast(preferences, [1])).neighbors.length / 2; // => 2
 * buildInstance(unlistedLast(preferences, [0, 1]), { method: 'order' }).neighbors.length / 2; // => 4
 * ```
 */
export function unlistedLast(preferences: Preferences, groups: readonly number[]): Preferences {
  requirePreferences(preferences);
  const { agentCount, groups: all, places, pools } = preferences;
  const last = all.length - 1;
  const acceptsAll = (group: number): boolean =>
    groups.includes(group) || (group === 1 && places === 'accept-all');
  const isComplete = acceptsAll(0) && acceptsAll(last);
  if (isComplete) requireRoom(preferences);
  const suitors = isComplete ? null : suitorsOf(preferences);
  const everyone = new Int32Array(agentCount).map((_, agent) => agent);
  const nobody = new Int32Array();
  const longer = lengthened(preferences, (agent) => {
    const group = agent < all[0].end ? 0 : 1;
    // Places that accept everyone keep their empty lists.
    if (!groups.includes(group) || (group === 1 && places === 'accept-all')) return nobody;
    return suitors
      ? suitors.neighbors.subarray(suitors.offsets[agent], suitors.offsets[agent + 1])
      : everyone.subarray(all[last - group].start, all[last - group].end);
  });
  return pools && groups.includes(1)
    ? { ...longer, pools: withAllApplicants(longer, pools) }
    : longer;
}
