// The app's project file: the input files as they were given, how to read them, what was asked, and the
// result. It is JSON, and holds all that `verify` needs.
import { InputError } from '@popmatch/graph-core';
import { readJson } from './json/read-json.js';
import type { ReadOptions, ReadSettings, Source } from './options.js';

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

export function isProject(source: Source): boolean {
  const head =
    'text' in source ? source.text : new TextDecoder().decode(source.bytes.subarray(0, 200));
  return new RegExp(`^\\W*"format"\\s*:\\s*"${FORMAT}"`).test(head);
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function readProject(source: Source): Project {
  const refuse = (path: string): never => {
    const problem = 'This part of the project is missing or damaged.';
    const mend = 'Open a project file as the app saved it.';
    throw new InputError('INVALID_INSTANCE', problem, mend, { file: source.name, path });
  };
  const json = readJson(source);
  const { format, version, title, files, settings, plan, result } = isObject(json)
    ? json
    : refuse('format');
  if (format !== FORMAT) refuse('format');
  if (version !== 1) {
    const mend = 'This release reads version 1; upgrade popmatch.';
    throw new InputError('UNSUPPORTED', 'The version of the project is unknown.', mend, {
      file: source.name,
    });
  }
  const fileOf = (item: unknown, at: number): ProjectFile => {
    const { name, role: stated, base64 } = isObject(item) ? item : refuse(`files[${at}]`);
    const role = ROLES.find((known) => known === stated);
    const isText =
      typeof base64 === 'string' && base64.length % 4 === 0 && !/[^\w+/=]|_|=[^=]|===/.test(base64);
    if (typeof name !== 'string' || !role || !isText) return refuse(`files[${at}]`);
    return { name, role, bytes: Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0)) };
  };
  return {
    title: typeof title === 'string' ? title : refuse('title'),
    files: Array.isArray(files) ? files.map(fileOf) : refuse('files'),
    settings: isObject(settings) ? settings : refuse('settings'),
    plan: isObject(plan) ? plan : refuse('plan'),
    ...(result !== undefined && { result: isObject(result) ? result : refuse('result') }),
  };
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
