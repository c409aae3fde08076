// Drops unusable entries and breaks ties, keeping the rank that each choice was given.
import { advice, setting } from '../advice.js';
import { InputError, type Place, quote } from '../errors.js';
import { describeDrops, oneWayLosses } from './dropped.js';
import type { Instance, TieBreak } from './instance.js';
import { hasLottery, turnsOf } from './lottery.js';
import type { Preferences } from './preferences.js';
import { findTwins, REPEATED } from './twins.js';

export type StrictLists = Pick<
  Instance,
  'offsets' | 'neighbors' | 'twin' | 'ranks' | 'tieBreak' | 'oneWay'
>;

/** Shares the arrays of `preferences` when nothing has to change. */
export function strictLists(
  preferences: Preferences,
  ties: TieBreak | undefined,
  warnings: string[],
): StrictLists {
  const { offsets, choices, tied, capacities, exclusions = [] } = preferences;
  const { twin, marked } = findTwins(preferences, preferences.groups[0].end);
  const oneWay = marked > 0 ? oneWayLosses(preferences, twin) : null;
  if (oneWay) warnings.push(...describeDrops(preferences, twin, oneWay));
  else if (!capacities?.includes(0) && exclusions.length === 0) {
    const same = { offsets, neighbors: choices, twin };
    if (!tied?.includes(1)) return { ...same, ranks: null, tieBreak: null };
    if (ties && !hasLottery(ties))
      return { ...same, ranks: sharedRanks(offsets, tied), tieBreak: ties };
  }
  if (capacities) dropSeatless(preferences, capacities, twin);
  dropExcluded(preferences, exclusions, twin);
  const kept = keepMutual(preferences, twin);
  const tieBreak = breakTies(preferences, kept, ties);
  const hasLosses = oneWay?.some(({ shortened, silent }) => shortened + silent > 0);
  return { ...renumber(choices, twin, kept), tieBreak, ...(oneWay && hasLosses && { oneWay }) };
}

function sharedRanks(offsets: Int32Array, tied: Uint8Array): Int32Array {
  const ranks = new Int32Array(tied.length);
  for (let agent = 0; agent < offsets.length - 1; agent++) {
    for (let entry = offsets[agent], rank = 0; entry < offsets[agent + 1]; entry++) {
      ranks[entry] = rank > 0 && tied[entry] ? rank : ++rank;
    }
  }
  return ranks;
}

function countNegative(twin: Int32Array): number {
  let count = 0;
  for (let entry = 0; entry < twin.length; entry++) count += twin[entry] >>> 31;
  return count;
}

function dropSeatless({ offsets }: Preferences, capacities: Int32Array, twin: Int32Array): void {
  for (let agent = 0; agent < capacities.length; agent++) {
    if (capacities[agent] > 0) continue;
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (twin[entry] >= 0) twin[twin[entry]] = -1;
      twin[entry] = -1;
    }
  }
}

function dropExcluded(preferences: Preferences, pairs: readonly number[], twin: Int32Array): void {
  const { offsets, choices } = preferences;
  for (let at = 0; at < pairs.length; at += 2) {
    const [agent, other] = [Math.min(pairs[at], pairs[at + 1]), Math.max(pairs[at], pairs[at + 1])];
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (choices[entry] !== other || twin[entry] < 0) continue;
      twin[twin[entry]] = -1;
      twin[entry] = -1;
    }
  }
}

/** By new entry: the stated position that it comes from, and its rank. */
interface Kept {
  readonly offsets: Int32Array;
  readonly sources: Int32Array;
  readonly ranks: Int32Array;
}

function keepMutual({ offsets, tied }: Preferences, twin: Int32Array): Kept {
  const sources = new Int32Array(twin.length - countNegative(twin));
  const ranks = new Int32Array(sources.length);
  const keptOffsets = new Int32Array(offsets.length);
  for (let agent = 0, count = 0; agent < offsets.length - 1; agent++) {
    for (
      let entry = offsets[agent], rank = 0, isRanked = false;
      entry < offsets[agent + 1];
      entry++
    ) {
      if (!tied?.[entry]) isRanked = false;
      if (twin[entry] === REPEATED) continue;
      if (!isRanked) rank++;
      isRanked = true;
      if (twin[entry] < 0) continue;
      sources[count] = entry;
      ranks[count++] = rank;
    }
    keptOffsets[agent + 1] = count;
  }
  return { offsets: keptOffsets, sources, ranks };
}

function breakTies(preferences: Preferences, kept: Kept, ties?: TieBreak): TieBreak | null {
  const { agentCount, choices, nameOf, placeOf } = preferences;
  const { offsets, sources, ranks } = kept;
  let lottery: Int32Array | null = null;
  for (let agent = 0; agent < agentCount; agent++) {
    for (let start = offsets[agent], end = start; start < offsets[agent + 1]; start = end) {
      while (end < offsets[agent + 1] && ranks[end] === ranks[start]) end++;
      if (end - start === 1) continue;
      if (!ties) {
        const tied = [start, start + 1].map((at) => nameOf(choices[sources[at]]));
        throw tieError(nameOf(agent), tied, placeOf?.(agent));
      }
      const turns: Int32Array | null = (lottery ??= turnsOf(preferences, ties));
      if (!turns) return ties;
      sources.subarray(start, end).sort((a, b) => turns[choices[a]] - turns[choices[b]]);
    }
  }
  return lottery && ties ? ties : null;
}

export function tieError(owner: string, [first, second]: string[], place?: Place): InputError {
  return new InputError(
    'TIES',
    `${quote(owner)} has a tie between ${quote(first)} and ${quote(second)}, and popularity needs strict lists.`,
    advice`Break ties with ${setting('ties', 'order')} (as they stand in the input) or ${setting('ties', 'random')} (by lottery).`,
    place,
  );
}

function renumber(
  choices: Int32Array,
  statedTwin: Int32Array,
  { offsets, sources, ranks }: Kept,
): Omit<StrictLists, 'tieBreak'> {
  const twin = new Int32Array(sources.length);
  for (let entry = 0; entry < sources.length; entry++) twin[entry] = statedTwin[sources[entry]];
  // The stated twins are spent, so their array maps each stated position to its new entry.
  const entryAt = statedTwin;
  for (let entry = 0; entry < sources.length; entry++) entryAt[sources[entry]] = entry;
  const neighbors = sources;
  for (let entry = 0; entry < sources.length; entry++) {
    twin[entry] = entryAt[twin[entry]];
    neighbors[entry] = choices[sources[entry]];
  }
  return { offsets, neighbors, twin, ranks };
}
