// A family is the set of configurations at which a matching is active: with the partners of the
// separator, its tipping point. Configurations and families are numbered once, and each operation on
// them is remembered. They speak of slots and not of agents, so what one bag works out serves all.
import type { Progress } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Memory } from '../support/memory.js';
import { RowIndex } from '../support/row-index.js';
import {
  type Configuration,
  COVERED,
  decode,
  encode,
  EXPOSED,
  forgotten,
  glued,
  type Result,
  stoppedAt,
} from './configuration.js';
import { Memo } from './memo.js';

/** In place of a family or a configuration: the matching is not locally popular. */
export const FORBIDDEN = -1;
const USELESS = -2;

/** The family of a graph without edges. Every family has the empty configuration, left unsaid. */
export const NO_PATHS = 0;
const EMPTY = 0;

/** What can happen to an agent at the end of a bag. The last is also a memo's tag for gluing. */
export const [STOP_COVERED, STOP_EXPOSED, FORGET, GLUE] = [0, 1, 2, 3];
const EDGE = 4;

export class Families {
  private readonly configurations: RowIndex;
  /** Family f > 0 is row f − 1: its largest configuration, and the family of the others. */
  private readonly lists: RowIndex;
  private readonly onConfigurations: Memo;
  private readonly onFamilies: Memo;
  private readonly row: Int32Array;
  private readonly cell = new Int32Array(2);

  constructor(
    slotCount: number,
    memory: Memory,
    private readonly progress: () => Progress,
  ) {
    this.configurations = new RowIndex(slotCount + 1, memory);
    this.lists = new RowIndex(2, memory);
    this.onConfigurations = new Memo(memory);
    this.onFamilies = new Memo(memory);
    this.row = new Int32Array(slotCount + 1);
    this.numberOf({ paths: [], passed: 0 });
  }

  /** The family of one edge of G_M, given as the two ends of a path. */
  ofEdge(end: number, otherEnd: number, blocking: number): number {
    const known = this.onFamilies.get(EDGE + blocking, end, otherEnd);
    if (known !== undefined) return known;
    const edge = this.numberOf({ paths: [{ ends: [end, otherEnd], blocking }], passed: 0 });
    return this.onFamilies.set(EDGE + blocking, end, otherEnd, this.familyOf(new Set([edge])));
  }

  /** Claims 8 and 9: the family of two graphs that share no edge, and only agents of the bag. */
  *glue(first: number, second: number): Steps<number> {
    if (first === FORBIDDEN || second === FORBIDDEN) return FORBIDDEN;
    if (first === NO_PATHS || second === NO_PATHS) return first + second;
    const known = this.onFamilies.get(GLUE, first, second);
    if (known !== undefined) return known;
    const [ones, others] = [this.membersOf(first), this.membersOf(second)];
    const found = new Set([...ones, ...others]);
    for (let at = 0; at < ones.length && !found.has(FORBIDDEN); at++) {
      for (const other of others) found.add(this.gluePair(ones[at], other));
      if (ones.length * others.length > 1000) yield this.progress();
    }
    return this.onFamilies.set(GLUE, first, second, this.familyOf(found));
  }

  /** Applies `STOP_COVERED`, `STOP_EXPOSED` or `FORGET` to one agent. */
  close(family: number, action: number, slot: number): number {
    if (family === FORBIDDEN || family === NO_PATHS) return family;
    const known = this.onFamilies.get(action, family, slot);
    if (known !== undefined) return known;
    const found = new Set(this.membersOf(family).map((one) => this.closeOne(one, action, slot)));
    return this.onFamilies.set(action, family, slot, this.familyOf(found));
  }

  private gluePair(first: number, second: number): number {
    const known = this.onConfigurations.get(GLUE, first, second);
    if (known !== undefined) return known;
    const result = glued(this.configurationOf(first), this.configurationOf(second));
    return this.onConfigurations.set(GLUE, first, second, this.numberOf(result));
  }

  private closeOne(number: number, action: number, slot: number): number {
    const known = this.onConfigurations.get(action, number, slot);
    if (known !== undefined) return known;
    const configuration = this.configurationOf(number);
    const result =
      action === FORGET
        ? forgotten(configuration, slot)
        : stoppedAt(configuration, slot, action === STOP_EXPOSED ? EXPOSED : COVERED);
    return this.onConfigurations.set(action, number, slot, this.numberOf(result));
  }

  private numberOf(result: Result): number {
    if (result === 'forbidden') return FORBIDDEN;
    return result === 'useless' ? USELESS : this.configurations.intern(encode(result, this.row));
  }

  private configurationOf(number: number): Configuration {
    const { words, stride } = this.configurations;
    return decode(words.subarray(number * stride, (number + 1) * stride));
  }

  private membersOf(family: number): number[] {
    const { words } = this.lists;
    const members: number[] = [];
    for (let rest = family; rest !== NO_PATHS; rest = words[2 * rest - 1]) {
      members.push(words[2 * rest - 2]);
    }
    return members;
  }

  /** Whether the same paths are there without one of the agents that this configuration passes. */
  private isRedundant(number: number, found: Set<number>): boolean {
    const { words, stride } = this.configurations;
    const passed = words[number * stride];
    for (let at = 1; passed !== 0 && at < stride; at++) this.row[at] = words[number * stride + at];
    for (let rest = passed; rest !== 0; rest &= rest - 1) {
      this.row[0] = passed ^ (rest & -rest);
      const shorter = this.configurations.find(this.row);
      if (shorter >= 0 && found.has(shorter)) return true;
    }
    return false;
  }

  private familyOf(found: Set<number>): number {
    if (found.has(FORBIDDEN)) return FORBIDDEN;
    let family = NO_PATHS;
    for (const number of Int32Array.from(found).sort()) {
      if (number <= EMPTY || this.isRedundant(number, found)) continue;
      this.cell[0] = number;
      this.cell[1] = family;
      family = this.lists.intern(this.cell) + 1;
    }
    return family;
  }
}
