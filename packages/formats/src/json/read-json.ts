import { located } from '@popmatch/graph-core/internal/messages';
import { textOf } from '../bytes/encodings.js';
import type { Source } from '../options.js';
import { JsonScanner } from './scanner.js';

/**
 * Reads any JSON file as `JSON.parse` would, but in any common encoding, refusing repeated keys
 * and deep nesting, and with a line and a column in each error.
 *
 * @example
 * ```ts
 * readJson({ name: 'result.json', text: '{ "pairs": [] }' }); // => { pairs: [] }
 * ```
 */
export function readJson(source: Source): unknown {
  const json = new JsonScanner(textOf(source));
  try {
    const value = json.value(Object.fromEntries);
    json.end();
    return value;
  } catch (error) {
    throw located(error, { file: source.name });
  }
}
