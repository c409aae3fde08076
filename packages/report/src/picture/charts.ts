// What a large instance shows in place of its graph.
import type { Group, Instance, Matching } from '@popmatch/graph-core';
import { seatingOf } from '@popmatch/graph-core/internal/model';
import { binsUpTo, hasSeveralSeats, sumIn, tallyOf } from '../facts/ranks.js';
import { type Bar, barChart } from '../svg/bars.js';
import type { Drawing } from '../svg/frame.js';
import { clipped } from '../text/clipped.js';

/** A bar for each bin of `counts`, from index 1. */
function binnedBars(counts: Int32Array): Bar[] {
  return binsUpTo(counts.length - 1).map((bin) => ({ name: bin.name, count: sumIn(counts, bin) }));
}

/** A bar for each bin of sizes, from the smallest that occurs. */
export function sizeBars(counts: Int32Array): Bar[] {
  const bars = [{ name: 'none', count: counts[0], isHollow: true }, ...binnedBars(counts)];
  return bars.slice(bars.findIndex(({ count }) => count > 0));
}

function listLengthChart({ offsets }: Instance, { name, start, end }: Group): Drawing {
  const lengths = offsets
    .subarray(start, end)
    .map((offset, at) => offsets[start + at + 1] - offset);
  const counts = new Int32Array(lengths.reduce((most, length) => Math.max(most, length), 0) + 1);
  for (const length of lengths) counts[length]++;
  return barChart(`${clipped(name, 30)}: agents by acceptable partners`, sizeBars(counts));
}

export function chartsOf(instance: Instance, matching?: Matching): Drawing[] {
  if (!matching) return instance.groups.map((group) => listLengthChart(instance, group));
  const seating = seatingOf(instance, matching);
  return instance.groups.slice(0, instance.oneSided ? 1 : 2).map((group) => {
    const { seatsByRank, seats, filled, agents } = tallyOf(instance, seating, group);
    const [unit, name, total] = hasSeveralSeats(instance, group)
      ? ['seats', 'empty', seats]
      : ['agents', 'unmatched', agents];
    return barChart(`${clipped(group.name, 30)}: ${unit} by the rank of their partner`, [
      ...binnedBars(seatsByRank),
      { name, count: total - filled, isHollow: true },
    ]);
  });
}
