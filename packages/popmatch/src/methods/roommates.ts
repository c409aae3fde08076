// What the linear algorithms settle about instances that are not bipartite.
import { checkDominance, stronglyDominantMatching } from '@popmatch/popular';
import { irving } from '@popmatch/stable';
import { type Finding, foundOrNone } from '../finding.js';
import { ANY_GOAL, type Route } from '../kinds/spec.js';
import { isOddAndComplete } from '../proof/claims.js';
import type { Question } from '../question.js';
import { asksOnlyForSize } from './market.js';

type PopularKind = 'popular' | 'dominant' | 'intermediate';

export function stableRoommates({ instance }: Question): Finding {
  const result = irving(instance);
  return result.status === 'found'
    ? foundOrNone('irving', result.matching)
    : foundOrNone('irving', null, { partition: result.partition });
}

export function stronglyDominantRoommates({ instance }: Question): Finding {
  const result = stronglyDominantMatching(instance);
  return result.status === 'found'
    ? foundOrNone('bidirected-irving', result.matching, { certificate: result.certificate })
    : foundOrNone('bidirected-irving', null, { partition: result.partition });
}

/** Irving's algorithm answers the plain question, and its `none` answers any other too. */
export function irvingRoutes(solve: (question: Question) => Finding): Route[] {
  const ifNone = (question: Question): Finding | null => {
    const finding = solve(question);
    return finding.status === 'none' ? finding : null;
  };
  return [
    { only: ['roommates'], takes: ['size'], speed: 'fast', solve },
    { only: ['roommates'], takes: ANY_GOAL, speed: 'shortcut', solve: ifNone },
  ];
}

/** A strongly dominant matching is a largest popular one, and a stable matching a smallest. */
export function linearRoommates(kind: PopularKind, question: Question): Finding | null {
  const { instance, objective } = question;
  const isPlain = asksOnlyForSize(question) && kind !== 'intermediate';
  if (isPlain && (objective?.sense !== 'minimize' || kind === 'dominant')) {
    const largest = stronglyDominantRoommates(question);
    if (largest.matching) return largest;
  }
  const smallest = stableRoommates(question);
  if (!smallest.matching) return isOddAndComplete(instance) ? smallest : null;
  if (!isPlain) return null;
  if (kind === 'popular' && objective?.sense !== 'maximize') return smallest;
  return checkDominance(instance, smallest.matching).standing === 'popular' ? null : smallest;
}

export function roommatesShortcut(kind: PopularKind): Route {
  const solve = (question: Question): Finding | null => linearRoommates(kind, question);
  return { only: ['roommates'], takes: ANY_GOAL, speed: 'shortcut', solve };
}
