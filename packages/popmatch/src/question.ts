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
import type { Side } from '@popmatch/stable';
import type { TreeDecomposition } from '@popmatch/treewidth';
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
export interface GoalOptions {
  readonly minimize?: Objective['measure'];
  readonly maximize?: Objective['measure'];
  /** The name of the group that proposes. The default is the first. */
  readonly proposers?: string;
}

export const QUESTION_OPTIONS = [
  'method',
  'minimize',
  'maximize',
  'proposers',
  'decomposition',
  'memoryLimit',
];

export interface Question {
  readonly instance: Instance;
  readonly method: Method;
  readonly objective: Objective | undefined;
  readonly weights: Weights | undefined;
  readonly proposers: Side;
  readonly budget: Budget;
  readonly decomposition: TreeDecomposition | undefined;
  readonly memoryLimit: number | undefined;
}

function objectiveOf({ minimize, maximize }: GoalOptions): Objective | undefined {
  if (minimize !== undefined && maximize !== undefined) {
    const mend = 'Minimize or maximize, not both.';
    throw new InputError('INVALID_OPTION', 'There are two objectives.', mend);
  }
  const measure = minimize ?? maximize;
  if (measure === undefined) return undefined;
  return {
    measure: oneOf('objective', measure, MEASURES),
    sense: minimize ? 'minimize' : 'maximize',
  };
}

function proposersOf({ groups }: Instance, name: string | undefined): Side {
  const names = groups.map((group) => group.name);
  return name === undefined || oneOf('group', name, names) === names[0] ? 0 : 1;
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

export function questionOf(instance: Instance, options: MethodOptions & GoalOptions): Question {
  requireValidLimits(options);
  const objective = objectiveOf(options);
  return {
    instance,
    method: methodOf(options),
    objective,
    weights: objective && weightsOf(instance, objective),
    proposers: proposersOf(instance, options.proposers),
    budget: new Budget(options),
    decomposition: options.decomposition,
    memoryLimit: options.memoryLimit,
  };
}

/** The same question with another objective, or with none. */
export function withObjective(question: Question, objective?: Objective): Question {
  return { ...question, objective, weights: objective && weightsOf(question.instance, objective) };
}
