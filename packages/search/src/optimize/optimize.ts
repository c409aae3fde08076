// The cheapest solution of a formula, part by part, starting from any solution.
import { nonzeroIndices } from '@popmatch/graph-core/internal/arrays';
import { runWithin, type Steps } from '@popmatch/graph-core/internal/steps';
import { satisfies, TRUE, type Values } from '../cnf.js';
import type { SatSolvers } from '../solvers/sat.js';
import { Branching, relax } from './branch.js';
import { optimizeByDividing } from './divide.js';
import { Incumbent } from './incumbent.js';
import { isLong, type Problem, split, weightOf, writeBack } from './parts.js';
import { race } from './race.js';

/** Branching may read a part this many times, and some literals more, before a solver takes over. */
const BRANCHING_PASSES = 60;
const BRANCHING_LITERALS = 200_000;

/**
 * Offers a part's best dominant and best stable matching: those with every state true, and with every
 * state false. Each is one minimum cut, and the better one is often optimal or nearly so.
 */
function* startFromExtremes(best: Incumbent): Steps {
  const { part } = best;
  const states = [...nonzeroIndices(part.isState)];
  for (const sign of states.length > 0 ? [1, -1] : []) {
    const clauses = new Int32Array(part.clauses.length + 2 * states.length);
    clauses.set(part.clauses);
    states.forEach((state, at) => (clauses[part.clauses.length + 2 * at] = sign * state));
    const rest = split({ ...part, clauses }, TRUE);
    if (!rest) continue;
    for (const piece of rest.parts) writeBack(piece, relax(piece), rest.values);
    if (satisfies(rest.values, part.clauses)) best.offer(rest.values);
    yield;
  }
}

function* branchOn(best: Incumbent): Steps {
  const { part } = best;
  if (isLong(part)) return;
  const relaxed = relax(part);
  best.raise(weightOf(part, relaxed));
  const branching = new Branching(BRANCHING_LITERALS + BRANCHING_PASSES * part.clauses.length);
  const values = yield* branching.solve(part, relaxed, best.weight);
  if (values) best.offer(values);
  if (branching.isComplete) best.raise(best.weight);
}

/** Its values and bound are valid at every moment, so it may be stopped. */
export class Optimization {
  private readonly settled: Values;
  private readonly incumbents: Incumbent[];

  constructor(
    private readonly problem: Problem,
    solution: Values,
  ) {
    const rest = split(problem, TRUE);
    if (!rest) throw new Error('Propagation refuted a formula that has a solution.');
    this.settled = rest.values;
    this.incumbents = rest.parts.map(
      (part) =>
        new Incumbent(
          part,
          Uint8Array.from(part.variables, (variable) => solution[variable]),
        ),
    );
  }

  get values(): Values {
    const values = this.settled.slice();
    for (const best of this.incumbents) writeBack(best.part, best.values, values);
    return values;
  }

  get bound(): bigint {
    const settled = weightOf(this.problem, this.settled);
    return this.incumbents.reduce((sum, { bound }) => sum + bound, settled);
  }

  async run(solvers: SatSolvers, isMarket: boolean): Promise<void> {
    const open = (): Incumbent[] => this.incumbents.filter((best) => !best.isOptimal);
    function* branchOnAll(): Steps {
      for (const best of open()) yield* startFromExtremes(best);
      for (const best of open()) yield yield* branchOn(best);
    }
    if (isMarket) {
      await runWithin(solvers.budget, 'Branching on components', branchOnAll());
      await race(open(), solvers.budget);
    } else for (const best of open()) await optimizeByDividing(solvers, best);
  }
}
