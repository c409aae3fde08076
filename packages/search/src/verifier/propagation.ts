// Unit propagation with two watched literals. A clause follows from the others if propagation meets a
// conflict once all of its literals are false (Goldberg and Novikov, "Verification of Proofs of
// Unsatisfiability for CNF Formulas"). Invariant: between calls, only what the clauses force is set.
import type { Formula } from './formula.js';

export class Propagation {
  /** Whether propagation alone refutes the clauses so far. */
  isRefuted = false;
  /** The arrays by literal are indexed from here, as literals may be negative. */
  private readonly middle: number;
  /** By literal: 1 if it is true. */
  private readonly isTrue: Uint8Array;
  /** By literal: where the clauses start that have it in one of their first two places. */
  private readonly watchers: number[][];
  /** The clauses, with a 0 after each. */
  private readonly store: number[] = [];
  private readonly trail: number[] = [];

  constructor({ variableCount, literals }: Formula) {
    this.middle = variableCount;
    this.isTrue = new Uint8Array(2 * variableCount + 1);
    this.watchers = Array.from(this.isTrue, (): number[] => []);
    for (let start = 0, end; start < literals.length; start = end + 1) {
      end = literals.indexOf(0, start);
      this.add(literals.slice(start, end));
    }
  }

  add(clause: readonly number[]): void {
    if (this.isRefuted || clause.some((literal) => this.holds(literal))) return;
    const open = [...new Set(clause)].filter((literal) => !this.holds(-literal));
    if (open.length <= 1) {
      this.isRefuted = open.length === 0 || this.conflictsWith(open);
      return;
    }
    for (const literal of open.slice(0, 2))
      this.watchers[this.middle + literal].push(this.store.length);
    for (const literal of open) this.store.push(literal);
    this.store.push(0);
  }

  implies(clause: readonly number[]): boolean {
    const settled = this.trail.length;
    const follows = this.isRefuted || this.conflictsWith(clause.map((literal) => -literal));
    for (const literal of this.trail.splice(settled)) this.isTrue[this.middle + literal] = 0;
    return follows;
  }

  private holds(literal: number): boolean {
    return this.isTrue[this.middle + literal] === 1;
  }

  /** Returns false if the literal is false already. */
  private set(literal: number): boolean {
    if (this.holds(-literal)) return false;
    if (!this.holds(literal)) this.trail.push(literal);
    this.isTrue[this.middle + literal] = 1;
    return true;
  }

  private conflictsWith(literals: readonly number[]): boolean {
    let head = this.trail.length;
    if (!literals.every((literal) => this.set(literal))) return true;
    while (head < this.trail.length) if (!this.visit(-this.trail[head++])) return true;
    return false;
  }

  /** Finds each clause that watches a false literal another one, or a unit. False on a conflict. */
  private visit(lost: number): boolean {
    const { store, middle } = this;
    const watchers = this.watchers[middle + lost];
    for (let at = watchers.length - 1; at >= 0; at--) {
      const start = watchers[at];
      const other = store[start] === lost ? store[start + 1] : store[start];
      if (this.holds(other)) continue;
      let place = start + 2;
      while (store[place] !== 0 && this.holds(-store[place])) place++;
      if (store[place] === 0) {
        if (this.set(other)) continue;
        return false;
      }
      store[start] = other;
      store[start + 1] = store[place];
      store[place] = lost;
      this.watchers[middle + store[start + 1]].push(start);
      watchers[at] = watchers[watchers.length - 1];
      watchers.pop();
    }
    return true;
  }
}
