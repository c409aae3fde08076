// One run of reading, in any format. It throws nothing for bad input: `readPreferences` turns its
// findings into an error, and `inspect` shows them.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { advice, readBack, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { isWorkbook, textOf } from './bytes/encodings.js';
import type { Text } from './bytes/text.js';
import { detectFormat } from './detect/format.js';
import { Findings, type Run } from './findings.js';
import { readInstanceJson } from './json/read-instance.js';
import { INPUT_FORMATS, type InputFormat, isPrefLib, type Shape, type Source } from './options.js';
import type { Layout } from './reading/layout.js';
import type { Reading } from './reading/reading.js';
import type { ReadOptions } from './settings.js';
import { requireValidSettings, settled, withSilentGroupAsPlaces } from './settle.js';
import { readGraphMatching } from './text/graphmatching.js';

export interface Input extends Run {
  readonly options: ReadOptions;
  /** Absent if no list could be read. With mistakes, it is what was understood. */
  preferences?: Preferences;
  /** How the tables were read, if there are any. */
  reading?: Reading;
  layouts?: readonly Layout[];
  /** Absent for tables. */
  format?: Exclude<InputFormat, Shape>;
  /** The sources' names, for a mistake that is in no one place. */
  readonly file: string;
}

const isShape = (format: InputFormat): format is Shape =>
  ['choices', 'ranks', 'scores', 'pairs'].includes(format);
function statedFormats({ from = [] }: ReadOptions): readonly InputFormat[] {
  const formats = typeof from === 'string' ? [from] : from;
  const unknown = formats.find((format) => !INPUT_FORMATS.includes(format));
  if (unknown !== undefined)
    throw new InputError(
      'INVALID_OPTION',
      `There is no format ${quote(unknown)}.`,
      `The formats are ${INPUT_FORMATS.join(', ')}.`,
    );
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
  { options, findings }: Run,
  places: string[],
): Promise<Preferences> {
  if (format === 'lines')
    return (await import('./text/lines.js')).readLines(texts, options, findings, places);
  if (texts.length > 1) {
    const problem = `A file in the ${format} format holds the whole instance, but there are ${texts.length} inputs.`;
    throw new InputError(
      'INVALID_OPTION',
      problem,
      advice`Give one file. Give capacities with ${setting('capacities')}, and supervisors with ${setting('pools')}.`,
    );
  }
  if (format === 'json') return readInstanceJson(texts[0], findings);
  if (format === 'graphmatching') return readGraphMatching(texts[0], findings);
  if (isPrefLib(format))
    return (await import('./text/preflib.js')).readPrefLib(texts[0], options, findings);
  return (await import('./text/glasgow.js')).readGlasgow(texts[0], format, { options, findings });
}

/** Sets the format, and returns the texts if it is not that of tables. */
function textsOfFormat(input: Input, texts: readonly (Text | undefined)[]): Text[] {
  const formats = statedFormats(input.options);
  const format = formats[0] ?? (texts[0] && detectFormat(texts[0]));
  if (format === undefined || isShape(format)) return [];
  input.format = format;
  if (!texts.every((text) => text !== undefined)) {
    const mend = advice`Use ${setting('from', 'choices')}, ${setting('from', 'ranks')}, ${setting('from', 'scores')} or ${setting('from', 'pairs')}.`;
    throw new InputError('INVALID_OPTION', `A workbook cannot be read as ${format}.`, mend);
  }
  if (formats.length === 0 && format !== 'json')
    input.findings.note(
      `Read ${input.file} in ${isPrefLib(format) ? "PrefLib's" : 'the'} ${format} format${isPrefLib(format) ? ', with the voters numbered from 1' : ''}.`,
    );
  return [...texts];
}

async function readSources(input: Input, sources: readonly Source[]): Promise<void> {
  const { options, findings, file } = input;
  const decoded = sources.map((source) =>
    isWorkbook(source) ? undefined : textOf(source, findings, options.encoding),
  );
  const texts = textsOfFormat(input, decoded);
  const { format } = input;
  const listsIn = async (stated: InputFormat, places: string[]): Promise<Preferences> => {
    const lists = await readText(stated, texts, input, places);
    return stated === 'lines' ? withSilentGroupAsPlaces(lists, findings) : lists;
  };
  if (format && !options.capacities && !options.pools && !options.costs) {
    input.preferences = await listsIn(format, []);
    input.preferences = settled(input.preferences, input, file, format);
    return;
  }
  const tables = await import('./from-tables.js');
  const given = await tables.loadTables(
    format ? [] : sources,
    decoded,
    { ...options, dropsZeros: options.reading?.dropsZeros },
    findings,
  );
  if (format)
    input.preferences = await listsIn(
      format,
      format === 'lines' ? tables.placeNames(given, options) : [],
    );
  const {
    preferences,
    findings: more,
    bound,
  } = tables.readTables(
    given,
    options,
    file,
    format && input.preferences && { format, preferences: input.preferences },
  );
  findings.adopt(more);
  Object.assign(input, {
    preferences,
    // A reading that the user is being asked about must not be saved as if it were settled.
    reading: more.cause === 'AMBIGUOUS_INPUT' ? undefined : bound?.reading,
    layouts: bound && tables.layoutsOf(bound),
  });
}

export async function readInput(sources: readonly Source[], given: ReadOptions): Promise<Input> {
  const options = { ...given, encoding: given.encoding ?? given.reading?.encoding };
  const input: Input = {
    options,
    findings: new Findings(),
    file: sources.map(({ name }) => name).join(' and '),
  };
  try {
    if (sources.length === 0)
      throw new InputError(
        'INVALID_OPTION',
        'There is no input.',
        'Give one file, or one for each side.',
      );
    requireValidSettings(options);
    if (options.reading) (await import('./reading/schema.js')).requireValidReading(options.reading);
    await readSources(input, sources);
    if (input.preferences && input.format !== 'json' && input.findings.faultCount === 0)
      input.findings.note(readBack(input.preferences));
  } catch (error) {
    input.findings.caught(error);
  }
  return input;
}
