// Sets of pairs as ascending entries, such as matchings.
import type { Components, Instance, Matching } from '@popmatch/graph-core';

/** Merges two sets. A pair that both have comes twice. */
export function merged(first: Int32Array, second: Int32Array): Int32Array {
  const all = new Int32Array(first.length + second.length);
  for (let i = 0, j = 0; i + j < all.length;) {
    const isFirst = j === second.length || (i < first.length && first[i] < second[j]);
    all[i + j] = isFirst ? first[i++] : second[j++];
  }
  return all;
}

export function shared(first: Int32Array, second: Int32Array): Int32Array {
  return merged(first, second).filter((pair, at, all) => at > 0 && all[at - 1] === pair);
}

type Partition = Pick<Components, 'count' | 'componentOf'>;

/** The components of the graph that has these pairs, numbered by their smallest agents. */
export function componentsOfPairs(
  { agentCount, neighbors, twin }: Instance,
  pairs: Int32Array,
): Partition {
  return componentsOfLinks(agentCount, (join) => {
    for (let at = 0; at < pairs.length; at++)
      join(neighbors[twin[pairs[at]]], neighbors[pairs[at]]);
  });
}

/** The same for any links between agents, which `eachLink` reports. */
export function componentsOfLinks(
  agentCount: number,
  eachLink: (join: (first: number, second: number) => void) => void,
): Partition {
  // Union-find in which a link always leads to a smaller agent.
  const link = new Int32Array(agentCount);
  for (let agent = 0; agent < agentCount; agent++) link[agent] = agent;
  const find = (start: number): number => {
    let agent = start;
    while (link[agent] !== agent) agent = link[agent] = link[link[agent]];
    return agent;
  };
  eachLink((a, b) => {
    const first = find(a);
    const second = find(b);
    link[Math.max(first, second)] = Math.min(first, second);
  });
  let count = 0;
  for (let agent = 0; agent < agentCount; agent++)
    link[agent] = link[agent] === agent ? count++ : link[link[agent]];
  return { count, componentOf: link };
}

/**
 * The pairs of `second` in the components that `takesSecond` picks, and of `first` in the others.
 * No vote crosses from one connected component to another, so each may be chosen by itself.
 */
export function mixByComponent(
  { neighbors }: Instance,
  { componentOf }: Partition,
  [first, second]: readonly [Matching, Matching],
  takesSecond: (component: number) => boolean,
): Matching {
  const isPicked = (entry: number): boolean => takesSecond(componentOf[neighbors[entry]]);
  return merged(
    first.filter((entry) => !isPicked(entry)),
    second.filter(isPicked),
  );
}
