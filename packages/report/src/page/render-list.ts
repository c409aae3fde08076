import type { Group, Instance, Matching } from '@popmatch/graph-core';
import { closedIn, scheduleOf } from '@popmatch/graph-core/internal/event';
import { byTrait, sharedContacts } from '@popmatch/graph-core/internal/messages';
import { requireInstance, seatingOf } from '@popmatch/graph-core/internal/model';
import { nameList } from '@popmatch/graph-core/text';
import { seatsOf } from '../facts/changes.js';
import { hasSeveralSeats } from '../facts/ranks.js';
import { viewsOf } from '../facts/shown.js';
import { clipped } from '../text/clipped.js';
import { type Markup, markup } from '../text/markup.js';
import { controls, partners } from './assignment.js';
import { pageOf } from './page.js';
import { groupName, LONG_TABLE, nameOf, type Section, table, textHeading } from './parts.js';

/** Whoever looks for their own name must find it, so this page cuts nothing. */
const EVERYONE = { items: Infinity, characters: Infinity };

/** What to list. */
export interface ListOptions {
  readonly matching: Matching;
  readonly title?: string;
  /** Lines of small print, such as the date. */
  readonly notes?: readonly string[];
}

/**
 * Writes one self-contained HTML page that is safe for the participants: who is with whom, by person
 * and by place, with the contact columns, and by each trait. It holds no rank, and lists partners in the order of the input.
 *
 * @example
 * ```ts
 * const instance = buildInstance(preferencesFromObject({ groups: { g: { A: ['B'], B: ['A'] } } }));
 * renderList(instance, { matching: matchingFromPairs(instance, [0, 1]) }).includes('Rank'); // => false
 * ```
 */
export function renderList(given: Instance, options: ListOptions): string {
  requireInstance(given);
  const { instance, carry } = viewsOf(given).whole;
  const { groups, neighbors } = instance;
  const contacts = instance.contacts && sharedContacts(instance.contacts);
  const seating = seatingOf(instance, carry(options.matching));
  const [schedule, closed] = [
    scheduleOf(given, options.matching),
    closedIn(given, options.matching),
  ];
  const tableOf = (title: string, side: number, agents: readonly number[]): Markup => {
    const group = groups[side];
    const columns = [...(contacts?.headers.keys() ?? [])].filter((column) =>
      agents.some((agent) => contacts?.of(agent)[column]),
    );
    const own = side === 0 ? schedule : undefined;
    const hasSeats = side === 1 || (!own && hasSeveralSeats(instance, group));
    const row = (agent: number): Markup => {
      const held = seatsOf(seating, agent).toSorted((a, b) => neighbors[a] - neighbors[b]);
      const cells = columns.map((at) => markup`<td>${clipped(contacts?.of(agent)[at] ?? '')}</td>`);
      const got = own?.cells[agent].map((place) => clipped(place || '–')) ?? [
        partners(instance, held, hasSeats, EVERYONE),
      ];
      return markup`<tr><th scope="row">${nameOf(instance, agent)}</th>
        ${got.map((each) => markup`<td>${each}</td>`)}${cells}</tr>`;
    };
    const headings = [
      textHeading(groupName(group)),
      ...(own?.periods.map((period) => textHeading(clipped(period))) ?? [
        textHeading(groups.length === 2 ? groupName(groups[1 - side]) : 'Partner'),
      ]),
      ...columns.map((at) => textHeading(clipped(contacts?.headers[at] ?? ''))),
    ];
    const style = hasSeats ? ' rosters' : agents.length > LONG_TABLE && ' long';
    return markup`<div class="searched${style}">${table(title, headings, agents.map(row))}</div>`;
  };
  const sectionOf = ({ start, end }: Group, side: number): Section => {
    const [id, heading] = side === 0 ? ['people', 'By person'] : ['places', 'By place'];
    const agents = Array.from({ length: end - start }, (_, at) => start + at);
    return { id, heading, body: [side === 0 && controls([]), tableOf(heading, side, agents)] };
  };
  const byTraits = byTrait(instance).map(({ trait, parts }, at): Section => ({
    id: `trait-${at + 1}`,
    heading: `By ${clipped(trait)}`,
    body: parts.map(([value, agents]) => {
      const title = clipped(value || 'None given');
      return markup`<h3>${title}</h3>${tableOf(title, 0, agents)}`;
    }),
  }));
  return pageOf({
    title: options.title ?? 'Assignment',
    lead: `Who is with whom.${closed?.length ? ` These do not run: ${nameList(closed, 200)}.` : ''}`,
    notes: options.notes ?? [],
    sections: [...groups.map(sectionOf), ...byTraits],
  });
}
