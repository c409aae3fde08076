import {
  InputError,
  type Instance,
  type Matching,
  matchingFromPairs,
  type Roster,
} from '@popmatch/graph-core';
import { sessionName } from '@popmatch/graph-core/internal/event';
import { located } from '@popmatch/graph-core/internal/messages';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import { CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from './bytes/ascii.js';
import { isWorkbook, textOf } from './bytes/encodings.js';
import type { Text } from './bytes/text.js';
import { detectFormat } from './detect/format.js';
import { JsonScanner } from './json/scanner.js';
import { Agents } from './names/agents.js';
import { PairList } from './names/pair-list.js';
import type { Source } from './options.js';
import type { StatedPairs, Strangers } from './read-matching-table.js';
import { ASSIGNMENT } from './write-assignment.js';

function readMatchingJson(text: Text, roster: Roster, strangers: Strangers): StatedPairs {
  const agents = Agents.of(roster);
  const isAgent = (symbol: number): boolean =>
    roster.groups.some((_, group) => agents.find(symbol, group) >= 0);
  const json = new JsonScanner(text);
  const list = new PairList(text);
  let hasPairs = false;
  const readArray = (): void => {
    hasPairs = true;
    for (
      let has = json.open(OPEN_BRACKET, 'an array of pairs');
      has;
      has = json.more(CLOSE_BRACKET)
    ) {
      json.take(OPEN_BRACKET, 'a pair, as [agent, partner],');
      const agent = json.name(agents.names);
      json.take(COMMA, 'a comma and the partner');
      const partner = json.name(agents.names);
      if (!strangers || (isAgent(agent) && isAgent(partner))) list.add(agent, partner, json.at);
      else strangers.push([agents.names.text(agent), agents.names.text(partner)]);
      json.take(CLOSE_BRACKET, 'the ] that ends a pair');
    }
  };
  if (json.peek() !== OPEN_BRACE) readArray();
  else
    json.fields('an object', (field) => (field === 'pairs' ? readArray() : json.value(() => null)));
  json.end();
  if (hasPairs) return { agents: list.resolve(agents), placeOf: list.placeOf };
  throw new InputError(
    'INVALID_MATCHING',
    'The JSON has no field "pairs".',
    'Write { "pairs": [[agent, partner], …] }.',
  );
}

/** JSON in which `periods` runs parallel to `pairs`, as the same with the names of sessions. */
function withSessionNames(text: Text): Text {
  const json = new JsonScanner(text);
  const { pairs, periods } = json.value(Object.fromEntries) as Record<string, unknown>;
  if (!Array.isArray(pairs) || !Array.isArray(periods)) return text;
  const named = pairs.map((pair: unknown, at) =>
    Array.isArray(pair)
      ? [pair[0] as unknown, sessionName(String(pair[1]), String(periods[at]))]
      : pair,
  );
  return textOf({ name: text.file, text: JSON.stringify(named) });
}

async function readPairs(
  source: Source,
  roster: Roster,
  strangers?: Strangers,
): Promise<StatedPairs> {
  const text = isWorkbook(source) ? undefined : textOf(source);
  if (text && detectFormat(text) === 'json')
    return readMatchingJson(
      'timetable' in roster && roster.timetable ? withSessionNames(text) : text,
      roster,
      strangers,
    );
  const [{ plainTablesOf }, { readMatchingTable }] = [
    await import('./tables/load.js'),
    await import('./read-matching-table.js'),
  ];
  const tables = await plainTablesOf(source);
  const table =
    tables.length === 1 ? tables[0] : tables.find(({ text }) => text.sheet === ASSIGNMENT);
  if (table) return readMatchingTable(table, roster, strangers);
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `The workbook has ${tables.length} sheets with data.`,
    `Save the matching in a file of its own, or call its sheet "${ASSIGNMENT}".`,
  );
}

/**
 * Reads the same files as {@link readMatching}, but holds the pairs against no lists or seats, as for
 * pins. With `keepStrangers`, pairs may name agents who have left the roster.
 *
 * @example
 * ```ts
 * const roster = preferencesFromObject({ groups: { all: { Ann: [], Bo: [] } } });
 * await readNamedPairs({ name: 'pins.csv', text: 'ann,BO' }, roster); // => [['Ann', 'Bo']]
 * ```
 */
export async function readNamedPairs(
  source: Source,
  roster: Roster,
  { keepStrangers = false }: { readonly keepStrangers?: boolean } = {},
): Promise<[string, string][]> {
  try {
    const strangers = keepStrangers ? [] : undefined;
    const { agents } = await readPairs(source, roster, strangers);
    const named = Array.from({ length: agents.length / 2 }, (_, pair): [string, string] => [
      roster.nameOf(agents[2 * pair]),
      roster.nameOf(agents[2 * pair + 1]),
    ]);
    return [...named, ...(strangers ?? [])];
  } catch (error) {
    throw located(error, { file: source.name });
  }
}

/**
 * Reads a matching of `instance`: any JSON with `pairs`, a table with two columns of names, the
 * table that {@link writeAssignment} gives, or GraphMatching's output.
 *
 * @example
 * ```ts
 * const instance = buildInstance(preferencesFromObject({ groups: { all: { Ann: ['Bo'], Bo: ['Ann'] } } }));
 * const matching = await readMatching({ name: 'plan.csv', text: 'ann,BO' }, instance);
 * namedPairs(instance, matching); // => [['Ann', 'Bo']]
 * ```
 */
export async function readMatching(source: Source, instance: Instance): Promise<Matching> {
  requireInstance(instance);
  try {
    const { agents, placeOf } = await readPairs(source, instance);
    return matchingFromPairs(instance, agents, placeOf);
  } catch (error) {
    throw located(error, { file: source.name });
  }
}
