// What the linear algorithms settle about instances that are not bipartite.
import { checkDominance, stronglyDominantMatching } from '@popmatch/popular';
import { irving } from '@popmatch/stable';
import { type Finding, foundOrNone } from '../finding.js';
import { isOddAndComplete } from '../proof/claims.js';
import type { Question } from '../question.js';
import { ifNone, type Route } from './route.js';

export function stableRoommates({ instance }: Pick<Question, 'instance'>): Finding {
  const result = irving(instance);
  return result.status === 'found'
    ? foundOrNone('irving', result.matching)
    : foundOrNone('irving', null, { partition: result.partition });
}

export function stronglyDominantRoommates({ instance }: Pick<Question, 'instance'>): Finding {
  const result = stronglyDominantMatching(instance);
  return result.status === 'found'
    ? foundOrNone('bidirected-irving', result.matching, { certificate: result.certificate })
    : foundOrNone('bidirected-irving', null, { partition: result.partition });
}

const ifFound = (finding: Finding): Finding | null => (finding.matching ? finding : null);

/** A stable matching, if it is dominant too. It is then both the smallest and the largest popular one. */
export function stableAndDominant(question: Pick<Question, 'instance'>): Finding | null {
  const stable = stableRoommates(question);
  const { matching } = stable;
  return matching && checkDominance(question.instance, matching).standing !== 'popular'
    ? stable
    : null;
}

export function dominantRoommates(question: Question): Finding | null {
  return ifFound(stronglyDominantRoommates(question)) ?? stableAndDominant(question);
}

/** A strongly dominant matching is a largest popular one, and a stable matching a smallest. */
export function popularRoommates(question: Question): Finding | null {
  const sense = question.objective?.sense;
  if (sense === 'maximize') return dominantRoommates(question);
  const largest = sense ? null : ifFound(stronglyDominantRoommates(question));
  return largest ?? ifFound(stableRoommates(question));
}

/** Among an odd number with complete lists, only a stable matching can be popular. */
export function noneIfOddAndComplete(question: Question): Finding | null {
  const stable = isOddAndComplete(question.instance) ? stableRoommates(question) : null;
  return stable?.status === 'none' ? stable : null;
}

export const NO_POPULAR_ROOMS = ifNone(['roommates'], noneIfOddAndComplete);

/** Irving's algorithm, for the question that asks no more than the size. */
export function irvingRoute(speed: Route['speed'], solve: Route['solve']): Route {
  return { only: ['roommates'], takes: ['size'], speed, honours: [], solve };
}
