// An allocation together with prices that bound its margin, as one mixed-integer program: the dual of
// the flow that finds the strongest rival (Kavitha, Mestre and Nasre, "Popular Mixed Matchings").
// Variables: each arc's flow; each tree node's price; the worth of each tree node's seats, and each
// person's exposure; the margin; and last any excesses. A person with a list of k has k² terms.
import type { Prices } from '@popmatch/allocation';
import type { Layout, Network } from '@popmatch/allocation/internal';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { type Steps, Stopped } from '@popmatch/graph-core/internal/steps';
import type { MipJob } from '../solvers/mip-protocol.js';

/** HiGHS has at most 2 GB in WebAssembly, and needs some hundreds of bytes a term. */
const MOST_TERMS = 5_000_000;

export class AllocationProgram {
  /** The margin's variable. */
  readonly margin: number;
  private readonly layout: Layout;
  private readonly firstPrice: number;
  /** By node of the network: the worth of its seats, or its exposure. */
  private readonly firstShare: number;
  private lower: Float64Array;
  private upper: Float64Array;
  /** By variable after the margin: the total of which it is the excess over `least`. */
  private readonly excesses: { costs: Float64Array; least: number }[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly variables = new IntList();
  private readonly factors = new IntList();
  /** The rows that bound a share from below. The share is their first term. */
  private readonly shareRows: number[] = [];

  /** The allocation keeps the network's present bounds. Rivals leave at most `mostUnplaced` out. */
  constructor(
    allowed: Network,
    private readonly mostUnplaced: number,
  ) {
    const { head, root, first, people } = (this.layout = allowed.layout);
    this.firstPrice = head.length;
    this.firstShare = this.firstPrice + root + 1;
    this.margin = this.firstShare + first.length - 1;
    this.lower = new Float64Array(this.margin + 1).fill(-Infinity);
    this.upper = new Float64Array(this.margin + 1).fill(Infinity);
    this.lower.set(allowed.lower);
    this.upper.set(allowed.upper.map((bound) => Math.min(bound, people)));
    // Some best prices are lengths of simple paths, on which each person adds at most 2.
    const widest = 2 * Math.min(root, people);
    this.lower.fill(-widest, this.firstPrice, this.firstShare);
    this.upper.fill(widest, this.firstPrice, this.firstShare);
    for (const zero of [this.firstPrice + root, this.firstShare + root]) {
      this.lower[zero] = this.upper[zero] = 0;
    }
    this.lower[this.margin] = 0;
  }

  *build(): Steps {
    const { root, first } = this.layout;
    let terms = 0;
    for (let node = root + 1; node < first.length - 1; node++)
      terms += (first[node + 1] - first[node] + 2) ** 2;
    if (terms > MOST_TERMS)
      throw new Stopped('memory-limit', 'The instance is too large for the exact search.');
    this.addLoads();
    this.addSeatWorths();
    for (let node = root + 1; node < first.length - 1; node++) {
      this.addPerson(node);
      yield;
    }
    for (let share = this.firstShare; share < this.margin; share++) this.term(share, -1);
    this.term(this.margin, 1);
    this.endRow(0, Infinity);
  }

  /** Allows only popular allocations from now on. */
  requirePopular(): void {
    this.upper[this.margin] = 0;
  }

  requireMarginFrom(least: number): void {
    this.lower[this.margin] = least;
  }

  get variableCount(): number {
    return this.lower.length;
  }

  /** Caps the total of these whole costs, by variable, from now on. */
  requireAtMost(costs: Float64Array, most: number): void {
    costs.forEach((cost, arc) => cost !== 0 && this.term(arc, cost));
    this.endRow(-Infinity, most);
  }

  /** Adds and returns a variable from 0 to `most`, which is at least a total's excess over `least`. */
  addExcess(costs: Float64Array, least: number, most: number): number {
    const variable = this.variableCount;
    this.lower = Float64Array.from([...this.lower, 0]);
    this.upper = Float64Array.from([...this.upper, most]);
    this.excesses.push({ costs, least });
    this.term(variable, -1);
    this.requireAtMost(costs, least);
    return variable;
  }

  totalOf(costs: ArrayLike<number>, values: Float64Array): number {
    let total = 0;
    for (let variable = 0; variable < costs.length; variable++)
      total += costs[variable] * values[variable];
    return total;
  }

  /** The program that minimises these costs by variable, or else the margin. */
  job(stated?: ArrayLike<number>, start?: Float64Array): MipJob {
    const costs = new Float64Array(this.variableCount);
    if (stated) costs.set(stated);
    else costs[this.margin] = 1;
    return {
      costs,
      lower: this.lower,
      upper: this.upper,
      isInteger: new Uint8Array(costs.length).fill(1),
      ...(start && { start }),
      rowLower: Float64Array.from(this.rowLower),
      rowUpper: Float64Array.from(this.rowUpper),
      starts: Int32Array.from(this.starts),
      variables: this.variables.view().slice(),
      factors: Float64Array.from(this.factors.view()),
    };
  }

  /** The values of all variables for a flow and the prices of its margin. */
  solutionOf(flow: Int32Array, prices: Prices): Float64Array {
    const { starts, firstShare, margin } = this;
    const [variables, factors] = [this.variables.items, this.factors.items];
    const values = new Float64Array(this.variableCount).fill(-Infinity, firstShare, margin);
    values.set(flow);
    values.set(prices, this.firstPrice);
    values[firstShare + this.layout.root] = 0;
    for (const row of this.shareRows) {
      let least = 0;
      for (let at = starts[row] + 1; at < starts[row + 1]; at++)
        least -= factors[at] * values[variables[at]];
      values[variables[starts[row]]] = Math.max(values[variables[starts[row]]], least);
    }
    values[margin] = values.subarray(firstShare, margin).reduce((sum, share) => sum + share, 0);
    this.excesses.forEach(({ costs, least }, at) => {
      values[margin + 1 + at] = this.totalOf(costs, values) - least;
    });
    return values;
  }

  private term(variable: number, factor: number): void {
    if (factor === 0) return;
    this.variables.push(variable);
    this.factors.push(factor);
  }

  private endRow(least: number, most: number): void {
    this.starts.push(this.variables.length);
    this.rowLower.push(least);
    this.rowUpper.push(most);
  }

  private beginShareRow(node: number): void {
    this.shareRows.push(this.rowLower.length);
    this.term(this.firstShare + node, 1);
  }

  private addLoads(): void {
    const { root, head } = this.layout;
    const arcsInto = Array.from({ length: root + 1 }, (): number[] => []);
    head.forEach((node, arc) => arcsInto[node].push(arc));
    for (let node = 0; node < root; node++) {
      for (const arc of arcsInto[node]) this.term(arc, 1);
      this.term(node, -1);
      this.endRow(0, 0);
    }
  }

  /** A node's seats are worth its rise in price over its parent, times any load that it may have. */
  private addSeatWorths(): void {
    const { root, head, least, most, people, unplaced } = this.layout;
    for (let node = 0; node < root; node++) {
      const fullest = node === unplaced ? this.mostUnplaced : Math.min(people, most[node]);
      for (const load of [least[node], fullest]) {
        this.beginShareRow(node);
        this.term(this.firstPrice + node, -load);
        this.term(this.firstPrice + head[node], load);
        this.endRow(0, Infinity);
      }
    }
  }

  /** A person holds one option, and is exposed by its vote for any option, less that option's price. */
  private addPerson(node: number): void {
    const { first, head, isTied } = this.layout;
    const [start, end] = [first[node], first[node + 1]];
    const tiers: number[] = [];
    for (let arc = start; arc < end; arc++) {
      tiers.push(isTied[arc] ? tiers[tiers.length - 1] : arc);
      this.term(arc, 1);
    }
    this.endRow(1, 1);
    tiers.forEach((offered, at) => {
      this.beginShareRow(node);
      this.term(this.firstPrice + head[start + at], 1);
      tiers.forEach((held, own) => this.term(start + own, Math.sign(offered - held)));
      this.endRow(0, Infinity);
    });
  }
}
