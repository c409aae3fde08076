import { ownerOf, rankOf } from '@popmatch/graph-core';
import { counted, figure } from '@popmatch/graph-core/internal';
import type { Blocking } from '../facts/blocking.js';
import { type Markup, markup, type Part } from '../text/markup.js';
import {
  bounded,
  cutNote,
  groupName,
  LONG_TABLE,
  nameOf,
  numberHeading,
  type Section,
  table,
  textHeading,
} from './parts.js';
import type { Subject } from './subject.js';

const BOUND = { items: 1000, characters: 300_000 };

function tieNote(strict: number, all: number): Markup {
  if (strict === all) return markup`<p>None of them is owed to a broken tie.</p>`;
  const rest =
    strict === 0
      ? 'By the ranks as stated, no pair blocks.'
      : `That leaves ${counted(strict, 'pair')} in which both gain by the ranks as stated, listed first.`;
  return markup`<p>In ${figure(all - strict)} of them, marked “tie”, at least one of the two ranked the
    other the same as a current partner. ${rest}</p>`;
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
    markup`<div class="narrow${rows.length > LONG_TABLE && ' long'}">${table('Blocking pairs', headings, rows)}</div>`,
    cutNote(rows.length, blocking.count, 'blocking pairs'),
  ];
}

export function blockingSection(subject: Subject): Section | null {
  const { blocking } = subject;
  return blocking && { id: 'blocking', heading: 'Blocking pairs', body: bodyOf(subject, blocking) };
}
