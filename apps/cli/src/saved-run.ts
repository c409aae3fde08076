// A saved result with the instance that it is about: from the input files, or from the app's project file.
import type { Source } from '@popmatch/formats';
import { readJson } from '@popmatch/formats/internal';
import { InputError, type Instance } from '@popmatch/graph-core';
import type { Project } from '@popmatch/project';
import { readingOf } from 'popmatch/internal';
import { type InputFlags, loadInstance } from './io/input.js';
import { projectIn } from './io/project.js';
import { loadSource } from './io/source.js';
import { TABLES } from './odds-file.js';
import { extensionOf } from './output.js';
import { inFile } from './saved.js';

export type SavedRun = {
  readonly result: unknown;
  /** The file that holds the result. */
  readonly source: Source;
} & ({ readonly instance: Instance } | { readonly project: Project });

export const RESULT_FLAG = [
  '--result <file>',
  "the saved result; the app's project file holds its own",
] as const;

export async function loadSavedRun(
  [path, ...others]: string[],
  flags: InputFlags & { readonly result?: string },
): Promise<SavedRun> {
  const first = await loadSource(path);
  const isAlone = others.length === 0 && (flags.result ?? path) === path;
  const project = isAlone && (await projectIn([first], flags));
  if (project) return { project, result: project.result, source: first };
  if (flags.result === undefined)
    throw new InputError(
      'INVALID_OPTION',
      'There is no result to read.',
      'Give it with --result FILE.',
    );
  if (TABLES.includes(extensionOf(flags.result)))
    throw new InputError(
      'INVALID_OPTION',
      'A table holds no proof, so it cannot serve as the result.',
      'Give the file that solve writes with --out result.json.',
      { file: flags.result },
    );
  const source = await loadSource(flags.result);
  const result = readJson(source);
  const recorded = inFile(source, () => readingOf(result));
  return { instance: await loadInstance([first, ...others], flags, recorded), result, source };
}
