// The changes by which another allocation may differ from a given one. Prices show that no change
// lowers a total: each person holds its cheapest options, cost and price together, and a node's load
// can move only in the direction that its price makes dearer. Summed over people, the prices cancel.
import type { FlowInstance } from '@popmatch/graph-core/internal/event';
import { arePrices, type Fault, type Ledger, usableSeats } from './ledger.js';

const RISE = 1;
const FALL = 2;
/** Enough for any costs that doubles can spell. */
const MOST_DIGITS = 256;
const BAD_PRICES = 'There is not one whole price for each node.';

type Exact = number | bigint;

export class Moves {
  /** Whether it may rise and fall: a pair by entry, a person's empty seats, and a node's load. */
  readonly pairs: Uint8Array;
  readonly empty: Uint8Array;
  readonly nodes: Uint8Array;
  private children?: number[][];

  constructor(
    readonly instance: FlowInstance,
    readonly ledger: Ledger,
  ) {
    const { isTaken, held, load, least, most, root } = ledger;
    this.pairs = isTaken.map((bit) => (bit ? FALL : RISE));
    this.empty = Uint8Array.from(
      held,
      (count, person) =>
        (count > (instance.claimants?.needsPlace[person] ?? 0) ? RISE : 0) |
        (count < usableSeats(instance, person) ? FALL : 0),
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

  /** Checks that no change lowers the total of small costs, and then rules out those that would raise it. */
  keepLeast(prices: ArrayLike<number>, costOf: (entry: number) => number, isSize = false): Fault {
    if (!arePrices(prices, this.ledger)) return BAD_PRICES;
    const { people, unplaced, root } = this.ledger;
    const { neighbors } = this.instance;
    const valueOf = (entry: number): number => costOf(entry) + prices[neighbors[entry] - people];
    const emptyValue = (person: number, seat: number): number =>
      (isSize ? this.worthOf(person, seat) : 0) + prices[unplaced];
    return (
      this.keepLoads((node) => (node === root ? 0 : prices[node])) ??
      this.keepOptions(valueOf, emptyValue)
    );
  }

  /** The same for the number of empty seats. */
  keepLargest(prices: ArrayLike<number>): Fault {
    return this.keepLeast(prices, () => 0, true);
  }

  /**
   * The same for the seats, or else the ranks, of some people alone. `prices` has those that are not 0, so
   * only these people and those who list a priced place are looked at.
   */
  keepLeastAmong(
    some: readonly number[],
    prices: ReadonlyMap<number, number>,
    rankOf?: (entry: number) => number,
  ): Fault {
    const { people, places, unplaced, root } = this.ledger;
    const { offsets, neighbors, twin } = this.instance;
    const [own, nodes] = [new Set(some), [...prices.keys()]];
    if (
      !nodes.every(
        (node) =>
          Number.isInteger(node) &&
          node >= 0 &&
          node <= root &&
          Number.isSafeInteger(4 * (prices.get(node) ?? 0)) &&
          Number.isInteger(prices.get(node)),
      )
    )
      return BAD_PRICES;
    const priceOf = (node: number): number => prices.get(node) ?? 0;
    const listers = nodes.flatMap((node) =>
      node < places
        ? [...neighbors.subarray(offsets[people + node], offsets[people + node + 1])]
        : [],
    );
    const valueOf = (entry: number): number =>
      (rankOf && own.has(neighbors[twin[entry]]) ? rankOf(entry) : 0) +
      priceOf(neighbors[entry] - people);
    const emptyValue = (person: number, seat: number): number =>
      (!rankOf && own.has(person) ? this.worthOf(person, seat) : 0) + priceOf(unplaced);
    return (
      this.keepLoads(
        priceOf,
        nodes.flatMap((node) => [...(node < root ? [node] : []), ...this.childrenOf(node)]),
      ) ??
      this.keepOptions(
        valueOf,
        emptyValue,
        prices.has(unplaced) ? undefined : new Set([...some, ...listers]),
      )
    );
  }

  /** The same for weights of any size. The prices come as digits in base 2^20, the highest first. */
  keepLightest(digits: readonly ArrayLike<number>[], weightOf: (entry: number) => bigint): Fault {
    const { ledger } = this;
    if (digits.length > MOST_DIGITS || !digits.every((each) => arePrices(each, ledger)))
      return BAD_PRICES;
    const prices = Array.from(ledger.parent, (_, node) =>
      digits.reduce((high, each) => (high << 20n) + BigInt(each[node]), 0n),
    );
    const { neighbors } = this.instance;
    const valueOf = (entry: number): bigint =>
      weightOf(entry) + prices[neighbors[entry] - ledger.people];
    return (
      this.keepLoads((node) => prices[node] ?? 0n) ??
      this.keepOptions(valueOf, () => prices[ledger.unplaced])
    );
  }

  /** With several places each, a person's first seat is worth more than their second, and so on. `seat` is from 1. */
  private worthOf(person: number, seat: number): number {
    const { claimants } = this.instance;
    return claimants ? claimants.mostPlaces + 1 - claimants.pinned[person] - seat : 1;
  }

  private childrenOf(node: number): readonly number[] {
    const { parent } = this.ledger;
    if (!this.children) {
      const children = (this.children = Array.from(
        { length: parent.length + 1 },
        (): number[] => [],
      ));
      parent.forEach((above, child) => children[above].push(child));
    }
    return this.children[node];
  }

  /** A node that is dearer than its parent must be unable to rise, and a cheaper one to fall. */
  private keepLoads(
    priceOf: (node: number) => Exact,
    some: Iterable<number> = this.nodes.keys(),
  ): Fault {
    for (const node of some) {
      const [own, above] = [priceOf(node), priceOf(this.ledger.parent[node])];
      const barred = own > above ? RISE : own < above ? FALL : 0;
      if (this.nodes[node] & barred) return 'A price does not fit its load.';
      if (barred) this.nodes[node] = 0;
    }
    return null;
  }

  /** No option that a person may give up is dearer than one that it may take. */
  private keepOptions(
    valueOf: (entry: number) => Exact,
    emptyValue: (person: number, seat: number) => Exact,
    some: Iterable<number> = this.empty.keys(),
  ): Fault {
    const { offsets, nameOf } = this.instance;
    const { pairs, empty } = this;
    const values: Exact[] = [];
    for (const person of some) {
      const held = this.ledger.held[person];
      const [ofNext, ofLast] = [emptyValue(person, held + 1), emptyValue(person, held)];
      const [start, end] = [offsets[person], offsets[person + 1]];
      let dearestHeld = empty[person] & FALL ? ofNext : -Infinity;
      let cheapestOther = empty[person] & RISE ? ofLast : Infinity;
      for (let entry = start; entry < end; entry++) {
        const value = (values[entry - start] = pairs[entry] === 0 ? 0 : valueOf(entry));
        if (pairs[entry] === FALL && value > dearestHeld) dearestHeld = value;
        if (pairs[entry] === RISE && value < cheapestOther) cheapestOther = value;
      }
      if (dearestHeld > cheapestOther)
        return `At these prices, ${nameOf(person)} has a better option.`;
      for (let entry = start; entry < end; entry++) {
        const value = values[entry - start];
        if (pairs[entry] === FALL ? value < cheapestOther : value > dearestHeld) pairs[entry] = 0;
      }
      if (ofNext < cheapestOther) empty[person] &= RISE;
      if (ofLast > dearestHeld) empty[person] &= FALL;
    }
    return null;
  }
}
