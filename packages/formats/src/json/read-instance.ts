import {
  constraintsFromObject,
  type ConstraintsObject,
  InputError,
  LIMITS,
  NameIndex,
  type Preferences,
} from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { readEvent, readTraits, RULE_NAMES } from '@popmatch/graph-core/internal/event';
import { located, unknownAgentError } from '@popmatch/graph-core/internal/messages';
import { readLoads, readPairs, readPools } from '@popmatch/graph-core/internal/model';
import { quote } from '@popmatch/graph-core/text';
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from '../bytes/ascii.js';
import { placeAt, type Text } from '../bytes/text.js';
import { Draft, UNSTATED } from '../draft.js';
import type { Findings } from '../findings.js';
import type { Agents } from '../names/agents.js';
import { statedLabel } from '../names/group-names.js';
import type { NameTable } from '../names/name-table.js';
import { PairList } from '../names/pair-list.js';
import { JsonScanner } from './scanner.js';

/** These are read as plain values, and checked by the reader of plain objects. */
const RULES = [
  'lowerQuotas',
  'pools',
  'pins',
  'exclusions',
  'constraints',
  'traits',
  ...RULE_NAMES,
];
const FIELDS = ['version', 'groups', 'capacities', 'costs', ...RULES];
const asMap = (fields: [string, unknown][]): unknown => new Map(fields);

/** One group's capacities: a symbol, its seats and its position, over and over. */
interface StatedSeats {
  readonly group: string;
  readonly position: number;
  readonly items: IntList;
}

function invalid(json: JsonScanner, problem: string, mend: string, position = json.at): InputError {
  return new InputError('INVALID_INSTANCE', problem, mend, placeAt(json.text, position));
}

function readKey(json: JsonScanner, names: NameTable): number {
  if (json.peek() !== QUOTE) throw json.unexpected('a name in double quotes');
  const symbol = json.name(names);
  json.take(COLON, 'a colon');
  return symbol;
}

function readList(json: JsonScanner, draft: Draft): void {
  const { names } = draft;
  for (
    let has = json.open(OPEN_BRACKET, 'an array of names, best first');
    has;
    has = json.more(CLOSE_BRACKET)
  ) {
    if (json.peek() !== OPEN_BRACKET) json.choice(draft);
    else if (json.open(OPEN_BRACKET, 'a tie')) {
      draft.add(json.name(names), false);
      while (json.more(CLOSE_BRACKET)) draft.add(json.name(names), true);
    }
  }
}

function readAgents(json: JsonScanner, draft: Draft, group: number): void {
  const expected = 'an object from agents to their lists, or an array of places';
  for (let has = json.open(OPEN_BRACE, expected); has; has = json.more(CLOSE_BRACE)) {
    const record = draft.declare(group, readKey(json, draft.names), json.at);
    draft.openList(record);
    readList(json, draft);
    draft.closeList(record);
  }
}

/** Returns whether a group is an array of places, which is the second group wherever it stands. */
function readGroups(json: JsonScanner, draft: Draft): boolean {
  const { labels } = draft;
  let [count, places] = [0, -1];
  const refuseArrays = (position: number): InputError =>
    invalid(
      json,
      'No group has lists.',
      'Only one of two groups may be an array of places.',
      position,
    );
  json.fields('an object with one or two groups', (name, position) => {
    if (++count > 2) {
      const mend = 'Give one group for roommates, or two for a two-sided market.';
      throw invalid(json, `${quote(name)} is a third group.`, mend, position);
    }
    const isPlaces = json.peek() === OPEN_BRACKET;
    if (isPlaces && places >= 0) throw refuseArrays(position);
    const group = isPlaces || labels[0] ? 1 : 0;
    labels[group] = statedLabel(name);
    if (!isPlaces) return readAgents(json, draft, group);
    places = position;
    for (let has = json.open(OPEN_BRACKET, 'an array'); has; has = json.more(CLOSE_BRACKET))
      draft.declare(group, json.name(draft.names), json.at);
  });
  if (places >= 0 && count === 1) throw refuseArrays(places);
  return places >= 0;
}

function rulesOf(lists: Preferences, stated: Map<string, unknown>): Partial<Preferences> {
  if (stated.size === 0) return {};
  const index = new NameIndex(lists);
  const optional = <Part>(field: string, read: (value: unknown) => Part): Part | undefined =>
    stated.has(field) ? read(stated.get(field)) : undefined;
  return {
    lowerQuotas: optional('lowerQuotas', (value) => readLoads(lists, index, value, 'lowerQuotas')),
    event: readEvent(stated, lists, index),
    contacts: optional('traits', (value) => readTraits(value, index)),
    placeOfQuota: () => ({ path: 'lowerQuotas' }),
    pools: optional('pools', (value) => readPools(lists, index, value)),
    pins: optional('pins', (value) => readPairs(index, value, 'pins')),
    exclusions: optional('exclusions', (value) => readPairs(index, value, 'exclusions')),
    constraints: optional('constraints', (value) =>
      constraintsFromObject(lists, value as ConstraintsObject, index),
    ),
  };
}

