// One base to a linked component. Each agent carries the bits of a number: a plus or minus agent
// carries its own, and linked agents carry the same.
import type { Instance } from '@popmatch/graph-core';
import { checkDominance, checkPopularity } from '@popmatch/popular';
import { connectedComponents, type Steps } from '@popmatch/graph-core/internal';
import { type Cnf, FALSE } from '../cnf.js';
import type { Ladder, Ladders } from './ladder.js';
import type { Deferred, SearchKind } from './model.js';

/** By agent: its first bit's variable, and how many bits its connected component needs. */
function addNumbers(instance: Instance, cnf: Cnf, bases: Ladder[]): [Int32Array, Int32Array] {
  const { count, componentOf } = connectedComponents(instance);
  const sizes = new Int32Array(count);
  const numbers = componentOf.map((component) => sizes[component]++);
  const widths = componentOf.map((component) => 32 - Math.clz32(sizes[component] - 1));
  const firstBits = numbers.map((number, agent) => {
    const first = cnf.variableCount + 1;
    for (let bit = 0; bit < widths[agent]; bit++) {
      const literal = (number >> bit) & 1 ? cnf.variable() : -cnf.variable();
      for (const { has } of bases) cnf.add(-has[agent], literal);
    }
    return first;
  });
  return [firstBits, widths];
}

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

function* addBases(instance: Instance, cnf: Cnf, ladders: Ladders): Steps {
  const { agentCount, offsets, neighbors } = instance;
  const [firstBits, widths] = addNumbers(instance, cnf, [ladders.plus, ladders.minus]);
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      const link = neighbors[entry] > agent ? addLink(instance, cnf, ladders, entry) : FALSE;
      for (let bit = 0; link !== FALSE && bit < widths[agent]; bit++) {
        const [own, others] = [firstBits[agent] + bit, firstBits[neighbors[entry]] + bit];
        cnf.add(-link, -own, others);
        cnf.add(-link, own, -others);
      }
    }
    yield;
  }
}

export function oneBaseEach(
  instance: Instance,
  kind: SearchKind,
  cnf: Cnf,
  ladders: Ladders,
): Deferred {
  let isStated = false;
  function* state(): Steps {
    if (!isStated) yield* addBases(instance, cnf, ladders);
    isStated = true;
  }
  return {
    state,
    objection(matching) {
      if (isStated) return null;
      const passes =
        kind === 'dominant'
          ? checkDominance(instance, matching).standing.endsWith('dominant')
          : checkPopularity(instance, matching).popular;
      return passes ? null : state();
    },
  };
}
