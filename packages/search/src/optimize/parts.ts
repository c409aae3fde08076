// Unit propagation, and the split of what is left into parts that share no variable. O(length).
import type { Graph } from '@popmatch/graph-core';
import { slotOf, startsOf, usesOf } from '../clauses.js';
import type { Values } from '../cnf.js';

/** Clauses to satisfy at least weight. Variables count from 2, since 1 is the constant true. */
export interface Problem {
  readonly clauses: Int32Array;
  /** By variable. */
  readonly weights: readonly bigint[];
  /** By variable: 1 if it is a component's state. */
  readonly isState: Uint8Array;
}

export interface Part extends Problem {
  /** By variable: its number in the problem that was split. */
  readonly variables: Int32Array;
}

export interface Split {
  /** The best values of the variables that are in no part, and 0 for the others. */
  readonly values: Values;
  readonly parts: Part[];
}

const LONG_FORMULA = 3_000_000;

/** On so long a formula, the cores finish before branching has made its passes or HiGHS its presolve. */
export const isLong = ({ clauses }: Problem): boolean => clauses.length > LONG_FORMULA;

export function weightOf({ weights }: Problem, values: Values): bigint {
  let total = 0n;
  for (let variable = 1; variable < weights.length; variable++) {
    if (values[variable]) total += weights[variable];
  }
  return total;
}

/** Copies a part's values into those of the problem that it came from. */
export function writeBack({ variables }: Part, own: Values, values: Values): void {
  for (let at = 2; at < variables.length; at++) values[variables[at]] = own[at];
}

class Propagation {
  readonly starts: Int32Array;
  /** By variable: 1, -1, or 0 while it is open. */
  readonly signs: Int8Array;
  /** By clause: how many of its literals are not yet false, or -1 once one is true. */
  readonly open: Int32Array;
  /** By a literal's slot: its clauses. */
  readonly uses: Graph;
  /** By a literal's slot: how many of its clauses are not yet satisfied. */
  private readonly needs: Int32Array;
  private readonly queue: number[] = [];

  constructor(private readonly problem: Problem) {
    const { clauses, weights } = problem;
    const starts = (this.starts = startsOf(clauses));
    this.signs = new Int8Array(weights.length);
    this.open = starts.subarray(1).map((end, clause) => end - starts[clause] - 1);
    const { offsets } = (this.uses = usesOf(clauses, weights.length));
    this.needs = offsets.subarray(1).map((end, slot) => end - offsets[slot]);
  }

  /** Returns false on a conflict. */
  run(assumed: number): boolean {
    const { open, starts, queue, signs, uses } = this;
    this.set(1);
    if (signs[Math.abs(assumed)] === 0) this.set(assumed);
    for (let clause = 0; clause < open.length; clause++) if (open[clause] === 1) this.imply(clause);
    for (let variable = 2; variable < signs.length; variable++) {
      this.setIfHarmless(variable);
      this.setIfHarmless(-variable);
    }
    for (let head = 0; head < queue.length; head++) {
      const [met, lost] = [slotOf(queue[head]), slotOf(-queue[head])];
      for (let at = uses.offsets[met]; at < uses.offsets[met + 1]; at++) {
        const clause = uses.neighbors[at];
        if (open[clause] < 0) continue;
        open[clause] = -1;
        for (let place = starts[clause]; place < starts[clause + 1] - 1; place++) {
          const literal = this.problem.clauses[place];
          if (--this.needs[slotOf(literal)] === 0) this.setIfHarmless(-literal);
        }
      }
      for (let at = uses.offsets[lost]; at < uses.offsets[lost + 1]; at++) {
        const clause = uses.neighbors[at];
        if (open[clause] < 0) continue;
        if (--open[clause] === 0) return false;
        if (open[clause] === 1) this.imply(clause);
      }
    }
    return true;
  }

  private set(literal: number): void {
    this.signs[Math.abs(literal)] = Math.sign(literal);
    this.queue.push(literal);
  }

  /** A literal that costs nothing and that no clause opposes is true in some optimum. */
  private setIfHarmless(literal: number): void {
    const variable = Math.abs(literal);
    if (this.signs[variable] !== 0 || this.needs[slotOf(-literal)] > 0) return;
    const weight = this.problem.weights[variable];
    if (literal > 0 ? weight <= 0n : weight >= 0n) this.set(literal);
  }

  private imply(clause: number): void {
    const { clauses } = this.problem;
    for (let at = this.starts[clause]; clauses[at] !== 0; at++) {
      if (this.signs[Math.abs(clauses[at])] === 0) return this.set(clauses[at]);
    }
  }
}

/** Gathers the part of an open variable. `renamed` gives each gathered variable its new number. */
function partAround(problem: Problem, state: Propagation, root: number, renamed: Int32Array): Part {
  const { starts, signs, open, uses } = state;
  const variables = [0, 1, root];
  const clauses: number[] = [];
  renamed[root] = 2;
  for (let head = 2; head < variables.length; head++) {
    const slot = 2 * variables[head];
    for (let at = uses.offsets[slot]; at < uses.offsets[slot + 2]; at++) {
      const clause = uses.neighbors[at];
      if (open[clause] < 0) continue;
      open[clause] = -1;
      for (let place = starts[clause]; place < starts[clause + 1] - 1; place++) {
        const literal = problem.clauses[place];
        const variable = Math.abs(literal);
        if (signs[variable] !== 0) continue;
        renamed[variable] ||= variables.push(variable) - 1;
        clauses.push(literal > 0 ? renamed[variable] : -renamed[variable]);
      }
      clauses.push(0);
    }
  }
  return {
    clauses: new Int32Array(clauses),
    weights: variables.map((variable) => (variable > 1 ? problem.weights[variable] : 0n)),
    isState: new Uint8Array(variables.map((variable) => problem.isState[variable])),
    variables: new Int32Array(variables),
  };
}

/** Splits a problem in which one literal is assumed. Null if propagation refutes it. */
export function split(problem: Problem, assumed: number): Split | null {
  const state = new Propagation(problem);
  if (!state.run(assumed)) return null;
  const { signs } = state;
  const values = new Uint8Array(signs.length);
  const renamed = new Int32Array(signs.length);
  const parts: Part[] = [];
  for (let variable = 1; variable < signs.length; variable++) {
    if (signs[variable] > 0) values[variable] = 1;
    if (signs[variable] !== 0 || renamed[variable] > 0) continue;
    parts.push(partAround(problem, state, variable, renamed));
  }
  return { values, parts };
}
