import { basename } from 'node:path';
// Writing an instance, for `convert` and `generate`.
import {
  type Container,
  OUTPUT_FORMATS,
  type OutputFormat,
  writePreferences,
} from '@popmatch/formats';
import { InputError, type Preferences } from '@popmatch/graph-core';
import { tell } from './io/input.js';
import { writeOutput } from './io/output.js';
import { standard } from './io/streams.js';
import { extensionOf } from './output.js';

const CONTAINERS: readonly Container[] = ['csv', 'tsv', 'xlsx'];
const SHAPES: readonly OutputFormat[] = ['choices', 'ranks', 'scores', 'pairs'];

export const INSTANCE_TARGETS = [...OUTPUT_FORMATS, ...CONTAINERS];

export interface TargetFlags {
  readonly to?: OutputFormat | Container;
  readonly out?: string;
}

/** The format is undefined for a table whose shape is left to the instance. */
export function targetOf({ to, out }: TargetFlags): {
  format?: OutputFormat;
  container?: Container;
} {
  const extension = extensionOf(out ?? '');
  const [named, implied] = [to, extension].map((name) =>
    CONTAINERS.find((known) => known === name),
  );
  const format = OUTPUT_FORMATS.find((known) => known === (to ?? extension));
  const container = named ?? implied;
  if (!format && !container) {
    throw new InputError(
      'INVALID_OPTION',
      'There is no target format.',
      'Add --to, such as --to json.',
    );
  }
  const isTable = !format || SHAPES.includes(format);
  if (implied ? !isTable || container !== implied : extension === 'json' && format !== 'json') {
    throw new InputError(
      'INVALID_OPTION',
      `--to ${to} does not make a .${extension} file.`,
      'Change the name or the target.',
      { file: out },
    );
  }
  if (container === 'xlsx' && out === undefined && standard('stdout').isTerminal) {
    throw new InputError(
      'INVALID_OPTION',
      'A workbook cannot be shown in a terminal.',
      'Add --out FILE.xlsx.',
    );
  }
  return { format, container };
}

export async function writeInstance(
  preferences: Preferences,
  { format, container }: ReturnType<typeof targetOf>,
  out?: string,
): Promise<void> {
  const { chunks, losses } = await writePreferences(
    preferences,
    format ?? (preferences.costs ? 'pairs' : 'choices'),
    container,
    out && basename(out),
  );
  tell('warning', losses);
  await writeOutput(out, chunks);
}
