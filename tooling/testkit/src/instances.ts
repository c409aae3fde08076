// Named instances, and short ways to write others.
import {
  buildInstance,
  type Instance,
  type InstanceObject,
  type Matching,
  matchingFromPairs,
  NameIndex,
  preferencesFromObject,
  type TieBreak,
} from '@popmatch/graph-core';

export function instanceOf(object: InstanceObject, ties?: TieBreak): Instance {
  return buildInstance(preferencesFromObject(object), ties);
}

/** Groups written as `'a: b c; b: a; c: a'`. One text is roommates, and two are a market. */
export function lists(...texts: string[]): InstanceObject {
  const group = (text: string): Record<string, string[]> =>
    Object.fromEntries(
      text.split(';').map((row) => {
        const [name, ...choices] = row
          .trim()
          .split(/[:\s]+/)
          .filter(Boolean);
        return [name, choices];
      }),
    );
  const [first, second] = texts.map(group);
  return { groups: second ? { left: first, right: second } : { agents: first } };
}

/** A matching written as `'a-b c-d'`. */
export function matchingOf(instance: Instance, text: string): Matching {
  const index = new NameIndex(instance);
  const pairs = text
    .split(' ')
    .filter(Boolean)
    .map((pair) => pair.split('-'));
  return matchingFromPairs(
    instance,
    pairs.flatMap(([a, b]) => index.requirePair(a, b)),
  );
}

/** Section 2.2: no stable matching, but a strongly dominant one. */
export const NO_STABLE_MATCHING = lists('d0: d1 d2 d3; d1: d2 d3 d0; d2: d3 d1 d0; d3: d1 d2 d0');

/** Section 2.2: `a-d b-c` is dominant but not strongly dominant, and needs an odd set. */
export const NEEDS_ODD_SET = lists('a: b c d; b: a c; c: a b; d: a');

/** Three roommates in a cycle of envy, with no popular matching. */
export const THREE_ROOMMATES = lists('a: b c; b: c a; c: a b');

/** A path of agents who each prefer the next one. */
export function chain(agentCount: number): Instance {
  const offsets = new Int32Array(agentCount + 1);
  const choices = new Int32Array(2 * (agentCount - 1));
  for (let agent = 0, entry = 0; agent < agentCount; agent++) {
    if (agent + 1 < agentCount) choices[entry++] = agent + 1;
    if (agent > 0) choices[entry++] = agent - 1;
    offsets[agent + 1] = entry;
  }
  const groups = [{ name: 'agents', start: 0, end: agentCount }];
  return buildInstance({ agentCount, groups, nameOf: (agent) => `a${agent}`, offsets, choices });
}
