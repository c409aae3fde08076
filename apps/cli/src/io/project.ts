// The app's project file, which stands for the input files and for the flags that read them.
import type { Source } from '@popmatch/formats';
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import type { Project } from '@popmatch/project';
import { isProject } from '@popmatch/project/file';
import { tell } from './tell.js';

/** Flags that say how to read a table. */
const OF_TABLES =
  /^(from|capacit.*|pools|costs|keepLast|corrections|encoding|reading|transpose|sheets|header|choicesAre|secondGrid|column|.*Columns?)$/;

/** Loaded only for a project. */
export const projectWork = (): Promise<typeof import('@popmatch/project/work')> =>
  import('@popmatch/project/work');

/** Undefined unless the one input is a project. */
export async function projectIn(
  [source, other]: readonly Source[],
  flags: object,
): Promise<Project | undefined> {
  if (other || !isProject(source)) return undefined;
  const [stray] =
    Object.entries(flags).find(([name, value]) => value !== undefined && OF_TABLES.test(name)) ??
    [];
  if (stray) {
    const mend = advice`Leave out ${setting(stray)}, or make the change in the app.`;
    throw new InputError('INVALID_OPTION', 'A project holds its tables already.', mend, {
      file: source.name,
    });
  }
  const { project, intake } = await (await projectWork()).readProject(source);
  if (project.pending)
    tell('warning', ['The project has changes that were not accepted yet. They are left out.']);
  if (!intake) return project;
  throw new InputError(
    'INVALID_INSTANCE',
    'The files in this project cannot be read yet.',
    'Open it in the app, and mend them.',
    { file: source.name },
  );
}
