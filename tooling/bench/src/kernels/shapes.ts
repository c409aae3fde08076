// Instances built to be the worst case of one part of the pipeline.
import {
  buildInstance,
  type Instance,
  type Matching,
  matchingFromPairs,
} from '@popmatch/graph-core';

/**
 * Roommates whose popular matching has one odd set of blossoms nested `depth` deep. Agents 0 and 1
 * are partners, 0 blocks with both of the pair (2, 3), and each later pair hangs off the one before.
 */
export function nestedBlossoms(depth: number): { instance: Instance; matching: Matching } {
  const agentCount = 2 * depth + 2;
  const offsets = new Int32Array(agentCount + 1);
  const choices: number[] = [];
  for (let agent = 0; agent < agentCount; agent++) {
    const outer = agent + 2 < agentCount ? [agent + 2] : [];
    if (agent < 2) choices.push(...(agent === 0 ? [2, 3, 1] : [0]));
    else choices.push(agent < 4 ? 0 : agent - 2, agent ^ 1, ...outer);
    offsets[agent + 1] = choices.length;
  }
  const groups = [{ name: 'agents', start: 0, end: agentCount }];
  const instance = buildInstance({
    agentCount,
    groups,
    nameOf: String,
    offsets,
    choices: Int32Array.from(choices),
  });
  const agents = Int32Array.from({ length: agentCount }, (_, agent) => agent);
  return { instance, matching: matchingFromPairs(instance, agents) };
}

function marketJson(
  size: number,
  names: (side: string, index: number) => string,
  lists: (side: string, index: number) => number[],
): string {
  const group = (side: string, other: string): string[] =>
    Array.from({ length: size }, (_, index) => {
      const choices = lists(side, index).filter((choice) => choice >= 0 && choice < size);
      return `"${names(side, index)}":${JSON.stringify(choices.map((choice) => names(other, choice)))}`;
    });
  return `{"groups":{"a":{${group('a', 'b').join(',\n')}},"b":{${group('b', 'a').join(',\n')}}}}`;
}

/** The last proposer pushes every earlier one down a place, on each level. */
export function rejectionChain(size: number): string {
  return marketJson(
    size,
    (side, index) => side + index,
    (side, index) => {
      if (side === 'a') return index === size - 1 ? [0] : [index, index + 1];
      return index === 0 ? [size - 1, 0] : [index - 1, index].filter((choice) => choice < size - 1);
    },
  );
}

/**
 * A band in which everyone lists five neighbours, and the two sides pull in opposite directions. To
 * place everyone, proposals need a level for every three pairs.
 */
export function narrowBand(size: number): string {
  return marketJson(
    size,
    (side, index) => side + index,
    (side, index) => [-2, -1, 0, 1, 2].map((step) => index + (side === 'a' ? step : -step)),
  );
}

/** Names of over 120 characters that share their first 100, on a ring of choices. */
export function longNames(size: number): string {
  const filler = 'x'.repeat(100);
  const ring = (index: number, sign: number): number[] =>
    [0, 1, 2].map((step) => (index + sign * step + size) % size);
  return marketJson(
    size,
    (side, index) => `${filler}${index}${side}${filler.slice(80)}`,
    (side, index) => ring(index, side === 'a' ? 1 : -1),
  );
}
