// Reads a project file of any version.
import type { Source } from '@popmatch/formats';
import { readJson } from '@popmatch/formats/internal';
import { InputError } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import * as v from 'valibot';
import { FORMAT } from '../file.js';
import { type Project, type Setup, SIDES } from '../model.js';
import { byName, chosenBy } from '../rows.js';
import type { Opened } from '../tasks.js';
import { damaged, parsed, projectSchema } from './schema.js';
import { verifyProject } from './settle.js';
import { fromFileOfVersion1 } from './version-1.js';

function jsonOf(source: Source): unknown {
  try {
    return readJson(source);
  } catch (error) {
    const isBroken = error instanceof InputError && error.code !== 'TOO_LARGE';
    throw isBroken ? damaged('it is empty, cut short, or not JSON', source.name) : error;
  }
}

/** A file that was edited by hand may choose names that it does not have. */
function requireWhole({ tables }: Setup, file: string): void {
  if ((tables.market === 'roommates') !== (tables.groups.length === 1))
    throw damaged('tables.groups does not fit the market', file);
  for (const side of SIDES) {
    const [known, places] = [byName(tables[chosenBy(tables, side)]), byName(tables.places)];
    if (byName(tables[side]).size < tables[side].length)
      throw damaged(`two of its ${side} have one name`, file);
    for (const { name, choices = [], members = [] } of tables[side]) {
      const stranger =
        choices.flat().find((each) => !known.has(each)) ??
        members.find((each) => !places.has(each));
      if (stranger !== undefined)
        throw damaged(`${quote(name)} lists ${quote(stranger)}, which is not there`, file);
    }
  }
}

export async function readProject(source: Source): Promise<Opened> {
  const [json, file] = [jsonOf(source), source.name];
  const { version } = parsed(
    v.object({ format: v.literal(FORMAT), version: v.number() }),
    json,
    file,
  );
  if (version === 1) return fromFileOfVersion1(json, file);
  if (version !== 2)
    throw new InputError(
      'UNSUPPORTED',
      'The version of the project is unknown.',
      'This release reads versions 1 and 2; upgrade popmatch.',
      { file },
    );
  const fields = Object.entries(parsed(projectSchema(), json, file) as object).filter(
    ([name]) => name !== 'format' && name !== 'version',
  );
  const project = Object.fromEntries(fields) as unknown as Project;
  for (const setup of [project, project.pending ?? []].flat()) requireWhole(setup, file);
  if ((project.published ?? project.pending) && !project.result?.pairs)
    throw damaged('result is missing', file);
  return { project };
}

/** For the app, which shows no result that does not hold, and must not lose the tables over it. */
export function opened({ project, intake, notice }: Opened): Opened {
  const faultOf = (): string | undefined => {
    try {
      return project.result && verifyProject(project).verification.reason;
    } catch (error) {
      if (error instanceof InputError) return error.problem;
      throw error;
    }
  };
  if (faultOf() === undefined) return { project, intake, notice };
  const { tables, plan } = project.pending ?? project;
  return {
    project: {
      ...project,
      tables,
      plan,
      result: undefined,
      published: undefined,
      pending: undefined,
    },
    notice:
      'The allocation in this file does not fit its tables, so the file was probably edited. The tables are open without it. The file itself is as it was.',
  };
}
