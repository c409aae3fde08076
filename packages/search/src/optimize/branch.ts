// Exact branch and bound on the components' states, in integers of any size. The bound keeps only
// the clauses that are implications, which makes it a minimum closure; with every state fixed it is
// exact. A branch splits into parts that are solved apart. Depth and work are both capped.
import { graphFromArcs, minimumClosure } from '@popmatch/graph-core/internal/graphs';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { holds, type Values } from '../cnf.js';
import { type Problem, split, weightOf, writeBack } from './parts.js';

const MOST_DEPTH = 200;

/** The cheapest values that meet the implications. */
export function relax({ clauses, weights }: Problem): Values {
  const implications = graphFromArcs(weights.length, (arc) => {
    for (let at = 0; at < clauses.length; at = clauses.indexOf(0, at) + 1) {
      const [a, b] = [clauses[at], clauses[at + 1]];
      if (a * b < 0 && clauses[at + 2] === 0) arc(-Math.min(a, b), Math.max(a, b));
    }
  });
  const values = minimumClosure(implications, weights);
  values[1] = 1;
  return values;
}

/** 0 if the values satisfy every clause. Otherwise a variable of a broken clause, a state if possible. */
function branchVariable({ clauses, isState }: Problem, values: Values): number {
  const scores = new Float64Array(isState.length);
  const uses = new Int32Array(isState.length);
  for (let at = 0, start = 0, isMet = false; at < clauses.length; at++) {
    if (clauses[at] !== 0) {
      isMet ||= holds(values, clauses[at]);
      uses[Math.abs(clauses[at])]++;
      continue;
    }
    for (; !isMet && start < at; start++) scores[Math.abs(clauses[start])]++;
    [start, isMet] = [at + 1, false];
  }
  let best = 0;
  for (let variable = 2; variable < scores.length; variable++) {
    scores[variable] *= uses[variable] * (isState[variable] ? 4 : 1);
    if (scores[variable] > scores[best]) best = variable;
  }
  return best;
}

export class Branching {
  /** `work` is how many literals all the nodes together may read. */
  constructor(private work: number) {}

  /** Whether the caps were kept, so that the result is proven. */
  get isComplete(): boolean {
    return this.work >= 0;
  }

  /** The optimum if it weighs less than `limit`, and otherwise null. */
  *solve(problem: Problem, relaxed: Values, limit: bigint, depth = 0): Steps<Values | null> {
    const bound = weightOf(problem, relaxed);
    if (bound >= limit) return null;
    const variable = branchVariable(problem, relaxed);
    if (variable === 0) return relaxed;
    let best: Values | null = null;
    const first = relaxed[variable] ? variable : -variable;
    for (const literal of [first, -first]) {
      this.work = depth > MOST_DEPTH ? -1 : this.work - problem.clauses.length;
      const target: bigint = best ? weightOf(problem, best) : limit;
      if (!this.isComplete || bound >= target) break;
      best = (yield* this.solveUnder(problem, literal, target, depth + 1)) ?? best;
    }
    return best;
  }

  private *solveUnder(
    problem: Problem,
    literal: number,
    limit: bigint,
    depth: number,
  ): Steps<Values | null> {
    const rest = split(problem, literal);
    if (!rest) return null;
    yield;
    const { values, parts } = rest;
    parts.sort((a, b) => a.clauses.length - b.clauses.length);
    const relaxed = parts.map(relax);
    const bounds = parts.map((part, at) => weightOf(part, relaxed[at]));
    let slack = bounds.reduce((left, bound) => left - bound, limit - weightOf(problem, values));
    if (slack <= 0n) return null;
    for (const [at, part] of parts.entries()) {
      const own = yield* this.solve(part, relaxed[at], bounds[at] + slack, depth);
      if (!own) return null;
      slack -= weightOf(part, own) - bounds[at];
      writeBack(part, own, values);
    }
    return values;
  }
}
