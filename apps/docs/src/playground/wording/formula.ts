import { nameList } from '@popmatch/graph-core/text';
import type { Words } from 'popmatch';
import type { Solved } from '../protocol.js';

/** Puts the formula first, if the answer decided it. */
export function wordsOfFormula({ words, trueVariables }: Solved, question: string): Words {
  if (trueVariables === undefined) return words;
  const facts = [`${question} ${trueVariables ? 'Yes' : 'No'}.`, words.headline, ...words.facts];
  if (!trueVariables)
    return { ...words, tone: 'no', headline: 'The formula is unsatisfiable.', facts };
  const names = trueVariables.map((variable) => `X${variable}`);
  return {
    ...words,
    tone: 'yes',
    headline: `The formula is satisfiable, with ${nameList(names, 8)} true.`,
    facts: names.length > 8 ? [...facts, `True: ${names.join(', ')}.`] : facts,
  };
}
