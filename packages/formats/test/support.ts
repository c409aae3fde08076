import { InputError, type Preferences, spellAdvice } from '@popmatch/graph-core';
import { errorMessage } from '@popmatch/graph-core/internal';
import { type ReadOptions, readPreferences, type Source } from '../src/index.js';

type Files = string | Uint8Array | Record<string, string | Uint8Array>;

export function source(content: string | Uint8Array, name = 'input'): Source {
  return typeof content === 'string' ? { name, text: content } : { name, bytes: content };
}

export function read(files: Files, options: ReadOptions = {}) {
  const isSingle = typeof files === 'string' || files instanceof Uint8Array;
  const sources = isSingle
    ? [source(files)]
    : Object.entries(files).map(([name, content]) => source(content, name));
  return readPreferences(sources, options);
}

/** By group, a line per agent such as `Rosa*2: Ann > Bo = Cy`. */
export function outline({ groups, nameOf, offsets, choices, tied, capacities }: Preferences) {
  return groups.map(({ start, end }) =>
    Array.from({ length: end - start }, (_, index) => {
      const agent = start + index;
      const seats = capacities?.[agent] ?? 1;
      let line = `${nameOf(agent)}${seats === 1 ? '' : `*${seats}`}:`;
      for (let at = offsets[agent]; at < offsets[agent + 1]; at++) {
        line += `${at === offsets[agent] ? '' : tied?.[at] ? ' =' : ' >'} ${nameOf(choices[at])}`;
      }
      return line;
    }),
  );
}

export async function listsIn(files: Files, options: ReadOptions = {}) {
  return outline((await read(files, options)).preferences);
}

const asFlag = ({ option, value }) =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}${value ? ` ${value}` : ''}`;

/** The code and message of the input error that the promise must end in, with its options as flags. */
export async function refusal(promise: Promise<unknown>) {
  const outcome = await promise.catch((error) => error);
  if (outcome instanceof InputError) {
    const { code, place, problem, advice } = outcome;
    return `${code} ${errorMessage(place, problem, spellAdvice(advice, asFlag))}`;
  }
  throw new Error('Expected an input error.', { cause: outcome });
}

export const joined = (chunks: Iterable<Uint8Array>) => Buffer.concat([...chunks]);
