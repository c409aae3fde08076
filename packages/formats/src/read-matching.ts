import { InputError, type Instance, type Matching, matchingFromPairs } from '@popmatch/graph-core';
import { located } from '@popmatch/graph-core/internal';
import { CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from './bytes/ascii.js';
import { isWorkbook, textOf } from './bytes/encodings.js';
import { type Text } from './bytes/text.js';
import { detectFormat } from './detect.js';
import { JsonScanner } from './json/scanner.js';
import { Agents } from './names/agents.js';
import { PairList } from './names/pair-list.js';
import type { Source } from './options.js';

function readMatchingJson(text: Text, instance: Instance): Matching {
  const agents = Agents.of(instance);
  const json = new JsonScanner(text);
  const list = new PairList(text);
  let hasPairs = false;
  const readPairs = (): void => {
    hasPairs = true;
    for (
      let has = json.open(OPEN_BRACKET, 'an array of pairs');
      has;
      has = json.more(CLOSE_BRACKET)
    ) {
      json.take(OPEN_BRACKET, 'a pair, as [agent, partner],');
      const agent = json.name(agents.names);
      json.take(COMMA, 'a comma and the partner');
      list.add(agent, json.name(agents.names), json.at);
      json.take(CLOSE_BRACKET, 'the ] that ends a pair');
    }
  };
  if (json.peek() !== OPEN_BRACE) readPairs();
  else
    json.fields('an object', (field) => (field === 'pairs' ? readPairs() : json.value(() => null)));
  json.end();
  if (hasPairs) return matchingFromPairs(instance, list.resolve(agents), list.placeOf);
  throw new InputError(
    'INVALID_MATCHING',
    'The JSON has no field "pairs".',
    'Write { "pairs": [[agent, partner], …] }.',
  );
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
  try {
    const text = isWorkbook(source) ? undefined : textOf(source);
    if (text && detectFormat(text) === 'json') return readMatchingJson(text, instance);
    const { tableOf, tablesOf, readMatchingTable } = await import('./tables/index.js');
    const tables = text ? [tableOf(text)] : await tablesOf(source);
    if (tables.length === 1) return readMatchingTable(tables[0], instance);
    throw new InputError(
      'AMBIGUOUS_INPUT',
      `The workbook has ${tables.length} sheets with data.`,
      'Save the matching in a file of its own.',
    );
  } catch (error) {
    throw located(error, { file: source.name });
  }
}
