// Each hard question: its graph, and what it adds to the lists.
import { InputError, type InstanceObject } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import type { GraphName } from './graphs.js';

/** The questions that a formula can be reduced to. */
export const TARGETS = [
  'intermediate',
  'constrained',
  'min-weight',
  'max-weight',
  'dominant',
  'roommates',
] as const;

/** The cases of Theorem 5.1, for the target `constrained`. Case iv is Corollary 1. */
export const CASES = ['i', 'ii', 'iii', 'iv', 'v', 'vi'] as const;

export type Target = (typeof TARGETS)[number];
export type Case = (typeof CASES)[number];

interface Recipe {
  readonly graph: GraphName;
  readonly question: string;
  readonly extras?: Pick<InstanceObject, 'costs' | 'constraints'>;
}

// A matching encodes an assignment when z is unmatched and s0 is matched. Each pair or agent
// below, forced or forbidden, brings about one of the two.
const Z_MATCHED = ['a0', 'z'] as const;
const Z_UNMATCHED = ['a0', 'b0'] as const;
const X0_FALSE = ['x0', 'y0'] as const;
const X0_TRUE = ['x0', "y0'"] as const;
const Z = { B: ['z'] };
const S0 = { A: ['s0_c1'] };

function constrained(graph: GraphName, constraints: InstanceObject['constraints']): Recipe {
  const question = 'Does a popular matching meet the constraints?';
  return { graph, question, extras: { constraints } };
}

function weighted(question: string, ...pairs: (readonly [string, string])[]): Recipe {
  return { graph: 'G0', question, extras: { costs: pairs.map((pair) => [...pair, 1]) } };
}

function recipeOfCase(caseName: Case): Recipe {
  return {
    i: constrained('G0', { forbiddenPairs: [Z_MATCHED, X0_FALSE] }),
    ii: constrained('G0', { forcedPairs: [Z_UNMATCHED, X0_TRUE] }),
    iii: constrained('G0', { forcedPairs: [X0_TRUE], forbiddenPairs: [Z_MATCHED] }),
    iv: constrained('G', { forcedAgents: S0, forbiddenAgents: Z }),
    v: constrained('G0', { forbiddenPairs: [X0_FALSE], forbiddenAgents: Z }),
    vi: constrained('G', { forcedPairs: [Z_UNMATCHED], forcedAgents: S0 }),
  }[caseName];
}

function recipeOfTarget(target: Exclude<Target, 'constrained'>): Recipe {
  const recipes: Record<typeof target, Recipe> = {
    intermediate: { graph: 'G', question: 'Is some popular matching neither stable nor dominant?' },
    'min-weight': weighted('Is the least cost of a popular matching 0?', Z_MATCHED, X0_FALSE),
    'max-weight': weighted('Is the greatest cost of a popular matching 2?', Z_UNMATCHED, X0_TRUE),
    dominant: { graph: "G'", question: 'Does a dominant matching exist?' },
    roommates: { graph: 'H', question: 'Does a popular matching exist?' },
  };
  return recipes[target];
}

export function requireOneOf(value: string, known: readonly string[], noun: string): void {
  if (known.includes(value)) return;
  const problem = `There is no ${noun} ${quote(String(value))}.`;
  throw new InputError('INVALID_OPTION', problem, `Choose one of ${known.join(', ')}.`);
}

export function recipeOf(target: Target, caseName?: Case): Recipe {
  requireOneOf(target, TARGETS, 'target');
  if (target !== 'constrained') {
    if (caseName === undefined) return recipeOfTarget(target);
    const problem = `The target "${target}" has no cases.`;
    throw new InputError('INVALID_OPTION', problem, 'Drop the case, or choose "constrained".');
  }
  if (caseName === undefined) {
    const problem = 'The target "constrained" needs a case of Theorem 5.1.';
    throw new InputError('INVALID_OPTION', problem, `Choose one of ${CASES.join(', ')}.`);
  }
  requireOneOf(caseName, CASES, 'case');
  return recipeOfCase(caseName);
}
