// A row for each agent of the first group, and for each of the second if anyone has several seats.
import { type Instance, rankOf } from '@popmatch/graph-core';
import { figure } from '@popmatch/graph-core/text';
import { type Change, changeOf, CHANGES, seatsOf } from '../facts/changes.js';
import { joined, type Markup, markup, type Part } from '../text/markup.js';
import { changeLabel, changesIn } from './comparison.js';
import {
  type Bound,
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
import type { Side, Subject } from './subject.js';

const ROWS = { items: 20_000, characters: 4_000_000 };
const PARTNERS = { items: 1000, characters: 100_000 };

export function partners(
  instance: Instance,
  entries: Int32Array,
  hasSeats: boolean,
  bound: Bound = PARTNERS,
): Part {
  if (entries.length === 0) return markup`<em>${hasSeats ? 'nobody' : 'unplaced'}</em>`;
  const names = bounded(entries.length, bound, (seat) =>
    nameOf(instance, instance.neighbors[entries[seat]]),
  );
  const more = entries.length - names.length;
  return [joined(names, ', '), more > 0 && markup` <em>and ${figure(more)} more, not listed</em>`];
}

function row(
  { instance, seating, baseline: other, isCompared }: Subject,
  { hasSeats, ranks }: Side,
  agent: number,
): Markup {
  const now = seatsOf(seating, agent);
  const before = other && isCompared && ranks ? seatsOf(other.seating, agent) : null;
  const change = before && changeOf(instance, now, before);
  const rank = (entries: Int32Array): string =>
    entries.length > 0 ? figure(rankOf(instance, entries[0])).replace(/^0$/, 'not listed') : '';
  const number = hasSeats
    ? `${figure(now.length)} of ${figure(instance.capacities[agent])}`
    : rank(now);
  const baseline =
    before &&
    !hasSeats &&
    before.length > 0 &&
    change !== 'same' &&
    markup` <small>${other?.kind}: ${partners(instance, before, false)}, rank ${rank(before)}</small>`;
  return markup`<tr${change && markup` data-change="${change}"`}><th scope="row">${nameOf(instance, agent)}</th>
    <td>${partners(instance, now, hasSeats)}</td><td class="n">${number}</td>${
      change && markup`<td>${change !== 'same' && changeLabel(change)}${baseline}</td>`
    }</tr>`;
}

function tableOf(subject: Subject, side: Side, index: number): Part {
  const { group, hasSeats, tally } = side;
  const { sides, isCompared, baseline } = subject;
  const rows = bounded(tally.agents, ROWS, (item) => row(subject, side, group.start + item));
  const headings = [
    textHeading(groupName(group)),
    textHeading(sides.length === 2 ? groupName(sides[1 - index].group) : 'Partner'),
    numberHeading(hasSeats ? 'Seats' : 'Rank'),
    isCompared && side.ranks && textHeading(`Against ${baseline?.kind}`),
  ];
  const advice = 'The search covers only these. For everyone, save the result as CSV or JSON.';
  return [
    markup`<div class="searched${hasSeats ? ' rosters' : rows.length > LONG_TABLE && ' long'}">${table(`Assignment, table ${index + 1}`, headings, rows)}</div>`,
    cutNote(rows.length, tally.agents, 'rows', advice),
  ];
}

/** Hidden until the script runs, since without it they do nothing. */
export function controls(changes: readonly Change[]): Markup {
  const choices = changes.map(
    (change) => markup`<option value="${change}">${CHANGES[change]}</option>`,
  );
  return markup`<div id="controls" role="search" hidden>
    <input type="search" aria-label="Find a name" placeholder="Find a name" autocomplete="off">${
      choices.length > 0 &&
      markup`<select aria-label="Show"><option value="">Everyone</option>${choices}</select>`
    }<output aria-live="polite"></output></div>`;
}

export function assignmentSection(subject: Subject): Section {
  const { sides } = subject;
  const listed = sides.some(({ hasSeats }) => hasSeats) ? sides : [sides[0]];
  const tables = listed.map((side, index) => [
    listed.length > 1 && markup`<h3>By ${groupName(side.group)}</h3>`,
    tableOf(subject, side, index),
  ]);
  return {
    id: 'assignment',
    heading: 'The assignment',
    body: [controls(changesIn(subject)), tables],
  };
}
