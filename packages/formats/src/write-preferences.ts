import { InputError, type Preferences } from '@popmatch/graph-core';
import { requirePreferences } from '@popmatch/graph-core/internal/model';
import { quote } from '@popmatch/graph-core/text';
import { OUTPUT_FORMATS, type OutputFormat } from './options.js';
import type { Container } from './tables/write-table.js';

export interface WriteResult {
  /** Made as they are taken, so a large file is never in memory whole. */
  readonly chunks: Iterable<Uint8Array>;
  /** A sentence for each thing that the format cannot hold. Empty when nothing is lost. */
  readonly losses: readonly string[];
}

/**
 * Writes an instance, with its ties and one-way entries. `container` applies to the shapes of
 * tables, and `fileName` goes into the header of PrefLib's formats. JSON holds every list and rule.
 *
 * @example
 * ```ts
 * const preferences = preferencesFromObject({ groups: { people: { Ann: ['Bo'], Bo: ['Ann'] } } });
 * const { chunks } = await writePreferences(preferences, 'lines');
 * new TextDecoder().decode([...chunks][0]); // => '[people]\nAnn: Bo\nBo: Ann\n'
 * ```
 */
export async function writePreferences(
  preferences: Preferences,
  format: OutputFormat,
  container: Container = 'csv',
  fileName = `preferences.${format}`,
): Promise<WriteResult> {
  requirePreferences(preferences);
  if (!OUTPUT_FORMATS.includes(format)) {
    throw new InputError(
      'INVALID_OPTION',
      `There is no format ${quote(format)}.`,
      `The formats are ${OUTPUT_FORMATS.join(', ')}.`,
    );
  }
  if (preferences.timetable)
    throw new InputError(
      'UNSUPPORTED',
      'These periods have been turned into sessions, which no format holds.',
      'Write the lists as they were read, without options that change them.',
    );
  const { write } = await import('./writers/index.js');
  const lost: string[] = [];
  const chunks = await write(preferences, format, container, fileName, lost);
  return { chunks, losses: lost.map((what) => `The ${format} format cannot hold ${what}.`) };
}
