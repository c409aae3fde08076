// The project file is the project as JSON. `work/read-project.ts` reads it.
import type { Source } from '@popmatch/formats';
import type { Project } from './model.js';

export const FORMAT = 'popmatch project';
export const EXTENSION = '.popmatch.json';

/** The mark of a project stands within so many bytes, even if its keys were sorted. */
const START = 1 << 16;

export const writeProject = (project: Project): string =>
  `${JSON.stringify({ format: FORMAT, version: 2, ...project })}\n`;

/** Whether a file is a project, or what is left of one. */
export function isProject(source: Source): boolean {
  const start =
    'text' in source
      ? source.text.slice(0, START)
      : new TextDecoder().decode(source.bytes.subarray(0, START));
  const mark = new RegExp(`"(format"\\s*:\\s*"${FORMAT}|base64"\\s*:\\s*")`);
  return source.name.endsWith(EXTENSION) || (/^\s*\{/.test(start) && mark.test(start));
}
