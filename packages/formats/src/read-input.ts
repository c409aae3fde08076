// One run of reading, in any format. It throws nothing for bad input: `readPreferences` turns its
// findings into an error, and `inspect` shows them.
import { InputError, type Preferences, withVoters } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { isWorkbook, textOf } from './bytes/encodings.js';
import type { Text } from './bytes/text.js';
import { detectFormat } from './detect.js';
import { Findings } from './findings.js';
import { checkFit } from './fit.js';
import { readInstanceJson } from './json/read-instance.js';
import {
  INPUT_FORMATS,
  type InputFormat,
  PREFLIB_FORMATS,
  type ReadOptions,
  type Shape,
  type Source,
} from './options.js';
import {
  checkQuotas,
  requireValidSettings,
  withAllSeats,
  withLabels,
  withSilentGroupAsPlaces,
  withTypedQuotas,
} from './settle.js';
import type { Reading } from './tables/account.js';
import type { Plan } from './tables/plan.js';
import { readGraphMatching } from './text/graphmatching.js';

export interface Input extends Reading {
  /** Absent if no list could be read. With mistakes, it is what was understood. */
  preferences?: Preferences;
  /** Absent for tables. */
  format?: Exclude<InputFormat, Shape>;
  /** The sources' names, for a mistake that is in no one place. */
  readonly file: string;
}

const isShape = (format: InputFormat): format is Shape =>
  ['choices', 'ranks', 'scores', 'pairs'].includes(format);
const isPrefLib = (format?: InputFormat): boolean =>
  PREFLIB_FORMATS.some((known) => known === format);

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
  { options, findings }: Reading,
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
  if (isPrefLib(format)) return (await import('./text/preflib.js')).readPrefLib(texts[0], findings);
  return (await import('./text/glasgow.js')).readGlasgow(texts[0], format, findings);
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

async function readSources(
  input: Input,
  sources: readonly Source[],
  options: ReadOptions,
): Promise<void> {
  const { findings } = input;
  const decoded = sources.map((source) =>
    isWorkbook(source) ? undefined : textOf(source, findings),
  );
  const texts = textsOfFormat(input, decoded);
  const { format } = input;
  const tidy = (preferences: Preferences): Preferences =>
    format === undefined || format === 'lines'
      ? withSilentGroupAsPlaces(preferences, findings)
      : preferences;
  if (format && !options.capacities && !options.pools && !options.costs) {
    input.preferences = tidy(await readText(format, texts, input, []));
    return;
  }
  const tables = await import('./tables/index.js');
  const inputs = await tables.loadInputs(sources, format ? [] : decoded, options, findings);
  let plan: Plan | undefined;
  try {
    plan = tables.planOf(inputs, options);
    const places = format === 'lines' ? tables.placeNames(plan, input) : [];
    const { preferences, arePlacesChosen } = format
      ? { preferences: await readText(format, texts, input, places), arePlacesChosen: false }
      : tables.readListTables(plan, input);
    // While it is open how to read the lists, the other tables would only add mistakes that follow from that.
    if (preferences)
      input.preferences = findings.cause
        ? preferences
        : tables.withSideTables(tidy(preferences), plan, input, arePlacesChosen);
  } finally {
    tables.accountForRest(inputs, plan, input);
  }
}

function settle(input: Input, stated: Preferences): void {
  const { options, findings, format } = input;
  const isTyped = format === undefined || format === 'lines';
  let preferences = withTypedQuotas(
    format === undefined ? withLabels(stated) : stated,
    options,
    findings,
  );
  if (findings.faultCount === 0 && (isTyped || preferences.choices.length > 0))
    checkFit(preferences, findings, format === undefined && options.onDoubt === 'stop', {
      file: input.file,
    });
  try {
    if (options.voters !== undefined && !findings.cause)
      preferences = withVoters(preferences, options.voters);
  } catch (error) {
    findings.caught(error);
  }
  input.preferences = withAllSeats(
    preferences,
    options,
    findings,
    (isTyped || isPrefLib(format)) && findings.faultCount === 0,
  );
  if (!findings.cause) checkQuotas(input.preferences, findings);
}

export async function readInput(sources: readonly Source[], options: ReadOptions): Promise<Input> {
  const input: Input = {
    options,
    findings: new Findings(),
    uses: [],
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
    await readSources(input, sources, options);
    if (input.preferences) settle(input, input.preferences);
  } catch (error) {
    input.findings.caught(error);
  }
  return input;
}
