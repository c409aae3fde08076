// A saved result with the instance that it is about: from the input files, or from the app's project file.
import { readPreferences, type Source } from '@popmatch/formats';
import { isProject, readingOfProject, readJson, readProject } from '@popmatch/formats/internal';
import { InputError, type Instance } from '@popmatch/graph-core';
import { toInstance } from 'popmatch';
import { readingOf } from 'popmatch/internal';
import { type InputFlags, loadInstance, loadSource } from './io/input.js';
import { inFile } from './saved.js';

export interface SavedRun {
  readonly instance: Instance;
  readonly result: unknown;
  /** The file that holds the result. */
  readonly source: Source;
}

export const RESULT_FLAG = [
  '--result <file>',
  "the saved result; the app's project file holds its own",
] as const;

async function fromProject(source: Source): Promise<SavedRun> {
  const project = readProject(source);
  const { result } = project;
  if (!result) {
    const mend = 'Allocate in the app, and save the project again.';
    throw new InputError('INVALID_RESULT', 'The project has no result yet.', mend, {
      file: source.name,
    });
  }
  const { preferences } = await readPreferences(...readingOfProject(project));
  return {
    instance: inFile(source, () => toInstance(preferences, readingOf(result))),
    result,
    source,
  };
}

export async function loadSavedRun(
  [path, ...others]: string[],
  flags: InputFlags & { readonly result?: string },
): Promise<SavedRun> {
  const first = await loadSource(path);
  if (others.length === 0 && isProject(first) && (flags.result ?? path) === path)
    return fromProject(first);
  if (flags.result === undefined)
    throw new InputError(
      'INVALID_OPTION',
      'There is no result to read.',
      'Give it with --result FILE.',
    );
  const source = await loadSource(flags.result);
  const result = readJson(source);
  const recorded = inFile(source, () => readingOf(result));
  return { instance: await loadInstance([first, ...others], flags, recorded), result, source };
}
