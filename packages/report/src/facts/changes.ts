// Who gains and who loses against a baseline. Stated ranks decide, so a broken tie is no gain.
import { type Instance, rankOf } from '@popmatch/graph-core';
import type { Seating } from '@popmatch/graph-core/internal/model';

/** The ways in which an agent's lot can differ from the baseline's, in the words of the report. */
export const CHANGES = {
  placed: 'Gains a place',
  better: 'Better off',
  same: 'No change',
  tied: 'Same rank',
  mixed: 'Mixed',
  worse: 'Worse off',
  unplaced: 'Loses a place',
} as const;

export type Change = keyof typeof CHANGES;

/** An agent's entries for its partners, best first. */
export function seatsOf({ offsets, entries }: Seating, agent: number): Int32Array {
  return entries.subarray(offsets[agent], offsets[agent + 1]);
}

/** Compares best partner with best partner, second with second, and so on. An empty seat is worst. */
export function changeOf(instance: Instance, now: Int32Array, before: Int32Array): Change {
  if (before.length === 0) return now.length === 0 ? 'same' : 'placed';
  if (now.length === 0) return 'unplaced';
  let [gains, loses, differs] = [now.length > before.length, now.length < before.length, false];
  for (let seat = 0; seat < Math.min(now.length, before.length); seat++) {
    const step = rankOf(instance, now[seat]) - rankOf(instance, before[seat]);
    gains ||= step < 0;
    loses ||= step > 0;
    differs ||= now[seat] !== before[seat];
  }
  if (gains) return loses ? 'mixed' : 'better';
  if (loses) return 'worse';
  return differs ? 'tied' : 'same';
}
