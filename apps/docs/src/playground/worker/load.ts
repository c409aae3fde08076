// From a source to its instance. The last one is kept, since most requests share it.
import type { Instance } from '@popmatch/graph-core';
import { parseFormula, reduce, type Reduction } from '@popmatch/reductions';
import { drawMatching } from '@popmatch/report';
import { toInstance } from 'popmatch';
import type { Loaded, Rule, Source } from '../protocol.js';
import { readSource } from './read.js';

export interface Subject {
  readonly instance: Instance;
  readonly notes: Loaded['notes'];
  readonly reduction?: Reduction;
}

async function build(source: Source): Promise<Subject> {
  if (source.tab === 'formula') {
    const reduction = reduce(parseFormula(source.text), source.target, source.case);
    return { instance: toInstance(reduction.instance), notes: [], reduction };
  }
  const { preferences, remarks } = await readSource(source);
  const { ties = { method: 'adaptive' }, voters, unlistedLast } = source.reading;
  const instance = toInstance(preferences, { ties, voters, unlistedLast });
  return { instance, notes: [...remarks.map(({ advice }) => advice), ...instance.warnings] };
}

let last: { key: string; subject: Subject } | undefined;

export async function subjectOf(source: Source): Promise<Subject> {
  const key = JSON.stringify(source);
  if (last?.key !== key) last = { key, subject: await build(source) };
  return last.subject;
}

export function withRules(instance: Instance, rules: readonly Rule[]): Instance {
  return rules.reduce((constrained, rule) => {
    const value = 'pair' in rule ? [rule.pair] : new Map([[rule.group, [rule.agent]]]);
    return toInstance(constrained, { constraints: { [rule.field]: value } });
  }, instance);
}

export async function loadTask(source: Source): Promise<Loaded> {
  const { instance, notes, reduction } = await subjectOf(source);
  const { nameOf, ...arrays } = { ...instance, labelOf: undefined, contacts: undefined };
  return {
    instance: arrays,
    names: Array.from({ length: instance.agentCount }, (_, agent) => nameOf(agent)),
    notes,
    picture: drawMatching(instance, { gadgets: reduction?.labels }),
    formulaQuestion: reduction?.question,
  };
}
