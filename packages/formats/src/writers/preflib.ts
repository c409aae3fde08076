// PrefLib's orders. The voters are the first group, and the alternatives are the second.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { printable, quote } from '@popmatch/graph-core/text';
import { ByteWriter } from '../bytes/byte-writer.js';
import { decode } from '../bytes/text.js';
import { SpelledNames } from '../names/spelled-names.js';
import type { PREFLIB_FORMATS } from '../options.js';
import { type ListStyle, writeList } from './lists.js';
import type { Chunks } from './text.js';

type DataType = (typeof PREFLIB_FORMATS)[number];

const BRACES: ListStyle = { separator: ',', openTie: '{', closeTie: '}' };

/** The first letter says whether orders may have ties, and the last whether they may be incomplete. */
function requireFit({ groups, offsets, choices, tied }: Preferences, type: DataType): void {
  if (groups.length === 1) {
    const problem =
      "PrefLib's orders need voters and alternatives, and this instance has one group.";
    throw new InputError('UNSUPPORTED', problem, 'Write json or lines instead.');
  }
  const hasTies = tied?.subarray(0, offsets[groups[0].end]).includes(1) ?? false;
  const isPartial = offsets
    .subarray(0, groups[0].end)
    .some(
      (start, voter) =>
        new Set(choices.subarray(start, offsets[voter + 1])).size < groups[1].end - groups[1].start,
    );
  const unfit =
    hasTies && type[0] === 's' ? 'ties' : isPartial && type[2] === 'c' && 'incomplete lists';
  if (!unfit) return;
  const fitting = `${hasTies ? 't' : 's'}o${isPartial ? 'i' : 'c'}`;
  throw new InputError(
    'UNSUPPORTED',
    `The ${type} format cannot hold ${unfit}.`,
    advice`Use ${setting('to', fitting)}.`,
  );
}

export function writePrefLib(preferences: Preferences, type: DataType, losses: string[]): Chunks {
  requireFit(preferences, type);
  const { agentCount, groups, nameOf, offsets, capacities } = preferences;
  const voters = groups[0].end;
  const numbers = SpelledNames.from(agentCount, (agent, out) =>
    out.wholeNumber(Math.max(0, agent - voters + 1)),
  );
  const counts = new Map<string, number>();
  const line = new ByteWriter();
  let [isRenamed, previous] = [false, ''];
  for (let voter = 0; voter < voters; voter++) {
    writeList(line, preferences, voter, numbers, BRACES);
    const bytes = line.take();
    const order = decode(bytes, 0, bytes.length);
    isRenamed ||= nameOf(voter) !== String(voter + 1) || (counts.has(order) && order !== previous);
    counts.set((previous = order), (counts.get(order) ?? 0) + 1);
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
    out.text(`# DATA TYPE: ${type}\n# NUMBER ALTERNATIVES: ${names.length}\n`);
    out.text(`# NUMBER VOTERS: ${voters}\n# NUMBER UNIQUE ORDERS: ${counts.size}\n`);
    shown.forEach((name, at) => out.text(`# ALTERNATIVE NAME ${at + 1}: ${name}\n`));
    for (const [order, count] of counts) {
      out.text(`${count}: ${order}\n`);
      if (out.isFull) yield out.take();
    }
    yield out.take();
  };
}
