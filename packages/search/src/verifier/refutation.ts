// Checks a refutation: replays its pruning, writes the formula, and follows its lemmas to a conflict.
// Nothing in the refutation is believed, and it does not even say what it is about.
import { encode } from './encode.js';
import type { Formula } from './formula.js';
import { Propagation } from './propagation.js';
import { Pruning } from './pruning.js';
import type { Refutation, Statement } from './statement.js';

const MISFIT = 'The proof is damaged, or was made for another input or question.';

/** The steps must name agents of the instance. */
export function formulaOf(statement: Statement, refutation: Refutation): Formula {
  const pruning = new Pruning(statement.instance);
  for (const step of refutation.pruning) pruning.apply(step);
  return encode(statement, pruning).formula;
}

/** Yields between lemmas, and returns the first fault, or null if the statement is proved. */
export function* checkRefutation(
  statement: Statement,
  refutation: Refutation,
): Generator<void, string | null, undefined> {
  const isAgent = (agent: number): boolean =>
    Number.isInteger(agent) && agent >= 0 && agent < statement.instance.agentCount;
  const stray = refutation.pruning.findIndex(([, ...agents]) => !agents.every(isAgent));
  if (stray >= 0) return `Step ${stray + 1} of the pruning names no agent. ${MISFIT}`;
  const formula = formulaOf(statement, refutation);
  const isLiteral = (literal: number): boolean =>
    Number.isInteger(literal) && literal !== 0 && Math.abs(literal) <= formula.variableCount;
  const propagation = new Propagation(formula);
  for (const [at, line] of refutation.lemmas.entries()) {
    const clause = line.split(' ').map(Number);
    if (clause.pop() !== 0 || !clause.every(isLiteral))
      return `Lemma ${at + 1} is not a clause of the formula's variables. ${MISFIT}`;
    if (!propagation.implies(clause)) return `Lemma ${at + 1} does not follow. ${MISFIT}`;
    propagation.add(clause);
    yield;
  }
  return propagation.isRefuted ? null : `The lemmas end without a contradiction. ${MISFIT}`;
}
