// Decides whether a connected graph has treewidth at most k, by Tamaki's positive-instance driven
// form of Bouchitté and Todinca's program. Bags are potential maximal cliques: cliquish sets with no
// full component. Of a separator's full components the one with the least node is outer, and the
// others are inner. Invariant: an inner block is feasible when it and its border, made a clique, have
// width k. Only feasible blocks are ever built, so the cost follows their number, which is exponential
// in the worst case.
import type { Graph } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Memory } from '../../support/memory.js';
import { RowIndex } from '../../support/row-index.js';
import { addAll, isSubset, leastOf, nodesOf, type NodeSet, sizeOf } from './node-set.js';
import { OuterBlocks } from './outer-blocks.js';
import { Separation } from './separation.js';

/** About a millisecond. */
const WORK_BETWEEN_YIELDS = 100_000;
/** The heap that a block's entries in the lists below may take. */
const BYTES_PER_BLOCK = 150;

/** A bag's place in a decomposition that grows towards the least node. */
interface Orientation {
  /** The inner block that the bag would make feasible; the whole graph if it is a root. */
  readonly crib: NodeSet;
  /** The components of the bag within it. */
  readonly support: NodeSet[];
}

const rowOf = ({ words, stride }: RowIndex, row: number): NodeSet =>
  words.slice(row * stride, (row + 1) * stride);

export class Decision {
  private readonly separation: Separation;
  private readonly outer: OuterBlocks;
  /** Every set that was tried as a bag. */
  private readonly tried: RowIndex;
  private readonly inner: RowIndex;
  /** By inner block: the bag that made it feasible or -1, and the bags that wait for that. */
  private readonly madeBy: number[] = [];
  private readonly waiting: number[][] = [];
  /** The feasible inner blocks, in the order in which they were found. */
  private readonly feasible: number[] = [];
  private readonly union: NodeSet;
  private whole = -1;
  private work = 0;

  constructor(
    graph: Graph,
    private readonly width: number,
    private readonly memory: Memory,
  ) {
    this.separation = new Separation(graph);
    const { around, wordCount } = this.separation;
    this.outer = new OuterBlocks(around.length, wordCount, memory);
    this.tried = new RowIndex(wordCount, memory);
    this.inner = new RowIndex(wordCount, memory);
    this.union = this.separation.emptySet();
  }

  /** An elimination order of at most the width, or null if there is none. */
  *run(): Steps<number[] | null> {
    for (const set of this.separation.around)
      if (sizeOf(set) <= this.width + 1) this.tryBag(set, false);
    for (let next = 0; next < this.feasible.length && this.whole < 0; next++) {
      this.extend(this.feasible[next]);
      for (; this.work > WORK_BETWEEN_YIELDS; this.work -= WORK_BETWEEN_YIELDS) {
        yield { stage: `Deciding whether the treewidth is ${this.width}` };
      }
    }
    return this.whole < 0 ? null : this.order();
  }

  /** Combines a feasible inner block with every outer block around it. */
  private extend(block: number): void {
    const { separation, outer } = this;
    const component = rowOf(this.inner, block);
    const reach = separation.emptySet();
    for (const node of nodesOf(component)) addAll(reach, separation.around[node]);
    const border = reach.map((word, at) => word & ~component[at]);
    this.work += outer.size / 4;
    for (const other of outer.around(component, border, this.width + 1)) {
      this.tryBag(outer.uniteBorder(other, border, this.union), true);
    }
    separation.split(border);
    this.addOuter(separation.firstFull(border), border);
    for (const bag of this.waiting[block].splice(0)) {
      separation.split(rowOf(this.tried, bag));
      this.settle(bag);
    }
  }

  /** A set with a full component is no bag, but it may be the border of an outer block. */
  private tryBag(set: NodeSet, mayBorder: boolean): void {
    const { separation, tried } = this;
    const bag = tried.size;
    const isNew = tried.intern(set) === bag;
    this.work += 4;
    if (!isNew && !(mayBorder && sizeOf(set) <= this.width)) return;
    this.work += separation.around.length * separation.wordCount;
    separation.split(set);
    const full = separation.firstFull(set);
    if (full < 0 && isNew && separation.isCliquish(set)) this.settle(bag);
    if (full >= 0 && mayBorder && sizeOf(set) <= this.width) this.addOuter(full, set);
  }

  /** Takes a full component of the last split. */
  private addOuter(full: number, border: NodeSet): void {
    const { around, components } = this.separation;
    if (!this.outer.add(components[full], border)) return;
    const [component, set] = [components[full].slice(), border.slice()];
    for (const node of nodesOf(border)) {
      for (let word = 0; word < set.length; word++) {
        set[word] = border[word] | (around[node][word] & component[word]);
      }
      if (sizeOf(set) <= this.width + 1) this.tryBag(set, false);
    }
  }

  /** For the bag of the last split. Its outlet is the largest border with an outer component. */
  private orient(bag: NodeSet): Orientation {
    const { components, borders, count } = this.separation;
    const behind = (outlet: NodeSet): Orientation => {
      const crib = bag.map((word, at) => word & ~outlet[at]);
      const support = components.slice(0, count).filter((_, at) => !isSubset(borders[at], outlet));
      for (const component of support) addAll(crib, component);
      return { crib, support };
    };
    let outlet = this.separation.emptySet();
    let best = behind(outlet);
    for (let at = 0; at < count; at++) {
      if (isSubset(borders[at], outlet) || !isSubset(outlet, borders[at])) continue;
      const candidate = behind(borders[at]);
      if (leastOf(components[at]) < leastOf(candidate.crib))
        [outlet, best] = [borders[at], candidate];
    }
    this.work += 100 * count;
    return best;
  }

  /** Makes the crib of the last split's bag feasible, or has the bag wait for its support. */
  private settle(bag: number): void {
    const { crib, support } = this.orient(rowOf(this.tried, bag));
    const missing = support.map((set) => this.blockOf(set)).find((block) => this.madeBy[block] < 0);
    if (missing !== undefined) {
      this.waiting[missing].push(bag);
      return;
    }
    const block = this.blockOf(crib);
    if (this.madeBy[block] >= 0) return;
    this.madeBy[block] = bag;
    if (sizeOf(crib) === this.separation.around.length) this.whole = block;
    else this.feasible.push(block);
  }

  private blockOf(component: NodeSet): number {
    const block = this.inner.intern(component);
    if (block < this.madeBy.length) return block;
    this.memory.claim(BYTES_PER_BLOCK);
    this.madeBy.push(-1);
    this.waiting.push([]);
    return block;
  }

  private order(): number[] {
    const reversed: number[] = [];
    const blocks = [this.whole];
    for (const block of blocks) {
      const bag = rowOf(this.tried, this.madeBy[block]);
      this.separation.split(bag);
      const { crib, support } = this.orient(bag);
      reversed.push(...nodesOf(crib.map((word, at) => word & bag[at])));
      blocks.push(...support.map((component) => this.blockOf(component)));
    }
    return reversed.reverse();
  }
}
