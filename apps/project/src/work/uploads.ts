// From the files that a user brings to the arguments of the reader.
import type { ReadOptions, ReadSettings, Source } from '@popmatch/formats';
import { InputError } from '@popmatch/graph-core';
import type { Project } from '../model.js';
import { FILE_ROLES, type Upload } from '../tasks.js';

const FINGERPRINT_BYTES = 8;

/** The arguments of `readPreferences` and `inspect`. */
export function argumentsFor(
  files: readonly Upload[],
  settings: ReadSettings,
): [Source[], ReadOptions] {
  const having = (wanted: Upload['role']): Source[] =>
    files.filter(({ role = 'lists' }) => role === wanted);
  const [capacities, pools, costs] = FILE_ROLES.slice(1).map((role) => {
    const [first, second] = having(role);
    if (!second) return first;
    const problem = `${first.name} is taken to hold the same as this file.`;
    throw new InputError(
      'AMBIGUOUS_INPUT',
      problem,
      'Keep one of the two, or say what each holds.',
      { file: second.name },
    );
  });
  return [having('lists'), { ...settings, capacities, pools, costs }];
}

/** A page that is not secure cannot hash. */
export function sourcesOf(files: readonly Upload[]): Promise<Project['sources']> {
  const hashOf = async (bytes: Uint8Array): Promise<string> => {
    const digest = await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>);
    return Array.from(new Uint8Array(digest, 0, FINGERPRINT_BYTES), (byte) =>
      byte.toString(16).padStart(2, '0'),
    ).join('');
  };
  return Promise.all(
    files.map(async ({ name, bytes }) => ({
      name,
      hash: 'subtle' in crypto ? await hashOf(bytes) : undefined,
    })),
  );
}
