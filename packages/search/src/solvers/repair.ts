// Tries a literal by repairing a known solution, which touches only the variables near that literal.
//
// A SAT solver assigns every variable again for each literal that it tries, and on a formula of ten
// thousand agents that is nearly all of its work. Here a variable keeps its value from the known
// solution until it is assigned, and the search branches only on clauses that are then false. If none
// is, the assignment is a new solution. Conflicts are analysed as usual, so a refutation is complete.
import type { Graph } from '@popmatch/graph-core';
import { slotOf, startsOf, usesOf } from '../clauses.js';
import { holds, type Values } from '../cnf.js';

const NO_REASON = -1;

type Clause = ArrayLike<number> & Iterable<number>;

export class Repair {
  private readonly starts: Int32Array;
  /** By a literal's slot: its clauses. */
  private readonly uses: Graph;
  /** By literal: the clauses with it that the present trial has learned. */
  private readonly learned = new Map<number, number[][]>();
  /** By a literal's slot: 1 if it is true, -1 if it is false, and 0 while it is unassigned. */
  private readonly signs: Int8Array;
  /** By variable: the number of decisions before it was assigned, and the clause that forced it. */
  private readonly levels: Int32Array;
  private readonly reasons: (number | Clause)[];
  private readonly trail: number[] = [];
  /** For each decision: the trail's length, and how much of it had been repaired. */
  private readonly decisions: [length: number, repaired: number][] = [];
  private propagated = 0;
  private repaired = 0;
  private assignmentsLeft = 0;

  /** `known` must satisfy the clauses. It is changed into each solution that is found. */
  constructor(
    private readonly clauses: Int32Array,
    private readonly known: Values,
  ) {
    this.starts = startsOf(clauses);
    this.uses = usesOf(clauses, known.length);
    this.signs = new Int8Array(2 * known.length);
    this.levels = new Int32Array(known.length);
    this.reasons = new Array<number>(known.length).fill(NO_REASON);
    for (const start of this.starts)
      if (clauses[start + 1] === 0) this.enforce(clauses, start, start + 1, NO_REASON);
  }

  /** Whether some solution has this literal; null if that takes more assignments. */
  isPossible(literal: number, mostAssignments: number): boolean | null {
    const { known, trail, decisions } = this;
    if (holds(known, literal)) return true;
    this.assignmentsLeft = mostAssignments;
    const verdict = this.search(literal);
    if (verdict) for (const own of trail.slice(decisions[0][0])) known[Math.abs(own)] = +(own > 0);
    this.backtrack(0);
    this.learned.clear();
    return verdict;
  }

  private search(goal: number): boolean | null {
    for (;;) {
      const conflict = this.propagate();
      if (conflict) {
        this.learn(conflict);
        continue;
      }
      const sign = this.signs[slotOf(goal)];
      if (sign < 0) return false;
      if (this.assignmentsLeft < 0) return null;
      // The known solution agrees with whatever holds without a decision.
      if (this.decisions.length === 0) this.repaired = this.trail.length;
      const next = sign === 0 ? goal : this.nextRepair();
      if (next === 0) return true;
      this.decisions.push([this.trail.length, this.repaired]);
      this.assign(next, NO_REASON);
    }
  }

  /** An unassigned literal of a clause that is false with the known values filled in, or 0. */
  private nextRepair(): number {
    const { clauses, starts, signs, known, trail, uses } = this;
    for (; this.repaired < trail.length; this.repaired++) {
      if (holds(known, trail[this.repaired])) continue;
      const lost = slotOf(-trail[this.repaired]);
      for (let use = uses.offsets[lost]; use < uses.offsets[lost + 1]; use++) {
        let [at, open] = [starts[uses.neighbors[use]], 0];
        for (; clauses[at] !== 0; at++) {
          const sign = signs[slotOf(clauses[at])];
          if (sign > 0 || (sign === 0 && holds(known, clauses[at]))) break;
          if (sign === 0) open ||= clauses[at];
        }
        if (clauses[at] === 0) return open;
      }
    }
    return 0;
  }

  /** Returns a clause that is false, if it meets one. Without a decision it always goes to the end. */
  private propagate(): Clause | null {
    const { trail, uses, starts } = this;
    while (
      this.propagated < trail.length &&
      (this.assignmentsLeft >= 0 || this.decisions.length === 0)
    ) {
      const lost = -trail[this.propagated++];
      const slot = slotOf(lost);
      for (let use = uses.offsets[slot]; use < uses.offsets[slot + 1]; use++) {
        const clause = uses.neighbors[use];
        if (!this.enforce(this.clauses, starts[clause], starts[clause + 1] - 1, clause))
          return this.literalsOf(clause);
      }
      for (const clause of this.learned.get(lost) ?? [])
        if (!this.enforce(clause, 0, clause.length, clause)) return clause;
    }
    return null;
  }

  /** Assigns a clause's last open literal. Returns false if it has none and is false. */
  private enforce(literals: Clause, start: number, end: number, reason: number | Clause): boolean {
    let open = 0;
    for (let at = start; at < end; at++) {
      const sign = this.signs[slotOf(literals[at])];
      if (sign > 0 || (sign === 0 && open !== 0)) return true;
      if (sign === 0) open = literals[at];
    }
    if (open !== 0) this.assign(open, reason);
    return open !== 0;
  }

  /** Resolves a conflict back to one literal of the last decision, and assigns its opposite. */
  private learn(conflict: Clause): void {
    const { trail, levels } = this;
    const seen = new Set<number>();
    const lemma: number[] = [];
    let at = trail.length;
    for (let clause = conflict, pending = 0; ;) {
      for (const literal of clause) {
        const variable = Math.abs(literal);
        if (seen.has(variable) || levels[variable] === 0) continue;
        seen.add(variable);
        if (levels[variable] === this.decisions.length) pending++;
        else lemma.push(literal);
      }
      while (!seen.has(Math.abs(trail[--at])));
      if (--pending === 0) break;
      clause = this.literalsOf(this.reasons[Math.abs(trail[at])]);
    }
    const flipped = -trail[at];
    this.backtrack(lemma.reduce((most, literal) => Math.max(most, levels[Math.abs(literal)]), 0));
    lemma.push(flipped);
    for (const literal of lemma)
      this.learned.set(literal, [...(this.learned.get(literal) ?? []), lemma]);
    this.assign(flipped, lemma);
  }

  private literalsOf(clause: number | Clause): Clause {
    if (typeof clause !== 'number') return clause;
    return this.clauses.subarray(this.starts[clause], this.starts[clause + 1] - 1);
  }

  private assign(literal: number, reason: number | Clause): void {
    this.signs[slotOf(literal)] = 1;
    this.signs[slotOf(-literal)] = -1;
    this.levels[Math.abs(literal)] = this.decisions.length;
    this.reasons[Math.abs(literal)] = reason;
    this.trail.push(literal);
    this.assignmentsLeft--;
  }

  private backtrack(level: number): void {
    if (level === this.decisions.length) return;
    [this.propagated, this.repaired] = this.decisions[level];
    this.decisions.length = level;
    for (const literal of this.trail.splice(this.propagated))
      this.signs[slotOf(literal)] = this.signs[slotOf(-literal)] = 0;
  }
}
