// The matching that was published before, and the rules that it was made under.
import { readNamedPairs } from '@popmatch/formats';
import type { Instance } from '@popmatch/graph-core';
import { labelIn } from '@popmatch/graph-core/internal/messages';
import { counted, nameList, quote } from '@popmatch/graph-core/text';
import type { PairsInput } from 'popmatch';
import { originOf } from 'popmatch/internal';
import { loadSource } from './io/source.js';
import { tell } from './io/tell.js';
import { readingOfMatching } from './saved.js';

/** Only the pairs carry over from a file, so a forgotten withdrawal would bring someone back unnoticed. */
export async function warnOfLapsedRules(file: string, instance: Instance): Promise<void> {
  if (file === '-') return;
  const { rules } = instance;
  const { withdraw = [], exclude = [] } = readingOfMatching(await loadSource(file));
  const back = withdraw
    .map((agent) => String(typeof agent === 'object' ? agent.name : agent))
    .filter((name) => !rules?.withdrawn.some((agent) => agent.name === name))
    .map((name) => labelIn(instance, name));
  tell('warning', [
    ...(back.length > 0
      ? [`In ${quote(file)}, ${nameList(back)} had withdrawn. Repeat --withdraw to keep them out.`]
      : []),
    ...(exclude.length > (rules?.exclusions.length ?? 0) / 2
      ? [
          `${quote(file)} had ${counted(exclude.length, 'exclusion')}. Repeat --exclude to keep them.`,
        ]
      : []),
  ]);
}

export async function loadPrevious(file: string, instance: Instance): Promise<PairsInput> {
  const roster = originOf(instance)?.preferences ?? instance;
  return readNamedPairs(await loadSource(file), roster, { keepStrangers: true });
}
