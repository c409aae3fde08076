// The file of --proof. It holds the long proof, so that the result stays small and stands by itself.
import { InputError, type Instance } from '@popmatch/graph-core';
import { printable } from '@popmatch/graph-core/text';
import type { Answer } from 'popmatch';
import { lacksRefutation } from 'popmatch/internal';
import { checkOutputPath, destinationOf, writeOutput } from './io/output.js';
import { standard } from './io/streams.js';
import { tell } from './io/tell.js';
import { jsonChunks } from './json.js';

const LINES_PER_CHUNK = 10_000;

const LIMITS = new Map([
  ['time-limit', 'The time limit was reached'],
  ['aborted', 'The run was stopped'],
]);

/** Refuses, before any long work, outputs that cannot be written or would replace one another. */
export function checkOutputPaths(paths: (string | undefined)[], inputs: string[]): void {
  const seen = new Set<string>();
  for (const file of paths.filter((path) => path !== undefined)) {
    checkOutputPath(file, inputs);
    const problem = 'This file is named for two outputs.';
    if (seen.has(destinationOf(file)))
      throw new InputError('INVALID_OPTION', problem, 'Give each its own name.', { file });
    seen.add(destinationOf(file));
  }
}

const note = (text: string): void => void standard('stderr').write(`${printable(text)}\n`);

/** Writes an answer's refutation, or says why it has none. */
export async function writeProof(path: string, instance: Instance, answer: Answer): Promise<void> {
  const { status, proof, proofStopped = '' } = answer;
  const unwritten = `so ${path} was not written.`;
  if (proof.refutation) {
    await writeOutput(path, jsonChunks(proof.refutation));
    note(`Wrote ${path}.`);
  } else if (lacksRefutation(instance, answer)) {
    const limit = LIMITS.get(proofStopped) ?? 'Memory ran short';
    tell('warning', [`${limit} before the proof was complete, ${unwritten}`]);
  } else if (status === 'unknown') note(`There is no answer to prove, ${unwritten}`);
  else note(`The result holds its own proof, ${unwritten}`);
}

export async function writeLines(path: string, lines: string[]): Promise<void> {
  function* chunks(): Generator<string> {
    for (let start = 0; start < lines.length; start += LINES_PER_CHUNK)
      yield lines.slice(start, start + LINES_PER_CHUNK).join('');
  }
  await writeOutput(path, chunks());
  note(`Wrote ${path}.`);
}
