import type { BudgetOptions } from '@popmatch/graph-core';
import { assignmentOfMatching, type Reduction } from '@popmatch/reductions';
import { drawMatching } from '@popmatch/report';
import { type Result, solveInstance, toResult, wordsOf } from 'popmatch';
import type { Job, Solved } from '../protocol.js';
import { decidesFormula, TARGET_QUESTIONS } from '../targets.js';
import { subjectOf, withRules } from './load.js';

function trueVariablesOf(
  { source, question }: Job,
  reduction: Reduction,
  result: Result,
): Solved['trueVariables'] {
  if (source.tab !== 'formula' || !decidesFormula(source.target, question)) return undefined;
  if (result.status === 'none') return null;
  const { costIfSatisfiable } = TARGET_QUESTIONS[source.target];
  if (result.pairs && (costIfSatisfiable === undefined || result.cost === costIfSatisfiable)) {
    return assignmentOfMatching(reduction, result.pairs);
  }
  return result.optimal ? null : undefined;
}

export async function solveTask(job: Job, watch: BudgetOptions): Promise<Solved> {
  const { rules, objective, ...options } = job.question;
  const { instance: plain, reduction } = await subjectOf(job.source);
  const instance = withRules(plain, rules);
  const goal = objective && { [objective.sense]: objective.measure };
  const answer = await solveInstance(instance, { ...options, ...goal, ...watch });
  const { matching, proof } = answer;
  const result = toResult(instance, answer);
  const shown = { matching, certificate: proof.certificate, rival: proof.rival };
  return {
    answer,
    result,
    words: wordsOf(instance, answer),
    picture: drawMatching(instance, { ...shown, gadgets: reduction?.labels }),
    trueVariables: reduction && trueVariablesOf(job, reduction, result),
  };
}
