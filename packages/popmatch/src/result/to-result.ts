import { hasConstraints, type Instance, type Matching, namedPairs } from '@popmatch/graph-core';
import type { Answer } from '../answer.js';
import { KIND_SPECS } from '../kinds/index.js';
import { subjectOf, writeProof } from '../proof/parts/index.js';
import { provedOf, unprovedOf } from '../words/claims.js';
import { leftAndRight, unmatchedOf, valueOf } from './figures.js';
import { namedAgents, pairsOf } from './names.js';
import type { Reading, Result } from './result.js';

export function describeMatching(
  instance: Instance,
  matching: Matching,
): Required<Pick<Result, 'pairs' | 'unmatched' | 'cost'>> {
  return {
    pairs: pairsOf(instance, matching),
    unmatched: unmatchedOf(instance, matching),
    cost: valueOf(instance, 'cost', matching),
  };
}

export function describeReading({ tieBreak, warnings }: Instance): Reading {
  return {
    ...(tieBreak && { ties: tieBreak }),
    ...(warnings.length > 0 && { warnings: [...warnings] }),
  };
}

function describeConstraints(instance: Instance): Pick<Result, 'constraints'> {
  if (!hasConstraints(instance.constraints)) return {};
  const { forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents } = instance.constraints;
  return {
    constraints: {
      forcedPairs: namedPairs(instance, forcedPairs),
      forbiddenPairs: namedPairs(instance, forbiddenPairs),
      forcedAgents: namedAgents(instance, forcedAgents),
      forbiddenAgents: namedAgents(instance, forbiddenAgents),
    },
  };
}

/** Gives an answer its names. The result is plain JSON. */
export function toResult(instance: Instance, answer: Answer): Result {
  const { status, kind, method, matching, proof, objective, optimal, bound, reason, message } =
    answer;
  const { shows = [] } = KIND_SPECS[kind];
  const value = objective && matching && { value: valueOf(instance, objective.measure, matching) };
  const partition =
    matching && shows.includes('partition') && leftAndRight(instance, matching, proof);
  return {
    version: 1,
    status,
    kind,
    method,
    ...(matching && describeMatching(instance, matching)),
    ...(objective && { objective: { ...objective, ...value } }),
    ...(optimal !== undefined && { optimal }),
    ...(bound !== undefined && { bound }),
    ...(matching && shows.includes('margin') && { margin: proof.rival?.margin ?? 0 }),
    ...writeProof(subjectOf(instance, matching, proof)),
    ...(partition && { partition }),
    ...(reason && { reason }),
    ...(message && { message }),
    proved: provedOf(instance, answer),
    unproved: unprovedOf(instance, answer),
    ...describeConstraints(instance),
    ...describeReading(instance),
  };
}
