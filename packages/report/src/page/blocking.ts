import { type Instance, ownerOf, rankOf } from '@popmatch/graph-core';
import { counted, figure } from '@popmatch/graph-core/text';
import type { Blocking } from '../facts/blocking.js';
import { joined, markup, type Markup, type Part } from '../text/markup.js';
import {
  bounded,
  cutNote,
  groupName,
  nameOf,
  numberHeading,
  type Section,
  table,
  textHeading,
} from './parts.js';
import type { Subject } from './subject.js';

/** A long list helps no committee, so past this many the page says who is involved instead. */
const BOUND = { items: 20, characters: 300_000 };
const MOST_NAMED = 5;

function tieNote(strict: number, all: number): Markup {
  if (strict === all) return markup`<p>None of them is owed to a broken tie.</p>`;
  const rest =
    strict === 0
      ? 'By the ranks as stated, no pair blocks.'
      : `That leaves ${counted(strict, 'pair')} in which both gain by the ranks as stated, listed first.`;
  return markup`<p>In ${figure(all - strict)} of them, marked “tie”, at least one of the two ranked the
    other the same as a current partner. ${rest}</p>`;
}

/** How many of each group are in a blocking pair, and who is in the most. */
function involved(instance: Instance, { strict, tied }: Blocking): Part {
  const counts = new Int32Array(instance.agentCount);
  for (const pairs of [strict, tied])
    for (const entry of pairs)
      for (const at of [entry, instance.twin[entry]]) counts[instance.neighbors[at]]++;
  return instance.groups.map((group) => {
    const agents = [...counts.keys()].slice(group.start, group.end).filter((at) => counts[at] > 0);
    const most = agents
      .toSorted((a, b) => counts[b] - counts[a])
      .slice(0, MOST_NAMED)
      .map((agent) => [nameOf(instance, agent), ` (${figure(counts[agent])})`]);
    return markup`<p>${groupName(group)}: ${figure(agents.length)} of ${figure(group.end - group.start)}
      are in one or more. In the most are ${joined(most, ', ')}.</p>`;
  });
}

function bodyOf({ voted: { instance }, sides }: Subject, blocking: Blocking): Part {
  const meaning =
    'Two who would both rather have each other than what they got are a blocking pair.';
  if (blocking.count === 0)
    return markup`<p>${meaning} <strong>This assignment has none</strong>, so it is stable.</p>`;
  const { strict, tied } = blocking;
  const cells = (entry: number): Markup => {
    const [held, rank] = [blocking.heldRank(entry), rankOf(instance, entry)];
    const step =
      rank === held
        ? `tie at ${figure(rank)}`
        : `${held === Infinity ? 'none' : figure(held)} → ${figure(rank)}`;
    return markup`<td>${nameOf(instance, ownerOf(instance, entry))}</td><td class="n">${step}</td>`;
  };
  const rows = bounded(blocking.count, BOUND, (item) => {
    const entry = item < strict.length ? strict[item] : tied[item - strict.length];
    return markup`<tr>${cells(entry)}${cells(instance.twin[entry])}</tr>`;
  });
  const headings = [0, sides.length - 1].flatMap((side) => [
    textHeading(groupName(sides[side].group)),
    numberHeading('Rank'),
  ]);
  return [
    markup`<p>${meaning} <strong>This assignment has ${counted(blocking.count, 'blocking pair')}</strong>.
      They matter most where people can leave and pair up on their own. For each of the two, the table
      gives the rank of the partner whom they would give up, and then the rank of the other.</p>`,
    ['order', 'random'].includes(instance.tieBreak?.method ?? '') &&
      tieNote(strict.length, blocking.count),
    rows.length < blocking.count && involved(instance, blocking),
    markup`<div class="narrow">${table('Blocking pairs', headings, rows)}</div>`,
    cutNote(rows.length, blocking.count, 'blocking pairs'),
  ];
}

export function blockingSection(subject: Subject): Section | null {
  const { blocking } = subject;
  return blocking && { id: 'blocking', heading: 'Blocking pairs', body: bodyOf(subject, blocking) };
}
