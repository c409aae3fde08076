// Which files a result came from, so that a committee can tell two runs apart.
import { basename } from 'node:path';
import type { Source } from '@popmatch/formats';
import { loadSource } from './io/source.js';

/** Enough of a hash that two versions of a file never share it by chance. */
const FINGERPRINT_DIGITS = 16;

/** A line for each file, with the start of its SHA-256. A path is read again; standard input cannot be. */
export async function provenanceOf(
  inputs: readonly (string | Source | undefined)[],
): Promise<string[]> {
  const { createHash } = await import('node:crypto');
  const lines: string[] = [];
  for (const input of inputs) {
    if (input === undefined || input === '-') continue;
    const source = typeof input === 'string' ? await loadSource(input) : input;
    const hash = createHash('sha256').update('bytes' in source ? source.bytes : source.text);
    lines.push(
      `Input: ${basename(source.name)}, SHA-256 ${hash.digest('hex').slice(0, FINGERPRINT_DIGITS)}`,
    );
  }
  return lines;
}
