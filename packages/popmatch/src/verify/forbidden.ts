// Checks the path or cycle that `check` gives as the cause of a lost vote (Theorem 2.1).
import type { Instance, Matching } from '@popmatch/graph-core';
import { findEntries, partnerEntries } from '@popmatch/graph-core/internal/model';
import { asArray, type ResultReader } from '../result/reader.js';

/** Agents 2i and 2i + 1 would pair up, and agents 2i + 1 and 2i + 2 are partners now. */
function isStructure(
  instance: Instance,
  matching: Matching,
  agents: number[],
  structure: unknown,
): boolean {
  const { neighbors, twin, capacities } = instance;
  const [count, isCycle] = [agents.length, structure === 'cycle'];
  if (count === 0 || count % 2 === 1 || agents.includes(-1)) return false;
  const steps = agents.flatMap((agent, at) => [agent, agents[(at + 1) % count]]);
  const pairs = findEntries(instance, steps).subarray(0, isCycle ? count : count - 1);
  const isMatched = new Set(matching);
  if (pairs.some((pair, at) => pair < 0 || isMatched.has(pair) !== (at % 2 === 1))) return false;
  if (new Set(pairs).size < pairs.length) return false;
  const free = capacities.slice();
  for (const pair of matching) for (const entry of [pair, twin[pair]]) free[neighbors[entry]]--;
  const worst = partnerEntries(instance, matching);
  const wants = agents.map((agent, at) => {
    const own = (pair: number): number => (neighbors[pair] === agent ? twin[pair] : pair);
    const [before, after] = [pairs[(at + count - 1) % count], pairs[at]];
    const [fresh, old] = at % 2 === 0 ? [after, before] : [before, after];
    // An end of a path takes an empty seat, or else gives up its worst partner.
    return old === undefined ? free[agent] > 0 || own(fresh) < worst[agent] : own(fresh) < own(old);
  });
  const votes = wants.filter((_, at) => at % 2 === 0).map((is, at) => +is + +wants[2 * at + 1]);
  if (votes.includes(0)) return false;
  if (isCycle) return votes.includes(2);
  if (structure === 'path-from-unmatched') return free[agents[0]] > 0 && votes.at(-1) === 2;
  return structure === 'two-blocking-pairs' && count > 2 && votes[0] === 2 && votes.at(-1) === 2;
}

/** A name may occur in both groups, so the walk is tried from either. */
export function isForbiddenStructure(
  { instance, index }: ResultReader,
  matching: Matching,
  { structure, agents }: Record<string, unknown>,
): boolean {
  const names = asArray(agents, 'forbidden.agents');
  const { groups } = instance;
  return groups.some((_, first) => {
    const walk = names.map((name, at) =>
      typeof name === 'string' ? index.find(name, (first + at) % groups.length) : -1,
    );
    return isStructure(instance, matching, walk, structure);
  });
}
