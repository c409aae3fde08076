// From a matching back to its assignment (Theorem 4.4).
import { InputError } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { unsatisfiedClause } from './formula/formula.js';
import { level1Names } from './gadgets/names.js';
import type { Reduction } from './reduce.js';

/** A matching of a reduction, by the names of its agents. */
export type Pairs = readonly (readonly [string, string])[];

function refuse(problem: string, { question }: Reduction): never {
  const mend = `Give a matching that answers yes to "${question}"`;
  throw new InputError('INVALID_MATCHING', problem, mend);
}

function partnersOf(reduction: Reduction, pairs: Pairs): Map<string, string> {
  const partners = new Map<string, string>();
  for (const pair of pairs) {
    pair.forEach((agent, end) => {
      if (!Object.hasOwn(reduction.labels, agent)) {
        refuse(`${quote(agent)} is not in the graph ${reduction.graph}.`, reduction);
      }
      if (partners.has(agent)) refuse(`${quote(agent)} is matched twice.`, reduction);
      partners.set(agent, pair[1 - end]);
    });
  }
  return partners;
}

/**
 * The true variables, ascending, of the assignment that a matching stands for: variable i is true
 * when xi is matched with yi′. They always satisfy the formula. A matching that stands for no such
 * assignment, as a stable one does, is an error. Popularity itself is not checked.
 *
 * @example
 * ```ts
 * const reduction = reduce(parseFormula('1 2 3\n3 4 5'), 'roommates');
 * assignmentOfMatching(reduction, matchingOfAssignment(reduction, [4, 1]).pairs); // => [1, 4]
 * ```
 */
export function assignmentOfMatching(reduction: Reduction, pairs: Pairs): number[] {
  const partners = partnersOf(reduction, pairs);
  const truths = new Set<number>();
  for (let variable = 1; variable <= reduction.formula.variableCount; variable++) {
    const { x, y, xPrime, yPrime } = level1Names(variable);
    if (partners.get(x) === yPrime && partners.get(xPrime) === y) truths.add(variable);
    else if (partners.get(x) !== y || partners.get(xPrime) !== yPrime) {
      refuse(`The agents of variable ${variable} are not matched among themselves.`, reduction);
    }
  }
  const fault = unsatisfiedClause(reduction.formula, truths);
  if (fault) refuse(`The matching stands for no satisfying assignment: ${fault}.`, reduction);
  return [...truths];
}
