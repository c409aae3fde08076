// A saved result with the instance that it is about: from the input files, or from the app's project file.
import { readPreferences, type Source } from '@popmatch/formats';
import {
  damagedProject,
  isProject,
  readingOfProject,
  readJson,
  readProject,
  withReading,
} from '@popmatch/formats/internal';
import { InputError, type Instance } from '@popmatch/graph-core';
import { damagedFieldOf, isResultOf, type Plan, type Planned, readingOf } from 'popmatch/internal';
import { type InputFlags, loadInstance, loadSource } from './io/input.js';
import { inFile } from './saved.js';

export type SavedRun = {
  readonly result: unknown;
  /** The file that holds the result. */
  readonly source: Source;
} & ({ readonly instance: Instance } | { readonly planned: Planned });

export const RESULT_FLAG = [
  '--result <file>',
  "the saved result; the app's project file holds its own",
] as const;

async function fromProject(source: Source): Promise<SavedRun> {
  const project = readProject(source);
  const { plan, result, settings } = project;
  const damaged = damagedFieldOf(plan);
  if (damaged) throw damagedProject(source.name, `plan.${damaged}`);
  if (!result) {
    const mend = 'Allocate in the app, and save the project again.';
    throw new InputError('INVALID_RESULT', 'The project has no result yet.', mend, {
      file: source.name,
    });
  }
  const asked = { plan: plan as Plan, voters: settings.voters };
  const whole = await withReading(project, (lists) => isResultOf({ ...asked, lists }, result));
  const { preferences: lists } = await readPreferences(...readingOfProject(whole));
  return { planned: { ...asked, lists }, result, source };
}

export async function loadSavedRun(
  [path, ...others]: string[],
  flags: InputFlags & { readonly result?: string },
): Promise<SavedRun> {
  const first = await loadSource(path);
  const isAlone = others.length === 0 && (flags.result ?? path) === path;
  if (isAlone && (path.endsWith('.popmatch.json') || isProject(first))) return fromProject(first);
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
