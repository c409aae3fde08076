import { totalWeight, weightsOf } from '@popmatch/graph-core';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import {
  checkRefutation,
  type PruningStep,
  type Refutation,
  type Statement,
} from '@popmatch/search/internal';
import { asArray, malformed } from '../../result/reader.js';
import { fails, type ProofPart, type Subject, verdictOf } from './part.js';

/** What a refutation would have to prove of an answer, or null if there is no such thing. */
export function statementOf(subject: Subject): Statement | null {
  const { instance, matching, objective, status, searchKind: kind } = subject;
  // Adaptive ties are broken anew for each matching, so no one formula speaks of them all.
  if (!kind || instance.tieBreak?.method === 'adaptive') return null;
  if (status === 'none') return { instance, kind };
  if (status !== 'found' || !objective) return null;
  const weights = weightsOf(instance, objective);
  const weightOf = (pair: number): bigint => weights.of(pair);
  return { instance, kind, least: { weightOf, total: totalWeight(weights, matching) } };
}

function isStep(step: unknown): step is PruningStep {
  if (!Array.isArray(step) || !step.slice(1).every((agent) => typeof agent === 'number'))
    return false;
  return (
    step.length === (step[0] === 'inner' ? 3 : step[0] === 'low' || step[0] === 'minus' ? 2 : -1)
  );
}

/** The long proof of a `none` or an optimum, which `solve` writes only when it is asked to. */
export const refutation: ProofPart<Refutation, Refutation> = {
  field: 'proof',
  keys: ['version', 'pruning', 'lemmas'],
  takes: ['roommates'],
  standsAlone: true,
  write: (value) => value,
  read({ version, pruning, lemmas }) {
    if (version !== 1) throw malformed('proof.version', '1, or else popmatch needs an upgrade');
    const [steps, lines] = [asArray(pruning, 'proof.pruning'), asArray(lemmas, 'proof.lemmas')];
    if (!steps.every(isStep)) throw malformed('proof.pruning', 'a list of steps');
    if (!lines.every((line) => typeof line === 'string'))
      throw malformed('proof.lemmas', 'a list of clauses');
    return { version, pruning: steps, lemmas: lines };
  },
  check(value, subject) {
    const statement = statementOf(subject);
    return statement
      ? verdictOf(runToEnd(checkRefutation(statement, value)))
      : fails('The result claims no "none" and no optimum that such a proof could be about.');
  },
};
