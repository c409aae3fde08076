// One base to a linked component. Each agent carries the bits of a number: a plus or minus agent
// carries its own, and linked agents carry the same.
//
// The bits take half of the formula, and the lowest few already tell most bases apart. So the others
// are left out until a solution has two bases that need them.
import type { Instance } from '@popmatch/graph-core';
import { checkDominance, checkPopularity } from '@popmatch/popular';
import { connectedComponents } from '@popmatch/graph-core/internal/graphs';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { type Cnf, FALSE } from '../cnf.js';
import type { Ladders } from './ladder.js';
import type { Deferred, SearchKind } from './model.js';
import type { Outline } from './outline/outline.js';

const FIRST_BITS = 6;

/** A literal that is true if this pair links its ends. */
function addLink({ neighbors, twin }: Instance, cnf: Cnf, ladders: Ladders, pair: number): number {
  const { plus, minus, underPlus, underMinus } = ladders;
  let link = FALSE;
  const linkIf = (a: number, b: number): void => {
    if (a === FALSE || b === FALSE) return;
    if (link === FALSE) link = cnf.variable();
    cnf.add(-a, -b, link);
  };
  for (const { matched } of [underPlus, underMinus]) linkIf(matched[pair], matched[pair]);
  for (const entry of [pair, twin[pair]]) {
    const back = twin[entry];
    linkIf(minus.worse[entry], underMinus.better[back]);
    if (underMinus.better[back] !== FALSE || minus.better[back] !== FALSE) {
      linkIf(underMinus.worse[entry], -plus.has[neighbors[entry]]);
    }
    linkIf(underPlus.worse[entry], -plus.better[back]);
  }
  return link;
}

/** The pairs that may link their ends, each with the literal that says so. */
function* addLinks(
  instance: Instance,
  cnf: Cnf,
  ladders: Ladders,
  outline: Outline,
): Steps<Map<number, number>> {
  const { agentCount, offsets, twin } = instance;
  const links = new Map<number, number>();
  for (let agent = 0; agent < agentCount; agent++) {
    for (let pair = offsets[agent]; pair < offsets[agent + 1]; pair++) {
      if (twin[pair] < pair || outline.mayLink(pair) === FALSE) continue;
      const link = addLink(instance, cnf, ladders, pair);
      if (link !== FALSE) links.set(pair, link);
    }
    yield;
  }
  return links;
}

/** States the first bits, and returns the rest as a deferred condition. */
export function* oneBaseEach(
  instance: Instance,
  kind: SearchKind,
  cnf: Cnf,
  ladders: Ladders,
  outline: Outline,
): Steps<Deferred> {
  const { neighbors, twin } = instance;
  const links = yield* addLinks(instance, cnf, ladders, outline);
  // Agents are numbered within their connected components, so small components need few bits.
  const { count, componentOf } = connectedComponents(instance);
  const sizes = new Int32Array(count);
  const numbers = componentOf.map((component) => sizes[component]++);
  const width = sizes.reduce((most, size) => Math.max(most, 32 - Math.clz32(size - 1)), 0);

  let stated = 0;
  function* stateBits(end: number): Steps {
    for (; stated < Math.min(end, width); stated++) {
      const bits = numbers.map((number, agent) => {
        if (sizes[componentOf[agent]] <= 2 ** stated) return FALSE;
        const bit = cnf.variable();
        for (const { has } of [ladders.plus, ladders.minus])
          cnf.add(-has[agent], (number >> stated) & 1 ? bit : -bit);
        return bit;
      });
      for (const [pair, link] of links) {
        const [own, others] = [bits[neighbors[pair]], bits[neighbors[twin[pair]]]];
        cnf.add(-link, -own, others);
        cnf.add(-link, own, -others);
      }
      yield;
    }
  }
  yield* stateBits(FIRST_BITS);
  return {
    state: () => stateBits(width),
    objection(matching) {
      if (stated === width) return null;
      const passes =
        kind === 'dominant'
          ? checkDominance(instance, matching).standing.endsWith('dominant')
          : checkPopularity(instance, matching).popular;
      return passes ? null : stateBits(stated + 2);
    },
  };
}
