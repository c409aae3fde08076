// The clauses for "these weights add up to less than a total", by binary adders. O(digits of all weights).
import { type Formula, NO, YES } from './formula.js';

export type Term = readonly [literal: number, weight: bigint];

/** The two digits of a + b + c, the lower first. */
function addThree(formula: Formula, inputs: number[]): [number, number] {
  const [low, high] = [formula.variable(), formula.variable()];
  for (let values = 0; values < 8; values++) {
    const unless = inputs.map((input, at) => ((values >> at) & 1 ? -input : input));
    const sum = (values & 1) + ((values >> 1) & 1) + (values >> 2);
    formula.require([...unless, sum % 2 === 1 ? low : -low]);
  }
  inputs.forEach((input, at) => {
    const other = inputs[(at + 1) % 3];
    formula.require([-input, -other, high]);
    formula.require([input, other, -high]);
  });
  return [low, high];
}

/** The binary digits of the sum, the lowest first. No weight is negative. */
function digitsOf(formula: Formula, terms: Term[]): number[] {
  const columns: number[][] = [];
  const put = (place: number, literal: number): void => void (columns[place] ??= []).push(literal);
  for (const [literal, weight] of terms) {
    for (let rest = weight, place = 0; rest > 0n; rest /= 2n, place++) {
      if (rest % 2n === 1n) put(place, literal);
    }
  }
  const digits: number[] = [];
  for (let place = 0; place < columns.length; place++) {
    const column = (columns[place] ??= [NO]);
    for (let at = 0; at < column.length - 1; at += 3) {
      if (at + 2 === column.length) column.push(NO);
      const [low, high] = addThree(formula, column.slice(at, at + 3));
      put(place, low);
      put(place + 1, high);
    }
    digits.push(column[column.length - 1]);
  }
  return digits;
}

export function requireBelow(formula: Formula, terms: Term[], total: bigint): void {
  // A gain of 3 for x is a cost of 3 for not x, and a total that is 3 higher.
  const limit = terms.reduce((sum, [, weight]) => (weight < 0n ? sum - weight : sum), total);
  if (limit <= 0n) return formula.require([]);
  const costs = terms.map((term): Term => (term[1] < 0n ? [-term[0], -term[1]] : term));
  const digits = digitsOf(formula, costs);
  // Whether the sum is below the limit in the digits so far.
  let isBelow = NO;
  digits.forEach((digit, place) => {
    const isSet = (limit >> BigInt(place)) % 2n === 1n;
    isBelow = isSet ? formula.any([-digit, isBelow]) : formula.both(-digit, isBelow);
  });
  formula.require([limit >> BigInt(digits.length) > 0n ? YES : isBelow]);
}
