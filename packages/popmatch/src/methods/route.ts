import type { Feature } from '@popmatch/graph-core/internal/model';
import type { Finding } from '../finding.js';
import type { Method, Question, Wish } from '../question.js';

/** What a question asks of a method: the features of its instance, and its goals. */
export type Need = Feature | 'size' | 'cost-or-rank' | 'margin' | 'lottery';

/** Any objective, and any constraints. */
export const ANY_GOAL = ['size', 'cost-or-rank', 'constraints'] as const;

/** The questions that a method is for. */
export interface Support {
  /** The name by which a user asks for it. By default it serves `auto`. */
  readonly method?: Method;
  /** It is only for questions that have all of these. */
  readonly only?: readonly Need[];
  /** What else it handles. A question with any other need never reaches it. */
  readonly takes: readonly Need[];
}

/** One way to answer a kind. */
export interface Route extends Support {
  /** `fast` is polynomial and `hard` may not be. A `shortcut` is fast, but may give null to pass. */
  readonly speed: 'fast' | 'hard' | 'shortcut';
  /**
   * The wishes that it acts on. It never sees the others, and the answer lists them as unheeded. With
   * a previous matching, the routes that honour it are tried first.
   */
  readonly honours: readonly Wish[];
  readonly solve: (question: Question) => Finding | null | Promise<Finding | null>;
}

/** A route whose `found` has the least of the question's weights, and so moves the fewest. */
export function byWeights({ honours, solve, ...route }: Route): Route {
  return {
    ...route,
    honours: [...honours, 'previous'],
    async solve(question) {
      const finding = await solve(question);
      return finding && { ...finding, fewestMoves: finding.status === 'found' };
    },
  };
}

/** A short cut that answers only `none`. Then no goal and no wish has anything to choose from. */
export function ifNone(
  only: readonly Need[],
  solve: (question: Question) => Finding | null,
): Route {
  return {
    only,
    takes: ANY_GOAL,
    speed: 'shortcut',
    honours: ['previous', 'proposers'],
    solve(question) {
      const finding = solve(question);
      return finding?.status === 'none' ? finding : null;
    },
  };
}
