import type { Group, Pool, Preferences, StatedConstraints } from '@popmatch/graph-core';
import { writeEvent } from '@popmatch/graph-core/internal/event';
import { findTwins, ONE_WAY } from '@popmatch/graph-core/internal/model';
import { printable } from '@popmatch/graph-core/text';
import { ByteWriter } from '../bytes/byte-writer.js';
import { SpelledNames } from '../names/spelled-names.js';
import { type ListStyle, writeList } from './lists.js';

const ARRAYS: ListStyle = { separator: ', ', openTie: '[', closeTie: ']', quote: '"' };

/** JSON's own escapes leave some characters that can drive a terminal. */
const stringify = (value: unknown): string => printable(JSON.stringify(value));

/** Writes a field with an object for each group, of the agents that `has` picks. */
function* byGroup(
  out: ByteWriter,
  groups: readonly Group[],
  names: SpelledNames,
  has: (agent: number) => boolean,
  writeValue: (agent: number) => void,
  places?: Group,
): Generator<Uint8Array> {
  for (const [group, { name, start, end }] of groups.entries()) {
    const [open, close] = groups[group] === places ? '[]' : '{}';
    out.text(`${group === 0 ? '{' : ','}\n    ${stringify(name)}: ${open}`);
    let isFirst = true;
    for (let agent = start; agent < end; agent++) {
      if (!has(agent)) continue;
      out.text(isFirst ? '\n      "' : ',\n      "');
      names.write(out, agent);
      out.text(open === '[' ? '"' : '": ');
      if (open === '{') writeValue(agent);
      isFirst = false;
      if (out.isFull) yield out.take();
    }
    out.text(isFirst ? close : `\n    ${close}`);
  }
  out.text('\n  }');
}

function namedPairs({ nameOf }: Preferences, agents: readonly number[]): string[][] {
  return agents.flatMap((agent, at) =>
    at % 2 === 0
      ? [[Math.min(agent, agents[at + 1]), Math.max(agent, agents[at + 1])].map(nameOf)]
      : [],
  );
}

/** Places in JSON accept everyone, so an applicant whom a place does not accept is excluded from it. */
function exclusionsOf(preferences: Preferences): number[] {
  const { groups, offsets, choices, places } = preferences;
  const exclusions = [...(preferences.exclusions ?? [])];
  if (places !== 'accept-listed') return exclusions;
  const { twin } = findTwins(preferences, groups[0].end);
  for (let person = 0; person < groups[0].end; person++) {
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++)
      if (twin[entry] === ONE_WAY) exclusions.push(person, choices[entry]);
  }
  return exclusions;
}

function poolField({ nameOf }: Preferences, pool: Pool): string {
  const { name, members, capacity, lowerQuota } = pool;
  const list = pool.list?.map((tier) => (tier.length === 1 ? nameOf(tier[0]) : tier.map(nameOf)));
  return `${stringify(name)}: ${stringify({ members: members.map(nameOf), capacity, lowerQuota, list })}`;
}

/** Writes a field with an item on each line, unless there are no items. */
function* itemized(
  out: ByteWriter,
  field: string,
  [open, close]: string,
  items: string[],
): Generator<Uint8Array> {
  for (const [at, item] of items.entries()) {
    out.text(`${at === 0 ? `,\n  "${field}": ${open}` : ','}\n    ${item}`);
    if (out.isFull) yield out.take();
  }
  if (items.length > 0) out.text(`\n  ${close}`);
}

function constraintsObject(preferences: Preferences, stated: StatedConstraints): object {
  const { groups, nameOf } = preferences;
  const pairs = (agents: readonly number[]): string[][] => namedPairs(preferences, agents);
  const named = (agents: readonly number[]): object =>
    Object.fromEntries(
      groups.map(({ name, start, end }) => [
        name,
        agents.filter((agent) => agent >= start && agent < end).map(nameOf),
      ]),
    );
  return {
    forcedPairs: pairs(stated.forcedPairs),
    forbiddenPairs: pairs(stated.forbiddenPairs),
    forcedAgents: named(stated.forcedAgents),
    forbiddenAgents: named(stated.forbiddenAgents),
  };
}

export function* writeJson(preferences: Preferences): Generator<Uint8Array> {
  const {
    groups,
    capacities,
    lowerQuotas,
    pools = [],
    pins = [],
    costs,
    constraints,
  } = preferences;
  const names = SpelledNames.escaped(preferences, (name) => stringify(name).slice(1, -1));
  const out = new ByteWriter();
  out.text('{\n  "version": 1,\n  "groups": ');
  yield* byGroup(
    out,
    groups,
    names,
    () => true,
    (agent) => {
      out.text('[');
      writeList(out, preferences, agent, names, ARRAYS);
      out.text(']');
    },
    preferences.places && groups[1],
  );
  for (const [field, loads, usual] of [
    ['capacities', capacities, 1],
    ['lowerQuotas', lowerQuotas, 0],
  ] as const) {
    const ofPeople = field === 'capacities' ? (preferences.event?.periods?.length ?? usual) : usual;
    const isUnusual = (agent: number): boolean =>
      loads?.[agent] !== (agent < groups[0].end ? ofPeople : usual);
    if (!loads?.some((_, agent) => isUnusual(agent))) continue;
    out.text(`,\n  "${field}": `);
    yield* byGroup(out, groups, names, isUnusual, (agent) => out.wholeNumber(loads[agent]));
  }
  yield* itemized(
    out,
    'pools',
    '{}',
    pools.map((pool) => poolField(preferences, pool)),
  );
  for (const [field, pairs] of Object.entries({ pins, exclusions: exclusionsOf(preferences) }))
    yield* itemized(out, field, '[]', namedPairs(preferences, pairs).map(stringify));
  if (costs && costs.values.length > 0) {
    out.text(',\n  "costs": [');
    for (let pair = 0; pair < costs.values.length; pair++) {
      out.text(pair === 0 ? '\n    ["' : ',\n    ["');
      names.write(out, Math.min(costs.pairs[2 * pair], costs.pairs[2 * pair + 1]));
      out.text('", "');
      names.write(out, Math.max(costs.pairs[2 * pair], costs.pairs[2 * pair + 1]));
      out.text(`", ${costs.values[pair]}]`);
      if (out.isFull) yield out.take();
    }
    out.text('\n  ]');
  }
  for (const [field, value] of writeEvent(preferences))
    out.text(`,\n  "${field}": ${stringify(value)}`);
  if (constraints)
    out.text(`,\n  "constraints": ${stringify(constraintsObject(preferences, constraints))}`);
  out.text('\n}\n');
  yield out.take();
}
