import type { Preferences } from '@popmatch/graph-core';
import type { OutputFormat } from '../options.js';
import { type Container, writeTable } from '../tables/write-table.js';
import { writeJson } from './json.js';
import { fittedTo } from './losses.js';
import { writePrefLib } from './preflib.js';
import { tableRows } from './tables.js';
import { type Chunks, writeGraphMatching, writeLines, writeNumeric } from './text.js';

const repeatable = (chunks: Chunks): Iterable<Uint8Array> => ({ [Symbol.iterator]: chunks });

/** Adds to `losses` what the format cannot hold. */
export async function write(
  stated: Preferences,
  format: OutputFormat,
  container: Container,
  file: string,
  losses: string[],
): Promise<Iterable<Uint8Array>> {
  const preferences = fittedTo(format, stated, losses);
  switch (format) {
    case 'json':
      return repeatable(() => writeJson(preferences));
    case 'soc':
    case 'soi':
    case 'toc':
    case 'toi':
      return repeatable(writePrefLib(preferences, format, file, losses));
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
