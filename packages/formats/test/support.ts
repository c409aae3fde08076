import { InputError, type Preferences, spellAdvice } from '@popmatch/graph-core';
import { problemMessage } from '@popmatch/graph-core/internal/messages';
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

/** By group, a line per agent such as `Rosa*2: Ann > Bo = Cy`. `*1..2` has a minimum too. */
export function outline(preferences: Preferences) {
  const { groups, nameOf, offsets, choices, tied, capacities, lowerQuotas } = preferences;
  return groups.map(({ start, end }) =>
    Array.from({ length: end - start }, (_, index) => {
      const agent = start + index;
      const seats = capacities?.[agent] ?? 1;
      const least = lowerQuotas?.[agent] ? `${lowerQuotas[agent]}..` : '';
      let line = `${nameOf(agent)}${seats === 1 && !least ? '' : `*${least}${seats}`}:`;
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
    const lines = outcome.problems.map((each) =>
      problemMessage(each, spellAdvice(each.advice, asFlag)),
    );
    return `${outcome.code} ${lines.join('\n')}`;
  }
  throw new Error('Expected an input error.', { cause: outcome });
}

export const joined = (chunks: Iterable<Uint8Array>) => Buffer.concat([...chunks]);

/** A line per pool such as `Ng*2 [X, Y]: Ann > Bo`. */
export function poolsOf({ pools = [], nameOf }: Preferences) {
  return pools.map(({ name, members, capacity, lowerQuota, list }) => {
    const quotas =
      capacity === undefined ? '' : `*${lowerQuota ? `${lowerQuota}..` : ''}${capacity}`;
    const tiers = list?.map((tier) => tier.map(nameOf).join(' = ')).join(' > ');
    return `${name}${quotas} [${members.map(nameOf).join(', ')}]${list ? `: ${tiers}` : ''}`;
  });
}
