import { type Advice, type Group, quote } from '@popmatch/graph-core';
import { figure, nameList } from '@popmatch/graph-core/internal';
import type { AgentsByGroup } from '../result/names.js';
import { uncapitalized } from './claims.js';

/**
 * A result in sentences. The terminal, the report and the pages only lay these out. They hold users'
 * names as they are, so a front end must escape them.
 */
export interface Words {
  readonly tone: 'yes' | 'no' | 'open';
  readonly headline: string;
  /** What a person asks next, the most telling first. */
  readonly facts: readonly string[];
  /** What the verifier checked. */
  readonly proved: readonly string[];
  /** What rests on the method alone. */
  readonly unproved: readonly string[];
  /** What to try next, with the options as data. */
  readonly hints: readonly Advice[];
}

/** A number of a group's agents. Only a name that looks plural can stand as their noun. */
export function members(count: number, { name }: Pick<Group, 'name'>): string {
  return `${figure(count)} ${name.endsWith('s') ? name : `in the group ${quote(name)}`}`;
}

export function leftOutFacts(unmatched: AgentsByGroup): string[] {
  const facts = Object.entries(unmatched)
    .filter(([, names]) => names.length > 0)
    .map(([group, names]) => `Left out (${group}, ${figure(names.length)}): ${nameList(names)}`);
  return facts.length > 0 ? facts : ['Nobody is left out.'];
}

/** What was proved and what was not, as running text. */
export function proofLines({ proved, unproved }: Pick<Words, 'proved' | 'unproved'>): string[] {
  const open = unproved.map((sentence) => uncapitalized(sentence).slice(0, -1)).join('; ');
  return [
    ...(proved.length > 0 ? [`Proof verified. ${proved.join(' ')}`] : []),
    ...(unproved.length > 0 ? [`Not checked by the verifier: ${open}.`] : []),
  ];
}
