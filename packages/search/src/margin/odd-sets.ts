// One layer of a witness's odd sets, as clauses. Each agent carries the bits of its set's name.
//
// An agent is **inner** if its partner is in its set, and otherwise it is a **base**. A set with b
// bases lets a rival have ⌊b/2⌋ more pairs in it than the matching has, at 2 votes each. So the base
// that names the set is free, and any others need a **ticket**, which admits two for 2 votes.
import type { Instance } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Cnf } from '../cnf.js';
import { addAtMost } from './at-most.js';

export interface Layer {
  /** By entry: both agents are in one set. */
  readonly isLinked: Int32Array;
  /** By agent. */
  readonly isInner: number[];
  /** By ticket: it is used. */
  readonly tickets: number[];
}

export const variables = (cnf: Cnf, length: number): number[] =>
  Array.from({ length }, () => cnf.variable());

/** Makes two lists of literals equal, place by place, whenever `gate` holds. */
export function addEqualIf(cnf: Cnf, gate: number, first: number[], second: number[]): void {
  first.forEach((literal, at) => {
    cnf.add(-gate, -literal, second[at]);
    cnf.add(-gate, literal, -second[at]);
  });
}

/** `isMatched` is by entry, and `isPlaced` by agent. */
export function* layerOf(
  cnf: Cnf,
  { agentCount, offsets, neighbors, twin }: Instance,
  { isMatched, isPlaced }: { isMatched: Int32Array; isPlaced: Int32Array },
  ticketCount: number,
): Steps<Layer> {
  const bits = 32 - Math.clz32(agentCount - 1);
  const names = Array.from({ length: agentCount }, () => variables(cnf, bits));
  const isInner = variables(cnf, agentCount);
  const tickets = variables(cnf, ticketCount);
  const holders = tickets.map(() => variables(cnf, agentCount));
  const ticketNames = tickets.map(() => variables(cnf, bits));
  const isLinked = new Int32Array(twin.length);
  for (let agent = 0; agent < agentCount; agent++) {
    const isFree = cnf.variable();
    names[agent].forEach((literal, bit) =>
      cnf.add(-isFree, (agent >> bit) & 1 ? literal : -literal),
    );
    cnf.addAny([isInner[agent], isFree, ...holders.map((holds) => holds[agent])]);
    cnf.add(-isInner[agent], isPlaced[agent]);
    holders.forEach((holds, ticket) => {
      cnf.add(-holds[agent], tickets[ticket]);
      addEqualIf(cnf, holds[agent], names[agent], ticketNames[ticket]);
    });
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (entry < twin[entry]) {
        isLinked[entry] = isLinked[twin[entry]] = cnf.variable();
        addEqualIf(cnf, isLinked[entry], names[agent], names[neighbors[entry]]);
      }
      addEqualIf(cnf, isMatched[entry], [isLinked[entry]], [isInner[agent]]);
    }
    yield;
  }
  holders.forEach((holds, ticket) => {
    addAtMost(cnf, holds, 2);
    if (ticket > 0) cnf.add(-tickets[ticket], tickets[ticket - 1]);
  });
  return { isLinked, isInner, tickets };
}
