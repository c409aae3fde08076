import { InputError, type Place, quote } from '../errors.js';
import { gather } from '../indices.js';
import { requireInstance } from '../model/built.js';
import { findEntries } from '../model/find-entries.js';
import { type Constraints, type Instance, ownerOf } from '../model/instance.js';

/**
 * The matched pairs in ascending order, each as the smaller of its two entries: the one in the
 * list of its first agent. Equal matchings are therefore equal arrays.
 */
export type Matching = Int32Array;

/** The matching that has these pairs, each given once by either of its entries. Nothing is checked. */
export function matchingFromEntries(instance: Instance, entries: ArrayLike<number>): Matching {
  requireInstance(instance);
  const { twin } = instance;
  const matching = new Int32Array(entries.length);
  for (let at = 0; at < matching.length; at++) {
    matching[at] = Math.min(entries[at], twin[entries[at]]);
  }
  return matching.sort();
}

/**
 * The matching of the agents `pairs[2i]` and `pairs[2i + 1]`. It is an error if a pair is not
 * acceptable or comes twice, or if an agent has too few seats. Pinned pairs may be among them, and
 * are left out, as they are from the instance.
 */
export function matchingFromPairs(
  instance: Instance,
  pairs: ArrayLike<number>,
  placeOf?: (pair: number) => Place,
): Matching {
  requireInstance(instance);
  const entries = findEntries(instance, pairs);
  const taken = new Int32Array(instance.agentCount);
  const seen = new Uint8Array((instance.neighbors.length >> 3) + 1);
  const pins = new Set(instance.rules?.pins.map(({ agents }) => agents.join()));
  const name = (at: number): string => quote(instance.nameOf(pairs[at]));
  for (let pair = 0; pair < entries.length; pair++) {
    const refuse = (problem: string, mend: string): never => {
      throw new InputError('INVALID_MATCHING', problem, mend, placeOf?.(pair));
    };
    const entry = entries[pair];
    if (entry < 0) {
      const [a, b] = [pairs[2 * pair], pairs[2 * pair + 1]];
      if (pins.delete(`${Math.min(a, b)},${Math.max(a, b)}`)) continue;
      const problem = `${name(2 * pair)} and ${name(2 * pair + 1)} are not an acceptable pair.`;
      const rules = instance.rules ? ', and keep to the pins and exclusions' : '';
      refuse(problem, `Match only agents who list each other and have a seat${rules}.`);
    }
    if (seen[entry >> 3] & (1 << (entry & 7))) {
      refuse(`${name(2 * pair)} and ${name(2 * pair + 1)} are paired twice.`, 'Keep one of them.');
    }
    seen[entry >> 3] |= 1 << (entry & 7);
    for (let at = 2 * pair; at < 2 * pair + 2; at++) {
      const capacity = instance.capacities[pairs[at]];
      if (++taken[pairs[at]] <= capacity) continue;
      const problem = `${name(at)} has more partners than its capacity of ${capacity}.`;
      refuse(problem, 'Remove a pair, or raise the capacity.');
    }
  }
  return (instance.rules ? entries.filter((entry) => entry >= 0) : entries).sort();
}

/** The pairs by name, with the first group's agent first. */
export function namedPairs(instance: Instance, entries: ArrayLike<number>): [string, string][] {
  requireInstance(instance);
  const { nameOf, neighbors } = instance;
  return Array.from(entries, (entry) => [
    nameOf(ownerOf(instance, entry)),
    nameOf(neighbors[entry]),
  ]);
}

/** By agent: the entry of its worst partner in its own list, or -1 if it has none. */
export function partnerEntries(
  { agentCount, neighbors, twin }: Instance,
  matching: Matching,
): Int32Array {
  const worst = new Int32Array(agentCount).fill(-1);
  const backs = gather(twin, matching);
  raise(worst, gather(neighbors, backs), matching);
  raise(worst, gather(neighbors, matching), backs);
  return worst;
}

function raise(worst: Int32Array, owners: Int32Array, entries: Int32Array): void {
  for (let at = 0; at < owners.length; at++)
    worst[owners[at]] = Math.max(worst[owners[at]], entries[at]);
}

/** Whether a matching has every forced pair and agent, and no forbidden one. */
export function meetsConstraints(
  instance: Instance,
  matching: Matching,
  constraints: Constraints = instance.constraints,
): boolean {
  requireInstance(instance);
  const { forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents } = constraints;
  const pairs = new Set(forcedPairs.length + forbiddenPairs.length > 0 ? matching : []);
  const partners = partnerEntries(instance, matching);
  return (
    forcedPairs.every((entry) => pairs.has(entry)) &&
    !forbiddenPairs.some((entry) => pairs.has(entry)) &&
    forcedAgents.every((agent) => partners[agent] >= 0) &&
    !forbiddenAgents.some((agent) => partners[agent] >= 0)
  );
}
