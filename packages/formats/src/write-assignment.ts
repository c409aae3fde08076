import { type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import { gather, sortDistinct } from '@popmatch/graph-core/internal/arrays';
import { closedIn, type Schedule, scheduleOf } from '@popmatch/graph-core/internal/event';
import {
  byTrait,
  forPeople,
  type Grouping,
  sharedContacts,
} from '@popmatch/graph-core/internal/messages';
import { requireInstance, withPins } from '@popmatch/graph-core/internal/model';
import { kept } from './collections.js';
import type { RowMaker, TableSink } from './tables/table-sink.js';
import { type Container, writeTable } from './tables/write-table.js';

/** Whom a table is for. */
export interface AssignmentOptions {
  /** For `participants` it has no rank, and no order that would give one away. */
  readonly audience?: 'committee' | 'participants';
  /** In the committee's workbook: lines for its sheet "about", such as which input it came from. */
  readonly about?: readonly string[];
}

/** The name of the sheet that holds the pairs. */
export const ASSIGNMENT = 'assignment';

/** Agents between two pauses. A pause after each row would cost more than the row. */
const BLOCK = 256;

const FOR_THE_COMMITTEE =
  'For the committee: this workbook shows how people ranked each other, so do not send it to them.';

/** Both entries of each pair, ascending: so agent by agent, and each one's best partner first. */
function matchedEntries({ twin }: Instance, matching: Matching): Int32Array {
  const entries = new Int32Array(2 * matching.length);
  entries.set(matching);
  entries.set(gather(twin, matching), matching.length);
  return sortDistinct(entries, twin.length);
}

/** The matched entries, agent by agent, each with the partner that it names. */
interface Seats {
  readonly entries: Int32Array;
  readonly partners: Int32Array;
}

/** Writes the rows of the agents in `[start, end)`, whose seats begin at `first`. Returns where they end. */
function writeAgents(
  instance: Instance,
  { entries, partners }: Seats,
  hasRanks: boolean,
  sink: TableSink,
  [start, end, first]: readonly number[],
): number {
  const { offsets, contacts } = instance;
  let at = first;
  for (let agent = start; agent < end;) {
    const isPlaced = at < entries.length && entries[at] < offsets[agent + 1];
    sink.groupOf(agent);
    sink.agent(agent);
    if (isPlaced) sink.agent(partners[at]);
    // A place that ranks nobody, and a pin that was not listed, have no rank.
    const rank = hasRanks && isPlaced ? rankOf(instance, entries[at], agent) : 0;
    if (rank > 0) sink.number(rank);
    sink.empty(Number(!isPlaced) + Number(hasRanks && rank === 0));
    if (contacts) for (const cell of contacts.of(agent)) sink.text(cell);
    sink.endRow();
    if (isPlaced) at++;
    if (at === entries.length || entries[at] >= offsets[agent + 1]) agent++;
  }
  return at;
}

function* assignmentRows(
  instance: Instance,
  entries: Int32Array,
  hasRanks: boolean,
  sink: TableSink,
): ReturnType<RowMaker> {
  const { agentCount, neighbors, contacts } = instance;
  const headers = ['group', 'name', 'partner', ...(hasRanks ? ['rank'] : [])];
  for (const header of [...headers, ...(contacts?.headers ?? [])]) sink.text(header);
  sink.endRow();
  const seats = { entries, partners: gather(neighbors, entries) };
  for (let start = 0, at = 0; start < agentCount; start += BLOCK) {
    const end = Math.min(agentCount, start + BLOCK);
    sink.expect?.(seats.partners.subarray(at, at + BLOCK));
    at = writeAgents(instance, seats, hasRanks, sink, [start, end, at]);
    yield;
  }
}

/** Each place with those whom it got, and how to reach them. */
function* rosterRows(
  instance: Instance,
  entries: Int32Array,
  sink: TableSink,
): ReturnType<RowMaker> {
  const { groups, offsets, neighbors, capacities, contacts } = instance;
  const headers = [groups[1].name, 'seats', 'placed', groups[0].name];
  for (const header of [...headers, ...(contacts?.headers ?? [])]) sink.text(header);
  sink.endRow();
  // The first group's entries are the first half.
  for (let place = groups[1].start, end = entries.length / 2; place < groups[1].end; place++) {
    const start = end;
    while (end < entries.length && entries[end] < offsets[place + 1]) end++;
    for (let at = start; at < Math.max(end, start + 1); at++) {
      sink.agent(place);
      sink.number(capacities[place]);
      sink.number(end - start);
      if (at < end) sink.agent(neighbors[entries[at]]);
      if (at < end && contacts)
        for (const cell of contacts.of(neighbors[entries[at]])) sink.text(cell);
      yield sink.endRow();
    }
  }
}

/** The people of each class, or other value of a trait, with their partners. */
function* traitRows(
  instance: Instance,
  entries: Int32Array,
  { trait, parts }: Grouping,
  sink: TableSink,
): ReturnType<RowMaker> {
  const { groups, neighbors, twin } = instance;
  const partners = new Map<number, number[]>();
  for (const entry of entries)
    kept(partners, neighbors[twin[entry]], () => []).push(neighbors[entry]);
  for (const header of [trait, groups[0].name, groups[1]?.name ?? 'partner']) sink.text(header);
  sink.endRow();
  for (const [value, agents] of parts)
    for (const agent of agents) {
      sink.text(value);
      for (const each of [agent, ...(partners.get(agent) ?? [])]) sink.agent(each);
      yield sink.endRow();
    }
}

/** Each person's place in each period. With a grouping, the people stand under its values. */
function* scheduleRows(
  { groups }: Instance,
  { periods, cells }: Schedule,
  sink: TableSink,
  grouping?: Grouping,
): ReturnType<RowMaker> {
  for (const header of [...(grouping ? [grouping.trait] : []), groups[0].name, ...periods])
    sink.text(header);
  sink.endRow();
  for (const [value, people] of grouping?.parts ?? [['', [...cells.keys()]] as const])
    for (const person of people) {
      if (grouping) sink.text(value);
      sink.agent(person);
      for (const cell of cells[person] ?? []) sink.text(cell);
      yield sink.endRow();
    }
}

function* lineRows(lines: readonly string[], sink: TableSink): ReturnType<RowMaker> {
  for (const line of lines) {
    sink.text(line);
    yield sink.endRow();
  }
}

/** The same entries, with each agent's partners in the order of the input. */
function inInputOrder({ neighbors, twin }: Instance, entries: Int32Array): Int32Array {
  return entries.toSorted(
    (a, b) => neighbors[twin[a]] - neighbors[twin[b]] || neighbors[a] - neighbors[b],
  );
}

/**
 * A matching as a table of `group,name,partner,rank`, in chunks of bytes. Every agent has a row,
 * the unplaced too; an agent with several partners has one for each, the best first. Contact columns
 * follow. A workbook also has a roster for each place, and a sheet for each trait. For an event
 * it has the timetable and the closed places too.
 *
 * @example
 * ```ts
 * const lists = { Ann: ['Bo'], Bo: ['Ann'], Cy: [] };
 * const instance = buildInstance(preferencesFromObject({ groups: { people: lists } }));
 * const [csv] = await writeAssignment(instance, matchingFromPairs(instance, [0, 1]), 'csv');
 * new TextDecoder().decode(csv).split('\n')[1]; // => 'people,Ann,Bo,1'
 * ```
 */
export function writeAssignment(
  given: Instance,
  matching: Matching,
  container: Container,
  { audience = 'committee', about = [] }: AssignmentOptions = {},
): Promise<Iterable<Uint8Array>> {
  requireInstance(given);
  const { instance: whole, lift } = withPins(forPeople(given));
  const hasRanks = audience === 'committee';
  const instance =
    hasRanks || !whole.contacts ? whole : { ...whole, contacts: sharedContacts(whole.contacts) };
  const ranked = matchedEntries(instance, lift(matching));
  const entries = hasRanks ? ranked : inInputOrder(instance, ranked);
  const more: [string, RowMaker][] = [];
  const [schedule, closed] = [scheduleOf(given, matching), closedIn(given, matching)];
  if (schedule) more.push(['timetable', (sink) => scheduleRows(instance, schedule, sink)]);
  if (instance.groups.length === 2)
    more.push(['rosters', (sink) => rosterRows(instance, entries, sink)]);
  for (const grouping of container === 'xlsx' ? byTrait(instance) : [])
    more.push([
      `by ${grouping.trait}`,
      (sink) =>
        schedule
          ? scheduleRows(instance, schedule, sink, grouping)
          : traitRows(instance, entries, grouping, sink),
    ]);
  if (closed) more.push(['closed', (sink) => lineRows(['closed', ...closed], sink)]);
  if (hasRanks) more.push(['about', (sink) => lineRows([FOR_THE_COMMITTEE, ...about], sink)]);
  const rows: RowMaker = (sink) => assignmentRows(instance, entries, hasRanks, sink);
  return writeTable(instance, container, ASSIGNMENT, rows, more);
}
