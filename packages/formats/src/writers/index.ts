import { hasConstraints, type Preferences } from '@popmatch/graph-core';
import { type Container, writeTable } from '../tables/write-table.js';
import type { OutputFormat } from '../options.js';
import { writeJson } from './json.js';
import { tableRows } from './tables.js';
import { type Chunks, writeGraphMatching, writeLines, writeNumeric } from './text.js';

const repeatable = (chunks: Chunks): Iterable<Uint8Array> => ({ [Symbol.iterator]: chunks });

/** Adds to `losses` what the format cannot hold. */
export async function write(
  preferences: Preferences,
  format: OutputFormat,
  container: Container,
  losses: string[],
): Promise<Iterable<Uint8Array>> {
  if (format === 'json') return repeatable(() => writeJson(preferences));
  const { costs, constraints } = preferences;
  if (format !== 'pairs' && costs && costs.values.length > 0) losses.push('costs');
  if (constraints && hasConstraints(constraints))
    losses.push('forced and forbidden pairs and agents');
  switch (format) {
    case 'graphmatching':
      return repeatable(writeGraphMatching(preferences, losses));
    case 'glasgow':
    case 'algmatch':
      return repeatable(writeNumeric(preferences, format === 'glasgow' ? ':' : '', losses));
    case 'lines':
      return repeatable(writeLines(preferences, losses));
    default:
      return writeTable(
        preferences,
        container,
        'preferences',
        tableRows(preferences, format, losses),
      );
  }
}
