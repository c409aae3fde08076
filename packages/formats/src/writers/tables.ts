// The four shapes, each as one table with a group column.
import type { Pool, Preferences } from '@popmatch/graph-core';
import { findEntries } from '@popmatch/graph-core/internal/model';
import { quote } from '@popmatch/graph-core/text';
import { ByteWriter } from '../bytes/byte-writer.js';
import { decode } from '../bytes/text.js';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import { Agents } from '../names/agents.js';
import { fold, withoutControls } from '../names/fold.js';
import type { Shape } from '../options.js';
import type { RowMaker, TableSink } from '../tables/table-sink.js';
import { COMMAS, findName, quotable, typedNames, writeList } from './lists.js';

/** The cells that every row starts with, in any shape. */
class RowStart {
  private readonly poolOf: Map<number, Pool>;
  private readonly hasMinimums: boolean;

  constructor(private readonly preferences: Preferences) {
    const { pools = [], lowerQuotas } = preferences;
    this.poolOf = new Map(pools.flatMap((pool) => pool.members.map((place) => [place, pool])));
    this.hasMinimums = lowerQuotas?.some((least) => least > 0) ?? false;
  }

  header(sink: TableSink, rest: string[]): void {
    const minimum = this.hasMinimums ? ['minimum'] : [];
    const pool = this.poolOf.size > 0 ? ['supervisor', 'supervisor capacity'] : [];
    const contacts = this.preferences.contacts?.headers ?? [];
    for (const header of ['group', 'name', 'capacity', ...minimum, ...pool, ...contacts, ...rest])
      sink.text(header);
    sink.endRow();
  }

  row(sink: TableSink, agent: number): void {
    const { capacities, lowerQuotas, contacts } = this.preferences;
    sink.groupOf(agent);
    sink.agent(agent);
    sink.number(capacities?.[agent] ?? 1);
    if (this.hasMinimums) sink.number(lowerQuotas?.[agent] ?? 0);
    if (this.poolOf.size > 0) {
      const { name = '', capacity } = this.poolOf.get(agent) ?? {};
      sink.text(name);
      if (capacity === undefined) sink.empty(1);
      else sink.number(capacity);
    }
    if (contacts) for (const cell of contacts.of(agent)) sink.text(cell);
  }
}

function choicesByColumn(preferences: Preferences): RowMaker {
  const { agentCount, offsets, choices } = preferences;
  let width = 2;
  for (let agent = 0; agent < agentCount; agent++)
    width = Math.max(width, offsets[agent + 1] - offsets[agent]);
  // Rows are padded, as strict readers of CSV expect, unless padding would be most of a large file.
  const isPadded = width * agentCount <= 4 * choices.length + 1e6;
  const start = new RowStart(preferences);
  return function* (sink) {
    start.header(
      sink,
      Array.from({ length: width }, (_, at) => `choice ${at + 1}`),
    );
    for (let agent = 0; agent < agentCount; agent++) {
      start.row(sink, agent);
      for (let at = offsets[agent]; at < offsets[agent + 1]; at++) sink.agent(choices[at]);
      sink.empty(isPadded ? width - offsets[agent + 1] + offsets[agent] : 0);
      yield sink.endRow();
    }
  };
}

/** Only a list in one cell can show ties. */
function choicesInOneCell(preferences: Preferences, losses: string[]): RowMaker {
  const unfit = findName(preferences, (name) => quotable(name) !== name);
  if (unfit >= 0)
    losses.push(
      `ties together with names such as ${quote(preferences.nameOf(unfit))}, which the pairs shape can`,
    );
  const names = typedNames(preferences);
  const start = new RowStart(preferences);
  return function* (sink) {
    const out = new ByteWriter();
    start.header(sink, ['choices']);
    for (let agent = 0; agent < preferences.agentCount; agent++) {
      start.row(sink, agent);
      writeList(out, preferences, agent, names, COMMAS);
      const list = out.take();
      sink.text(decode(list, 0, list.length));
      yield sink.endRow();
    }
  };
}

/** By position in `choices`: the rank from 1, or 0 where the list has had that choice already. */
function statedRanks(
  { agentCount, offsets, choices, tied }: Preferences,
  losses: string[],
): Int32Array {
  const ranks = new Int32Array(choices.length);
  const lastLister = new Int32Array(agentCount).fill(-1);
  for (let agent = 0; agent < agentCount; agent++) {
    for (let at = offsets[agent], rank = 0, isRanked = false; at < offsets[agent + 1]; at++) {
      if (!tied?.[at]) isRanked = false;
      if (lastLister[choices[at]] === agent) continue;
      lastLister[choices[at]] = agent;
      ranks[at] = isRanked ? rank : ++rank;
      isRanked = true;
    }
  }
  if (ranks.includes(0)) losses.push('a choice that one list repeats');
  return ranks;
}

