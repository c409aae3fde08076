// The app's project file: the input files as they were given, how to read them, what was asked, and the
// result. It is JSON, and holds all that `verify` needs.
import { InputError, type Preferences } from '@popmatch/graph-core';
import * as v from 'valibot';
import { readJson } from './json/read-json.js';
import type { Source } from './options.js';
import type { ReadOptions, ReadSettings } from './settings.js';
import { settingsSchema } from './settings-schema.js';

const FORMAT = 'popmatch project';
const ROLES = ['lists', 'capacities', 'pools', 'costs'] as const;

export interface ProjectFile {
  readonly name: string;
  readonly role: (typeof ROLES)[number];
  readonly bytes: Uint8Array;
}

export interface Project {
  readonly title: string;
  readonly files: readonly ProjectFile[];
  readonly settings: ReadSettings;
  /** What the app was asked to do. The result records the part of it that a proof depends on. */
  readonly plan: object;
  /** Result JSON, once there is one. */
  readonly result?: object;
}

/** `fromCharCode` takes its bytes as arguments, and those are limited in number. */
const CHUNK = 8192;

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK)
    binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(binary);
}

export function writeProject({ title, files, settings, plan, result }: Project): string {
  const stored = files.map(({ name, role, bytes }) => ({ name, role, base64: toBase64(bytes) }));
  return `${JSON.stringify({ format: FORMAT, version: 1, title, settings, plan, result, files: stored })}\n`;
}

/** Whether a file is a project, or what is left of one, whatever the order of its keys. */
export function isProject(source: Source): boolean {
  const textUpTo = (end?: number): string =>
    'text' in source ? source.text : new TextDecoder().decode(source.bytes.subarray(0, end));
  const mark = new RegExp(`"(format"\\s*:\\s*"${FORMAT}|base64"\\s*:\\s*")`);
  return /^\s*\{/.test(textUpTo(200)) && mark.test(textUpTo());
}

/** `path` is the part that is at fault, if that is known. */
export function damagedProject(file: string, path?: string): InputError {
  const cause =
    path === undefined ? 'it is cut short, or is not JSON' : `${path} is missing or not valid`;
  const mend = 'Open a copy as the app saved it, or save the project again.';
  return new InputError('INVALID_INSTANCE', `This project file is damaged: ${cause}.`, mend, {
    file,
  });
}

function projectSchema(): v.GenericSchema<unknown, Project> {
  const object = v.custom<object>(
    (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  );
  const isBase64 = (text: string): boolean =>
    text.length % 4 === 0 && !/[^\w+/=]|_|=[^=]|===/.test(text);
  const file = v.pipe(
    v.object({
      name: v.string(),
      role: v.picklist(ROLES),
      base64: v.pipe(v.string(), v.check(isBase64)),
    }),
    v.transform(({ name, role, base64 }) => ({
      name,
      role,
      bytes: Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0)),
    })),
  );
  return v.object({
    title: v.string(),
    files: v.array(file),
    settings: settingsSchema(),
    plan: object,
    result: v.optional(object),
  });
}

function jsonOf(source: Source): unknown {
  try {
    return readJson(source);
  } catch (error) {
    throw error instanceof InputError && error.code === 'SYNTAX'
      ? damagedProject(source.name)
      : error;
  }
}

export function readProject(source: Source): Project {
  const json = jsonOf(source);
  const parsed = <Value>(schema: v.GenericSchema<unknown, Value>): Value => {
    const { success, output, issues } = v.safeParse(schema, json, { abortEarly: true });
    if (success) return output;
    throw damagedProject(source.name, v.getDotPath(issues[0]) ?? 'format');
  };
  if (parsed(v.object({ format: v.literal(FORMAT), version: v.number() })).version === 1)
    return parsed(projectSchema());
  const mend = 'This release reads version 1; upgrade popmatch.';
  throw new InputError('UNSUPPORTED', 'The version of the project is unknown.', mend, {
    file: source.name,
  });
}

/** The arguments of `readPreferences` and `inspect` for a project. */
export function readingOfProject({
  files,
  settings,
}: Pick<Project, 'files' | 'settings'>): [Source[], ReadOptions] {
  const having = (wanted: ProjectFile['role']): Source[] =>
    files.filter(({ role }) => role === wanted);
  const [capacities, pools, costs] = ROLES.slice(1).map((role) => {
    const [first, second] = having(role);
    if (!second) return first;
    const problem = `${first.name} is given as the ${role} too.`;
    throw new InputError('AMBIGUOUS_INPUT', problem, 'Keep one of the two.', { file: second.name });
  });
  return [having('lists'), { ...settings, capacities, pools, costs }];
}

/** A project of version 0.1 gets the reading that it had. `fits` tells whether its result holds for some lists. */
export async function withReading<Saved extends Project>(
  project: Saved,
  fits: (lists: Preferences) => boolean,
): Promise<Saved> {
  if (project.settings.reading) return project;
  const { readingThen } = await import('./version-1.js');
  const reading = await readingThen(...readingOfProject(project), project.result && fits);
  // What was allocated then must not stop at a doubt that is new.
  return {
    ...project,
    settings: { ...project.settings, reading, ...(project.result && { onDoubt: 'warn' }) },
  };
}
