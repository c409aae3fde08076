import { type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import { forPeople, sharedContacts, withPins } from '@popmatch/graph-core/internal';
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

const FOR_THE_COMMITTEE =
  'For the committee: this workbook shows how people ranked each other, so do not send it to them.';

/** Both entries of each pair, ascending: so agent by agent, and each one's best partner first. */
function matchedEntries({ twin }: Instance, matching: Matching): Int32Array {
  const isMatched = new Int32Array((twin.length >> 5) + 1);
  for (let pair = 0; pair < matching.length; pair++) {
    const entry = matching[pair];
    isMatched[entry >> 5] |= 1 << entry;
    isMatched[twin[entry] >> 5] |= 1 << twin[entry];
  }
  const entries = new Int32Array(2 * matching.length);
  for (let word = 0, count = 0; word < isMatched.length; word++) {
    for (let bits = isMatched[word]; bits !== 0; bits &= bits - 1) {
      entries[count++] = 32 * word + 31 - Math.clz32(bits & -bits);
    }
  }
  return entries;
}

/** In a loop of its own, so that its cache misses overlap. */
function partnersOf(neighbors: Int32Array, entries: Int32Array): Int32Array {
  const partners = new Int32Array(entries.length);
  for (let at = 0; at < entries.length; at++) partners[at] = neighbors[entries[at]];
  return partners;
}

function* assignmentRows(
  instance: Instance,
  entries: Int32Array,
  hasRanks: boolean,
  sink: TableSink,
): Generator<void> {
  const { agentCount, offsets, neighbors, contacts } = instance;
  const headers = ['group', 'name', 'partner', ...(hasRanks ? ['rank'] : [])];
  for (const header of [...headers, ...(contacts?.headers ?? [])]) sink.text(header);
  yield;
  const partners = partnersOf(neighbors, entries);
  for (let agent = 0, at = 0; agent < agentCount; agent++) {
    let end = at;
    while (end < entries.length && entries[end] < offsets[agent + 1]) end++;
    do {
      const entry = at < end ? entries[at++] : -1;
      sink.groupOf(agent);
      sink.agent(agent);
      if (entry < 0) sink.empty(1);
      else sink.agent(partners[at - 1]);
      // A place that ranks nobody, and a pin that was not listed, have no rank.
      const rank = hasRanks && entry >= 0 ? rankOf(instance, entry, agent) : 0;
      if (rank > 0) sink.number(rank);
      else sink.empty(Number(hasRanks));
      if (contacts) for (const cell of contacts.of(agent)) sink.text(cell);
      yield;
    } while (at < end);
  }
}

/** Each place with those whom it got, and how to reach them. */
function* rosterRows(instance: Instance, entries: Int32Array, sink: TableSink): Generator<void> {
  const { groups, offsets, neighbors, capacities, contacts } = instance;
  const headers = [groups[1].name, 'seats', 'placed', groups[0].name];
  for (const header of [...headers, ...(contacts?.headers ?? [])]) sink.text(header);
  yield;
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
      yield;
    }
  }
}

function* aboutRows(lines: readonly string[], sink: TableSink): Generator<void> {
  for (const line of [FOR_THE_COMMITTEE, ...lines]) yield sink.text(line);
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
 * follow. A workbook also has a roster for each place.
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
  const { instance: whole, lift } = withPins(forPeople(given));
  const hasRanks = audience === 'committee';
  const instance =
    hasRanks || !whole.contacts ? whole : { ...whole, contacts: sharedContacts(whole.contacts) };
  const ranked = matchedEntries(instance, lift(matching));
  const entries = hasRanks ? ranked : inInputOrder(instance, ranked);
  const more: [string, RowMaker][] = [];
  if (instance.groups.length === 2)
    more.push(['rosters', (sink) => rosterRows(instance, entries, sink)]);
  if (hasRanks) more.push(['about', (sink) => aboutRows(about, sink)]);
  const rows: RowMaker = (sink) => assignmentRows(instance, entries, hasRanks, sink);
  return writeTable(instance, container, ASSIGNMENT, rows, more);
}
