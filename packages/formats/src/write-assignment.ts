import { type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import type { TableSink } from './tables/table-sink.js';
import { type Container, writeTable } from './tables/write-table.js';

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

function* assignmentRows(
  instance: Instance,
  entries: Int32Array,
  sink: TableSink,
): Generator<void> {
  const { agentCount, offsets, neighbors } = instance;
  for (const header of ['group', 'name', 'partner', 'rank']) sink.text(header);
  yield;
  for (let agent = 0, at = 0; agent < agentCount; agent++) {
    const end = offsets[agent + 1];
    do {
      sink.groupOf(agent);
      sink.agent(agent);
      if (at < entries.length && entries[at] < end) {
        sink.agent(neighbors[entries[at]]);
        sink.number(rankOf(instance, entries[at++], agent));
      } else sink.empty(2);
      yield;
    } while (at < entries.length && entries[at] < end);
  }
}

/**
 * A matching as a table of `group,name,partner,rank`, in chunks of bytes. Every agent has a row,
 * the unplaced too; an agent with several partners has one for each, the best first.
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
  instance: Instance,
  matching: Matching,
  container: Container,
): Promise<Iterable<Uint8Array>> {
  const entries = matchedEntries(instance, matching);
  return writeTable(instance, container, 'assignment', (sink) =>
    assignmentRows(instance, entries, sink),
  );
}