function grid(preferences: Preferences, shape: Shape, losses: string[]): RowMaker {
  const { agentCount, groups, nameOf, offsets, choices, tied } = preferences;
  const columns = new Map<string, number>();
  const columnOf = new Int32Array(agentCount);
  for (const { start, end } of groups
    .toReversed()
    .slice(0, preferences.places === 'accept-all' ? 1 : 2)) {
    for (let agent = start; agent < end; agent++) {
      columnOf[agent] = columns.get(nameOf(agent)) ?? columns.size;
      columns.set(nameOf(agent), columnOf[agent]);
    }
  }
  if (agentCount * columns.size > FILE_LIMITS.fileBytes) {
    throw tooLarge(
      'The grid would have',
      FILE_LIMITS.fileBytes,
      'cells',
      'Write choices or pairs instead.',
    );
  }
  const ranks = statedRanks(preferences, losses);
  if (tied?.some((isTied, at) => isTied && columnOf[choices[at]] < columnOf[choices[at - 1]])) {
    losses.push('the order within ties, which breaking them by order follows');
  }
  const start = new RowStart(preferences);
  return function* (sink) {
    start.header(sink, [...columns.keys()]);
    const row = new Int32Array(columns.size);
    for (let agent = 0; agent < agentCount; agent++) {
      let worst = 0;
      row.fill(0);
      for (let at = offsets[agent]; at < offsets[agent + 1]; at++) {
        if (ranks[at] > 0) worst = row[columnOf[choices[at]]] = ranks[at];
      }
      start.row(sink, agent);
      for (const rank of row) {
        if (rank === 0) sink.empty(1);
        else sink.number(shape === 'ranks' ? rank : worst + 1 - rank);
      }
      yield sink.endRow();
    }
  };
}

/** By position in `choices`: the cost that is shown there, or NaN. */
function costsByPosition(
  { offsets, choices, costs }: Preferences,
  ranks: Int32Array,
  losses: string[],
): Float64Array | undefined {
  if (!costs) return undefined;
  const shown = new Float64Array(choices.length).fill(NaN);
  let isLost = false;
  findEntries({ offsets, neighbors: choices }, costs.pairs).forEach((entry, pair) => {
    let at = entry;
    while (at >= 0 && (ranks[at] === 0 || choices[at] !== choices[entry])) at--;
    if (at < 0) isLost = true;
    else shown[at] = costs.values[pair];
  });
  if (isLost) losses.push('the cost of a pair that cannot be matched');
  return shown;
}

function pairs(preferences: Preferences, losses: string[]): RowMaker {
  const { agentCount, nameOf, offsets, choices } = preferences;
  const [alike] = Agents.of(preferences).lookalikes();
  if (alike)
    losses.push(
      `the difference between ${alike.map((agent) => quote(nameOf(agent))).join(' and ')}`,
    );
  const ranks = statedRanks(preferences, losses);
  const costs = costsByPosition(preferences, ranks, losses);
  const start = new RowStart(preferences);
  return function* (sink) {
    start.header(sink, ['candidate', 'rank', ...(costs ? ['cost'] : [])]);
    for (let agent = 0; agent < agentCount; agent++) {
      if (offsets[agent] === offsets[agent + 1]) {
        start.row(sink, agent);
        sink.empty(costs ? 3 : 2);
        yield sink.endRow();
      }
      for (let at = offsets[agent]; at < offsets[agent + 1]; at++) {
        if (ranks[at] === 0) continue;
        start.row(sink, agent);
        sink.agent(choices[at]);
        sink.number(ranks[at]);
        if (costs && Number.isNaN(costs[at])) sink.empty(1);
        else if (costs) sink.number(costs[at]);
        yield sink.endRow();
      }
    }
  };
}

export function tableRows(preferences: Preferences, shape: Shape, losses: string[]): RowMaker {
  const { groups, nameOf, tied } = preferences;
  const isUnfit = (name: string): boolean =>
    name === '' || withoutControls(name).trim() !== name || name.includes('\n');
  const unfit = findName(preferences, isUnfit);
  if (unfit >= 0)
    losses.push(
      `names that are empty or have outer spaces or control characters, such as ${quote(nameOf(unfit))}`,
    );
  if (groups.some(({ start, end }) => start === end)) losses.push('a group with no agents');
  if (
    groups.some(({ name }) => isUnfit(name)) ||
    new Set(groups.map(({ name }) => fold(name))).size < groups.length
  ) {
    losses.push('the exact names of the groups');
  }
  if (shape === 'pairs') return pairs(preferences, losses);
  if (shape !== 'choices') return grid(preferences, shape, losses);
  return tied?.includes(1) ? choicesInOneCell(preferences, losses) : choicesByColumn(preferences);
}
