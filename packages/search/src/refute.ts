// Writes the proof of what a search has found. The search's own formulas take shortcuts that nobody
// should have to trust, so this asks the verifier for its formula, and refutes that one afresh. With
// CaDiCaL's simplifications off, the clauses that it learns are the lemmas.
import type { Budget } from '@popmatch/graph-core';
import { runWithin, type Steps, throwIfStopped } from '@popmatch/graph-core/internal/steps';
import { Cnf, requireRoom } from './cnf.js';
import { doubtsOf } from './model/doubts.js';
import { SatSolvers } from './solvers/sat.js';
import { solveByShaving } from './solvers/shave.js';
import { encode, type Encoding } from './verifier/encode.js';
import { Formula } from './verifier/formula.js';
import { Propagation } from './verifier/propagation.js';
import { Pruning } from './verifier/pruning.js';
import type { PruningStep, Refutation, Statement } from './verifier/statement.js';

const STAGE = 'Writing the proof';

/** The verifier replays each step in a pass over the agents, so very large instances go without. */
const MOST_PRUNED_AGENTS = 12_000;

/** Tries every step until none shows anything new, and returns those that did. */
function* prune({ instance }: Statement, pruning: Pruning): Steps<PruningStep[]> {
  const { agentCount, offsets, neighbors } = instance;
  const steps: PruningStep[] = [];
  const take = (step: PruningStep): boolean => pruning.apply(step) && steps.push(step) > 0;
  function* onAgents(role: 'low' | 'minus'): Steps {
    for (let before = -1; before < steps.length;) {
      before = steps.length;
      for (let agent = 0; agent < agentCount; agent++) yield void take([role, agent]);
    }
  }
  if (agentCount > MOST_PRUNED_AGENTS) return steps;
  yield* onAgents('low');
  for (let agent = 0; agent < agentCount && !instance.sides; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (agent < neighbors[entry] && pruning.mayBeInner(entry))
        yield void take(['inner', agent, neighbors[entry]]);
    }
  }
  for (const role of ['minus', 'low', 'minus'] as const) yield* onAgents(role);
  return steps;
}

async function lemmasFor(
  statement: Statement,
  encoding: Encoding,
  solvers: SatSolvers,
): Promise<string[]> {
  const { formula, roles } = encoding;
  const cnf = Cnf.of(formula.variableCount, formula.literals);
  const sat = await solvers.open(cnf, 'proving');
  const lemmas = sat.recordLemmas();
  if (await solveByShaving(sat, doubtsOf(statement.instance, roles)))
    throw new Error("The verifier's formula has a solution, where the search found none.");
  return lemmas;
}

/** A refutation for a statement that is true. A limit throws `Stopped`. */
export async function refute(statement: Statement, budget: Budget): Promise<Refutation> {
  throwIfStopped(budget);
  const pruning = new Pruning(statement.instance);
  const steps = await runWithin(budget, STAGE, prune(statement, pruning));
  const encoding = encode(statement, pruning, new Formula(requireRoom));
  if (new Propagation(encoding.formula).isRefuted)
    return { version: 1, pruning: steps, lemmas: [] };
  const solvers = new SatSolvers(budget);
  try {
    const lemmas = await lemmasFor(statement, encoding, solvers);
    return { version: 1, pruning: steps, lemmas };
  } finally {
    solvers.close();
  }
}