function readSeats(json: JsonScanner, names: NameTable, stated: StatedSeats[]): void {
  json.fields('an object by group', (group, position) => {
    const items = new IntList();
    const expected = 'an object of capacities by agent, under the name of their group';
    for (let has = json.open(OPEN_BRACE, expected); has; has = json.more(CLOSE_BRACE)) {
      const symbol = readKey(json, names);
      const seats = json.number('a capacity, as a number');
      if (!Number.isInteger(seats) || seats < 0 || seats > LIMITS.capacity) {
        const problem = `The capacity of ${quote(names.text(symbol))} is not valid.`;
        const mend = `Write a whole number from 0 to ${LIMITS.capacity}.`;
        throw new InputError('INVALID_CAPACITY', problem, mend, placeAt(json.text, json.at));
      }
      for (const item of [symbol, seats, json.at]) items.push(item);
    }
    stated.push({ group, position, items });
  });
}

function capacitiesOf(json: JsonScanner, agents: Agents, stated: StatedSeats[]): Int32Array {
  const { agentCount, groups, nameOf } = agents.roster;
  const capacities = new Int32Array(agentCount).fill(UNSTATED);
  for (const { group: name, position, items } of stated) {
    const group = groups.findIndex((known) => known.name === name);
    if (group < 0) {
      const mend = `The groups are ${groups.map((known) => quote(known.name)).join(' and ')}.`;
      throw invalid(json, `There is no group ${quote(name)}.`, mend, position);
    }
    for (let at = 0; at < items.length; at += 3) {
      const agent = agents.bySymbol[group].get(items.get(at)) - 1;
      if (agent < 0) {
        const place = placeAt(json.text, items.get(at + 2));
        throw unknownAgentError(agents.names.text(items.get(at)), groups[group], nameOf, place);
      }
      if (capacities[agent] >= 0) {
        throw invalid(
          json,
          `${quote(nameOf(agent))} has two capacities.`,
          'Keep one of them.',
          items.get(at + 2),
        );
      }
      capacities[agent] = items.get(at + 1);
    }
  }
  return capacities;
}

function readCosts(json: JsonScanner, names: NameTable, pairs: PairList, values: number[]): void {
  const row = '[agent, partner, cost]';
  for (
    let has = json.open(OPEN_BRACKET, `an array of ${row}`);
    has;
    has = json.more(CLOSE_BRACKET)
  ) {
    json.take(OPEN_BRACKET, row);
    const agent = json.name(names);
    json.take(COMMA, 'a comma and the partner');
    pairs.add(agent, json.name(names), json.at);
    json.take(COMMA, 'a comma and the cost');
    values.push(json.number('a cost, as a number'));
    json.take(CLOSE_BRACKET, 'the ] after a cost');
  }
}

export function readInstanceJson(text: Text, findings: Findings): Preferences {
  const json = new JsonScanner(text);
  const draft = new Draft(findings);
  draft.enter(text);
  const seats: StatedSeats[] = [];
  const pairs = new PairList(text);
  const values: number[] = [];
  const rules = new Map<string, unknown>();
  let hasPlaces = false as boolean;
  try {
    json.fields('an object with the field "groups"', (field, position) => {
      if (!FIELDS.includes(field) && field !== '$schema') {
        const mend = `The fields are ${FIELDS.join(', ')}; the lists go under "groups", by group.`;
        throw invalid(json, `The field ${quote(field)} is unknown.`, mend, position);
      }
      if (json.skip('null')) return;
      if (field === 'groups') hasPlaces = readGroups(json, draft);
      else if (field === 'capacities') readSeats(json, draft.names, seats);
      else if (field === 'costs') readCosts(json, draft.names, pairs, values);
      else if (RULES.includes(field)) rules.set(field, json.value(asMap));
      else if (field === '$schema') json.string();
      else if (json.number('the version, 1') !== 1) {
        const mend = 'This release reads version 1; upgrade popmatch.';
        throw new InputError('UNSUPPORTED', 'The version is unknown.', mend);
      }
    });
  } catch (error) {
    throw located(error, placeAt(text, json.at));
  }
  json.end();
  if (draft.labels.length === 0) {
    throw invalid(
      json,
      'There are no groups.',
      'Write "groups" with one group for roommates, or two for a market.',
      0,
    );
  }
  const lists = draft.finish();
  const agents = draft.agents();
  return {
    ...lists,
    capacities: seats.length > 0 ? capacitiesOf(json, agents, seats) : undefined,
    costs:
      values.length > 0
        ? { pairs: pairs.resolve(agents), values: new Float64Array(values) }
        : undefined,
    ...(hasPlaces && { places: 'accept-all' as const }),
    ...rulesOf(lists, rules),
  };
}
