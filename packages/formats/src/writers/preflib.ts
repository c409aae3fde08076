// PrefLib's orders. The voters are the first group, and the alternatives are the second.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { printable, quote } from '@popmatch/graph-core/text';
import { ByteWriter } from '../bytes/byte-writer.js';
import { kept } from '../collections.js';
import type { PREFLIB_FORMATS } from '../options.js';
import type { Chunks } from './text.js';

type DataType = (typeof PREFLIB_FORMATS)[number];

/** A voter's list in tiers of numbers, each alternative once. */
function tiersOf({ groups, offsets, choices, tied }: Preferences, voter: number): number[][] {
  const [tiers, seen] = [[] as number[][], new Set<number>()];
  for (let entry = offsets[voter]; entry < offsets[voter + 1]; entry++) {
    if (!tied?.[entry] || tiers.length === 0) tiers.push([]);
    if (seen.size < seen.add(choices[entry]).size)
      tiers[tiers.length - 1].push(choices[entry] - groups[0].end + 1);
  }
  return tiers.filter((tier) => tier.length > 0);
}

const orderOf = (tiers: number[][]): string =>
  tiers.map((tier) => (tier.length > 1 ? `{${tier.join()}}` : tier[0])).join();

/** The lines that PrefLib's specification asks of every file, in its order. */
function headerOf(type: DataType, file: string, counts: readonly number[]): string[] {
  const today = new Date().toISOString().slice(0, 10);
  return [
    ...[
      `FILE NAME: ${file}`,
      `TITLE: ${file.replace(/\.\w+$/, '')}`,
      'DESCRIPTION: ',
      `DATA TYPE: ${type}`,
    ],
    ...['MODIFICATION TYPE: original', 'RELATES TO: ', 'RELATED FILES: '],
    ...[`PUBLICATION DATE: ${today}`, `MODIFICATION DATE: ${today}`],
    ...['ALTERNATIVES', 'VOTERS', 'UNIQUE ORDERS'].map(
      (what, at) => `NUMBER ${what}: ${counts[at]}`,
    ),
  ];
}

/** The first letter says whether orders may have ties, and the last whether they may be incomplete. */
function requireFit({ groups, offsets, choices, tied }: Preferences, type: DataType): void {
  if (groups.length === 1) {
    const problem =
      "PrefLib's orders need voters and alternatives, and this instance has one group.";
    throw new InputError('UNSUPPORTED', problem, 'Write json or lines instead.');
  }
  const hasTies = tied?.subarray(0, offsets[groups[0].end]).includes(1) ?? false;
  const listed = (voter: number): number =>
    new Set(choices.subarray(offsets[voter], offsets[voter + 1])).size;
  const isPartial = [...Array(groups[0].end).keys()].some(
    (voter) => listed(voter) < groups[1].end - groups[1].start,
  );
  const unfit =
    hasTies && type[0] === 's' ? 'ties' : isPartial && type[2] === 'c' && 'incomplete lists';
  if (!unfit) return;
  const fitting = `${hasTies ? 't' : 's'}o${isPartial ? 'i' : 'c'}`;
  const mend = advice`Use ${setting('to', fitting)}.`;
  throw new InputError('UNSUPPORTED', `The ${type} format cannot hold ${unfit}.`, mend);
}

export function writePrefLib(
  preferences: Preferences,
  type: DataType,
  file: string,
  losses: string[],
): Chunks {
  requireFit(preferences, type);
  const { agentCount, groups, nameOf, offsets, capacities } = preferences;
  const voters = groups[0].end;
  // No order may stand twice, and the order within a tie makes no other one.
  const orders = new Map<string, { order: string; count: number }>();
  let [isRenamed, previous] = [false, ''];
  for (let voter = 0; voter < voters; voter++) {
    const tiers = tiersOf(preferences, voter);
    const [order, key] = [tiers, tiers.map((tier) => tier.toSorted())].map(orderOf);
    const line = kept(orders, key, () => ({ order, count: 0 }));
    isRenamed ||= nameOf(voter) !== String(voter + 1) || (line.count > 0 && order !== previous);
    [previous, line.count] = [order, line.count + 1];
  }
  const names = Array.from({ length: agentCount - voters }, (_, at) => nameOf(voters + at));
  const shown = names.map((name) => printable(name).trim());
  if (isRenamed)
    losses.push(`the names of ${quote(groups[0].name)}: equal lists are counted together`);
  if (shown.some((name, at) => name !== names[at] || name === ''))
    losses.push('names that are empty or have outer spaces or control characters');
  if (groups[0].name !== 'voters' || groups[1].name !== 'alternatives')
    losses.push('the names of the groups');
  if (capacities?.some((seats) => seats !== 1)) losses.push('capacities');
  if (preferences.places !== 'accept-all' || offsets[voters] < offsets[agentCount])
    losses.push(`the lists of ${quote(groups[1].name)}, who will accept everyone`);
  return function* () {
    const out = new ByteWriter();
    for (const line of headerOf(type, printable(file), [names.length, voters, orders.size]))
      out.text(`# ${line}\n`);
    shown.forEach((name, at) => out.text(`# ALTERNATIVE NAME ${at + 1}: ${name}\n`));
    for (const { order, count } of orders.values()) {
      out.text(`${count}: ${order}\n`);
      if (out.isFull) yield out.take();
    }
    yield out.take();
  };
}
