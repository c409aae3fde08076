import { asShown } from '@popmatch/graph-core/internal/messages';
import type { Rule } from './model.js';
import { namesOf } from './rows.js';

const WORDS: Record<Rule['is'], (first: string, second: string | undefined, rule: Rule) => string> =
  {
    pin: (first, second) => `${first} is pinned to ${second}`,
    exclusion: (first, second) => `${first} is kept from ${second}`,
    cost: (first, second, { value }) => `${first} with ${second} costs ${value}`,
    forced: (first, second = 'somebody') => `The answer must have ${first} with ${second}`,
    forbidden: (first, second = 'anybody') => `The answer must not have ${first} with ${second}`,
  };

export function ruleWords(rule: Rule): string {
  const [first, second] = namesOf(rule).map(asShown);
  return WORDS[rule.is](first, second, rule);
}
