// The file of --odds, which can be published before the draw.
import type { Container } from '@popmatch/formats';
import { writeRows } from '@popmatch/formats/internal';
import type { Instance } from '@popmatch/graph-core';
import { printable } from '@popmatch/graph-core/text';
import type { Answer } from 'popmatch';
import { oddsRows } from 'popmatch/internal';
import { InvalidArgumentError } from 'commander';
import { writeOutput } from './io/output.js';
import { standard } from './io/streams.js';
import { extensionOf } from './output.js';

export const TABLES = ['csv', 'tsv', 'xlsx'];

export function tableName(path: string): string {
  if (TABLES.includes(extensionOf(path))) return path;
  throw new InvalidArgumentError('End the name with .xlsx, .csv or .tsv.');
}

export async function writeOdds(
  path: string,
  instance: Instance,
  { proof }: Answer,
): Promise<void> {
  const rows = proof.lottery && oddsRows(instance, proof.lottery);
  if (rows)
    await writeOutput(path, await writeRows([['odds', rows]], extensionOf(path) as Container));
  const name = printable(path);
  standard('stderr').write(
    rows ? `Wrote ${name}.\n` : `There is no lottery, so ${name} was not written.\n`,
  );
}
