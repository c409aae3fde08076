// What a method is asked, once the options have been checked. The kind is not part of it, since each
// kind brings its own methods.
import {
  Budget,
  type BudgetOptions,
  InputError,
  type Instance,
  type Objective,
  type Weights,
  weightsOf,
} from '@popmatch/graph-core';
import { overtimeOf } from '@popmatch/graph-core/internal/steps';
import type { Side } from '@popmatch/stable';
import type { TreeDecomposition } from '@popmatch/treewidth';
import type { Finding } from './finding.js';
import { findGroup } from './input/agents.js';
import { lotteryOf, type LotteryOptions } from './input/options.js';
import type { PairsInput } from './input/pairs.js';
import { type Previous, previousOf, thenFewestMoves } from './input/previous.js';
import { oneOf } from './options.js';

/** `auto` is always exact. */
export const METHODS = ['auto', 'treewidth', 'tipping-points', 'search', 'approximate'] as const;
export type Method = (typeof METHODS)[number];

/** What can be minimised or maximised. `rank` is the sum of everyone's rank of their partner. */
export const MEASURES = ['cost', 'rank', 'size'] as const;

/** How to look for matchings. */
export interface MethodOptions extends BudgetOptions {
  /** The default is `auto`. */
  readonly method?: Method;
  /** For the dynamic programs, in place of the one that they would compute. */
  readonly decomposition?: TreeDecomposition;
  /** The bytes that a dynamic program's tables may take. */
  readonly memoryLimit?: number;
}

/** Which of several matchings is wanted. */
export interface GoalOptions extends LotteryOptions {
  /** `margin` is for the kind `near-popular`: the least by which the strongest rival wins. */
  readonly minimize?: Objective['measure'] | 'margin';
  readonly maximize?: Objective['measure'];
  /** The name of the group that proposes. The default is the first. */
  readonly proposers?: string;
  /** Of equally good answers, take one that moves the fewest from these pairs, and list who moved. */
  readonly previous?: PairsInput;
  /**
   * When one side ranks: finds odds that no rival beats, and draws the pairs from them by `seed`. It goes
   * with the kinds `popular` and `maximum`, and alone it means `maximum`.
   */
  readonly lottery?: boolean;
  /** Of equally good answers, take one whose places have the most equal loads, and then whose pools do. */
  readonly even?: boolean;
}

export const QUESTION_OPTIONS = [
  'method',
  'minimize',
  'maximize',
  'proposers',
  'previous',
  'lottery',
  'even',
  'decomposition',
  'memoryLimit',
];

/** The options that only choose among equally good answers, so that no question is refused for them. */
export type Wish = 'previous' | 'seed' | 'proposers' | 'even';

export interface Question extends LotteryOptions {
  readonly instance: Instance;
  readonly method: Method;
  readonly objective: Objective | undefined;
  readonly isMarginMinimized: boolean;
  readonly isLottery: boolean;
  readonly previous: Previous | undefined;
  /** What a method minimises: the objective, and then the moves from `previous`. */
  readonly weights: Weights | undefined;
  /** The wishes that the options had. */
  readonly wishes: readonly Wish[];
  /** The answers that breaking the ties adaptively gave on its way. */
  readonly adapted?: { readonly stable?: Finding; readonly dominant?: Finding };
  readonly proposers: Side;
  readonly budget: Budget;
  /** The same and a moment more, for quick work without which there is no answer. */
  readonly overtime: Budget;
  readonly decomposition: TreeDecomposition | undefined;
  readonly memoryLimit: number | undefined;
}

function objectiveOf({ minimize, maximize }: GoalOptions): Objective | undefined {
  if (minimize !== undefined && maximize !== undefined) {
    const mend = 'Minimize or maximize, not both.';
    throw new InputError('INVALID_OPTION', 'There are two objectives.', mend);
  }
  const measure = minimize ?? maximize;
  if (measure === undefined || minimize === 'margin') return undefined;
  return {
    measure: oneOf('objective', measure as Objective['measure'], MEASURES),
    sense: minimize ? 'minimize' : 'maximize',
  };
}

function proposersOf(instance: Instance, name: string | undefined): Side {
  return name === undefined || findGroup(instance, name) === 0 ? 0 : 1;
}

function requireValidLimits({ timeLimit = 0, memoryLimit = 0 }: MethodOptions): void {
  if ([timeLimit, memoryLimit].every((limit) => typeof limit === 'number' && limit >= 0)) return;
  const mend = 'Give a number that is not negative.';
  throw new InputError('INVALID_OPTION', 'A limit is not valid.', mend);
}

function methodOf({ method = 'auto', decomposition }: MethodOptions): Method {
  oneOf('method', method, METHODS);
  if (decomposition && (method === 'search' || method === 'approximate')) {
    const problem = `A decomposition with the method ${method} is not supported.`;
    throw new InputError('UNSUPPORTED', problem, 'Use treewidth or tipping-points.');
  }
  return method === 'auto' && decomposition ? 'treewidth' : method;
}

const WISHES: readonly Wish[] = ['previous', 'seed', 'proposers', 'even'];

export const LARGEST: Objective = { measure: 'size', sense: 'maximize' };

/** The same question with another objective, or with none. It also fits the weights to the instance. */
export function withObjective(question: Question, objective?: Objective): Question {
  const { instance, previous } = question;
  // Fewer moves are not worth leaving someone out.
  const weights = previous
    ? thenFewestMoves(instance, weightsOf(instance, objective ?? LARGEST), previous)
    : objective && weightsOf(instance, objective);
  return { ...question, objective, weights };
}

export function questionOf(instance: Instance, options: MethodOptions & GoalOptions): Question {
  requireValidLimits(options);
  const [objective, budget] = [objectiveOf(options), new Budget(options)];
  const question: Question = {
    instance,
    method: methodOf(options),
    objective,
    isMarginMinimized: options.minimize === 'margin',
    isLottery: options.lottery === true,
    previous: options.previous && previousOf(instance, options.previous),
    weights: undefined,
    ...lotteryOf(options),
    wishes: WISHES.filter((wish) => (options[wish] ?? false) !== false),
    proposers: proposersOf(instance, options.proposers),
    budget,
    overtime: overtimeOf(budget, instance),
    decomposition: options.decomposition,
    memoryLimit: options.memoryLimit,
  };
  return withObjective(question, objective);
}

/** The same question without these wishes. */
export function withoutWishes(question: Question, dropped: readonly Wish[]): Question {
  const rest: Question = {
    ...question,
    wishes: question.wishes.filter((wish) => !dropped.includes(wish)),
    ...(dropped.includes('seed') && { seed: undefined, draw: undefined }),
    ...(dropped.includes('previous') && { previous: undefined }),
    ...(dropped.includes('proposers') && { proposers: 0 }),
  };
  return dropped.includes('previous') ? withObjective(rest, question.objective) : rest;
}
