// The changes by which another allocation may differ from a given one. Prices show that no change
// lowers a total: each person holds its cheapest options, cost and price together, and a node's load
// can move only in the direction that its price makes dearer. Summed over people, the prices cancel.
import type { Instance } from '@popmatch/graph-core';
import { arePrices, type Fault, type Ledger, usableSeats } from './ledger.js';

const RISE = 1;
const FALL = 2;

export class Moves {
  /** Whether it may rise and fall: a pair by entry, a person's empty seats, and a node's load. */
  readonly pairs: Uint8Array;
  readonly empty: Uint8Array;
  readonly nodes: Uint8Array;

  constructor(
    readonly instance: Instance,
    readonly ledger: Ledger,
  ) {
    const { isTaken, held, load, least, most, root } = ledger;
    this.pairs = isTaken.map((bit) => (bit ? FALL : RISE));
    this.empty = Uint8Array.from(
      held,
      (count, person) =>
        (count > 0 ? RISE : 0) | (count < usableSeats(instance, person) ? FALL : 0),
    );
    this.nodes = new Uint8Array(root).map(
      (_, node) => (load[node] < most[node] ? RISE : 0) | (load[node] > least[node] ? FALL : 0),
    );
  }

  /** Checks the constraints, and rules out the changes that would break them. */
  constrain(): Fault {
    const { forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents } =
      this.instance.constraints;
    const { isTaken, held, load, people } = this.ledger;
    const partners = (agent: number): number =>
      agent < people ? held[agent] : load[agent - people];
    const isMet =
      forcedPairs.every((entry) => isTaken[entry]) &&
      forbiddenPairs.every((entry) => !isTaken[entry]) &&
      forcedAgents.every((agent) => partners(agent) > 0) &&
      forbiddenAgents.every((agent) => partners(agent) === 0);
    if (!isMet) return 'The allocation breaks a constraint.';
    for (const entry of [...forcedPairs, ...forbiddenPairs]) this.pairs[entry] = 0;
    for (const agent of forcedAgents.filter((each) => partners(each) === 1)) {
      if (agent < people) this.empty[agent] &= FALL;
      else this.nodes[agent - people] &= RISE;
    }
    for (const agent of forbiddenAgents) {
      if (agent < people) this.empty[agent] = 0;
      else this.nodes[agent - people] = 0;
    }
    return null;
  }

  /** Checks that no change lowers the total cost, and then rules out those that would raise it. */
  keepLeast(prices: ArrayLike<number>, costOf: (entry: number) => number, emptyCost = 0): Fault {
    const { root, parent, people, unplaced } = this.ledger;
    if (!arePrices(prices, this.ledger)) return 'There is not one whole price for each node.';
    for (let node = 0; node < root; node++) {
      const step = prices[node] - (parent[node] === root ? 0 : prices[parent[node]]);
      if (step === 0) continue;
      if (this.nodes[node] & (step > 0 ? RISE : FALL)) return 'A price does not fit its load.';
      this.nodes[node] = 0;
    }
    const { offsets, neighbors, nameOf } = this.instance;
    const { pairs, empty } = this;
    const values: number[] = [];
    const emptyValue = emptyCost + prices[unplaced];
    for (let person = 0; person < people; person++) {
      const [start, end] = [offsets[person], offsets[person + 1]];
      let dearestHeld = empty[person] & FALL ? emptyValue : -Infinity;
      let cheapestOther = empty[person] & RISE ? emptyValue : Infinity;
      for (let entry = start; entry < end; entry++) {
        const cost = pairs[entry] === 0 ? 0 : costOf(entry);
        if (Math.abs(cost) > 2 ** 51) return 'A weight is too large to be added exactly.';
        const value = (values[entry - start] = cost + prices[neighbors[entry] - people]);
        if (pairs[entry] === FALL) dearestHeld = Math.max(dearestHeld, value);
        if (pairs[entry] === RISE) cheapestOther = Math.min(cheapestOther, value);
      }
      if (dearestHeld > cheapestOther)
        return `At these prices, ${nameOf(person)} has a better option.`;
      for (let entry = start; entry < end; entry++) {
        const value = values[entry - start];
        if (pairs[entry] === FALL ? value < cheapestOther : value > dearestHeld) pairs[entry] = 0;
      }
      if (emptyValue < cheapestOther) empty[person] &= RISE;
      if (emptyValue > dearestHeld) empty[person] &= FALL;
    }
    return null;
  }

  /** The same for the number of empty seats. */
  keepLargest(prices: ArrayLike<number>): Fault {
    return this.keepLeast(prices, () => 0, 1);
  }
}
