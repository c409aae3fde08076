import {
  type Advice,
  InputError,
  type Preferences,
  quote,
  spellAdvice,
} from '@popmatch/graph-core';
import { advice, located, setting } from '@popmatch/graph-core/internal';
import { isWorkbook, textOf } from './bytes/encodings.js';
import { type Text } from './bytes/text.js';
import { detectFormat } from './detect.js';
import { readInstanceJson } from './json/read-instance.js';
import {
  INPUT_FORMATS,
  type InputFormat,
  type ReadOptions,
  type Remarks,
  type Source,
} from './options.js';
import type { Shape } from './tables/layout.js';
import type { Table } from './tables/table.js';
import { readGraphMatching } from './text/graphmatching.js';

/** A note or a warning, with the options that it suggests as data. */
export interface Remark {
  readonly level: 'note' | 'warning';
  readonly advice: Advice;
}

export interface ReadResult {
  readonly preferences: Preferences;
  /** What was detected. */
  readonly notes: string[];
  /** What may be a mistake in the input. */
  readonly warnings: string[];
  /** Both, for a front end that words the options as its own flags or buttons. */
  readonly remarks: readonly Remark[];
}

function resultOf(preferences: Preferences, { notes, warnings }: Remarks): ReadResult {
  return {
    preferences,
    notes: notes.map((note) => spellAdvice(note)),
    warnings: warnings.map((warning) => spellAdvice(warning)),
    remarks: [
      ...notes.map((note): Remark => ({ level: 'note', advice: advice`${note}` })),
      ...warnings.map((warning): Remark => ({ level: 'warning', advice: advice`${warning}` })),
    ],
  };
}

const isShape = (format: InputFormat): format is Shape =>
  ['choices', 'ranks', 'scores', 'pairs'].includes(format);

function statedFormats({ from = [] }: ReadOptions): readonly InputFormat[] {
  const formats = typeof from === 'string' ? [from] : from;
  const unknown = formats.find((format) => !INPUT_FORMATS.includes(format));
  if (unknown !== undefined) {
    throw new InputError(
      'INVALID_OPTION',
      `There is no format ${quote(unknown)}.`,
      `The formats are ${INPUT_FORMATS.join(', ')}.`,
    );
  }
  if (formats.length < 2 || (formats.length === 2 && formats.every(isShape))) return formats;
  throw new InputError(
    'INVALID_OPTION',
    'Only two tables can each have their own format.',
    advice`Give one format for ${setting('from')}.`,
  );
}

async function readText(
  format: InputFormat,
  texts: Text[],
  options: ReadOptions,
  remarks: Remarks,
): Promise<Preferences> {
  if (format === 'lines') {
    const { readLines } = await import('./text/lines.js');
    return readLines(texts, { keepLast: options.keepLast, remarks });
  }
  if (texts.length > 1) {
    const problem = `A file in the ${format} format holds the whole instance, but there are ${texts.length} inputs.`;
    throw new InputError(
      'INVALID_OPTION',
      problem,
      advice`Give one file. Give capacities with ${setting('capacities')}.`,
    );
  }
  if (format === 'json') return readInstanceJson(texts[0]);
  if (format === 'graphmatching') return readGraphMatching(texts[0]);
  const { readGlasgow } = await import('./text/glasgow.js');
  return readGlasgow(texts[0], format, remarks);
}

async function readLists(
  sources: readonly Source[],
  options: ReadOptions,
  remarks: Remarks,
): Promise<Preferences> {
  const formats = statedFormats(options);
  const texts = sources.map((source) => (isWorkbook(source) ? undefined : textOf(source, remarks)));
  const format = formats[0] ?? (texts[0] && detectFormat(texts[0]));
  if (format !== undefined && !isShape(format)) {
    if (!texts.every((text) => text !== undefined)) {
      throw new InputError(
        'INVALID_OPTION',
        `A workbook cannot be read as ${format}.`,
        advice`Use ${setting('from', 'choices')}, ${setting('from', 'ranks')}, ${setting('from', 'scores')} or ${setting('from', 'pairs')}.`,
      );
    }
    if (formats.length === 0 && format !== 'json')
      remarks.notes.push(
        `Read ${texts.map(({ file }) => file).join(' and ')} in the ${format} format.`,
      );
    return readText(format, texts, options, remarks);
  }
  const { readTables, tableOf, tablesOf } = await import('./tables/index.js');
  const tables: Table[] = [];
  for (const [at, text] of texts.entries())
    tables.push(...(text ? [tableOf(text)] : await tablesOf(sources[at])));
  return readTables(tables, formats.filter(isShape), options, remarks);
}

async function withSideTable(
  preferences: Preferences,
  what: 'capacities' | 'costs',
  options: ReadOptions,
  remarks: Remarks,
): Promise<Preferences> {
  const source = options[what];
  if (!source) return preferences;
  const { tablesOf, withCapacities, withCosts } = await import('./tables/index.js');
  const tables = await tablesOf(source, remarks);
  const table =
    tables.length === 1 ? tables[0] : tables.find(({ text }) => text.sheet?.toLowerCase() === what);
  if (!table) {
    throw new InputError(
      'AMBIGUOUS_INPUT',
      'The workbook has several sheets.',
      `Name one of them "${what}".`,
      { file: source.name },
    );
  }
  return what === 'costs'
    ? withCosts(preferences, table, remarks)
    : withCapacities(preferences, table, options, remarks);
}

/**
 * Reads an instance from one file, or from one for each side. Ties and one-way entries are kept,
 * for `buildInstance` to settle. What cannot be read with certainty is an `InputError`.
 *
 * @example
 * ```ts
 * const text = 'group,name,choice 1\nstudents,Ann,lab x\nlabs,Lab X,Ann';
 * const { preferences } = await readPreferences([{ name: 'market.csv', text }]);
 * preferences.nameOf(preferences.choices[0]); // => 'Lab X'
 * ```
 */
export async function readPreferences(
  sources: readonly Source[],
  options: ReadOptions = {},
): Promise<ReadResult> {
  if (sources.length === 0)
    throw new InputError(
      'INVALID_OPTION',
      'There is no input.',
      'Give one file, or one for each side.',
    );
  const remarks: Remarks = { notes: [], warnings: [] };
  try {
    let preferences = await readLists(sources, options, remarks);
    preferences = await withSideTable(preferences, 'capacities', options, remarks);
    preferences = await withSideTable(preferences, 'costs', options, remarks);
    return resultOf(preferences, remarks);
  } catch (error) {
    throw located(error, { file: sources.map(({ name }) => name).join(' and ') });
  }
}
