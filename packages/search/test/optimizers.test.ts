// The optimisers on weighted formulas that are too tangled for propagation, against brute force.
import { Budget, seededRandom } from '@popmatch/graph-core';
import { runToEnd, Stopped } from '@popmatch/graph-core/internal/steps';
import { describe, expect, test, vi } from 'vitest';
import { Cnf, holds, satisfies } from '../src/cnf.js';
import { MipSolver } from '../src/mip.js';
import { Branching, relax } from '../src/optimize/branch.js';
import { optimizeByCores } from '../src/optimize/cores.js';
import { optimizeByDividing } from '../src/optimize/divide.js';
import { Incumbent } from '../src/optimize/incumbent.js';
import { type Part, weightOf } from '../src/optimize/parts.js';
import { race } from '../src/optimize/race.js';
import { Repair } from '../src/solvers/repair.js';
import { SatSolvers } from '../src/solvers/sat.js';

/** Random clauses that all false satisfies, and weights that differ in their first and last digits. */
function randomPart(size: number, seed: number, scale: bigint): Part {
  const random = seededRandom(seed);
  const cnf = new Cnf();
  const signed = (variable: number) => (random(2) ? variable : -variable);
  for (let clause = 0; clause < 2.5 * size; clause++) {
    const [a, b, c] = [2 + random(size), 2 + random(size), 2 + random(size)];
    if (a !== b && b !== c && a !== c) cnf.add(-a, signed(b), random(4) ? signed(c) : undefined);
  }
  const variables = Int32Array.from({ length: size + 2 }, (_, at) => at);
  const weights = [...variables].map((at) =>
    at < 2 ? 0n : BigInt(random(7) - 4) * scale + BigInt(random(9)),
  );
  return { clauses: cnf.clauses.slice(2), weights, variables, isState: new Uint8Array(size + 2) };
}

const startOf = (part: Part) => new Incumbent(part, new Uint8Array(part.weights.length));

function optimumOf(part: Part): bigint {
  let least = 0n;
  for (let bits = 0; bits < 2 ** part.weights.length; bits += 4) {
    const values = Uint8Array.from(part.variables, (at) => (bits >> at) & 1);
    if (satisfies(values, part.clauses) && weightOf(part, values) < least)
      least = weightOf(part, values);
  }
  return least;
}

describe.each([10n, 10n ** 18n])('weights near %s', (scale) => {
  const parts = Array.from({ length: 25 }, (_, seed) => randomPart(11, seed, scale));
  const optima = parts.map(optimumOf);

  test('branching finds the optimum', () => {
    const found = parts.map((part) => runToEnd(new Branching(1e9).solve(part, relax(part), 1n)));
    expect(found.map((values, at) => values && weightOf(parts[at], values))).toEqual(optima);
  });

  test.each([
    ['cores find', optimizeByCores],
    [
      'dividing finds',
      (solvers: SatSolvers, best: Incumbent) => optimizeByDividing(solvers, best, 0),
    ],
  ])('%s the optimum', async (_, optimize) => {
    const solvers = new SatSolvers(new Budget());
    for (const [at, best] of parts.map(startOf).entries()) {
      await optimize(solvers, best);
      expect([best.weight, best.bound, satisfies(best.values, best.part.clauses)]).toEqual([
        optima[at],
        optima[at],
        true,
      ]);
    }
    solvers.close();
  });

  test('the race ends with the optimum of every part', async () => {
    const all = parts.map(startOf);
    await race(all, new Budget());
    expect(all.map(({ weight, bound }) => [weight, bound])).toEqual(optima.map((it) => [it, it]));
  });

  test('HiGHS proves small weights, and only bounds large ones', async () => {
    const mip = new MipSolver(new Budget());
    const all = parts.map(startOf);
    for (const best of all) await mip.improve(best);
    mip.close();
    all.forEach((best, at) => {
      expect(best.bound).toBeLessThanOrEqual(optima[at]);
      expect(best.weight - best.bound).toBeLessThanOrEqual(scale / 100n);
    });
    expect(all.every((best) => best.isOptimal)).toBe(scale === 10n);
  });
});

test('dividing decides a variable that joins all the rest, and opens only small formulas', async () => {
  const [hub, size, blocks] = [2, 8, 6];
  const cnf = new Cnf();
  const weights = [0n, 0n, 3n];
  for (let block = 0; block < blocks; block++) {
    const shift = weights.length - 2;
    for (const [side, guard] of [hub, -hub].entries()) {
      const part = randomPart(size, 2 * block + side, 10n);
      const clause = [guard];
      for (const literal of part.clauses) {
        if (literal !== 0) clause.push(literal + Math.sign(literal) * shift);
        else cnf.addAny([guard, ...clause.splice(1)]);
      }
      if (side === 0) weights.push(...part.weights.slice(2));
    }
  }
  const variables = Int32Array.from(weights.keys());
  const part = {
    clauses: cnf.clauses.slice(2),
    weights,
    variables,
    isState: new Uint8Array(weights.length),
  };
  const [whole, divided] = [startOf(part), startOf(part)];
  const solvers = new SatSolvers(new Budget());
  await optimizeByCores(solvers, whole);
  const lengths: number[] = [];
  vi.spyOn(solvers, 'open').mockImplementation((formula) => {
    lengths.push(formula.clauses.length);
    return SatSolvers.prototype.open.call(solvers, formula);
  });
  await optimizeByDividing(solvers, divided, part.clauses.length);
  solvers.close();
  expect([divided.weight, divided.bound]).toEqual([whole.weight, whole.weight]);
  expect(satisfies(divided.values, part.clauses)).toBe(true);
  expect(lengths.length).toBeGreaterThan(blocks);
  expect(Math.max(...lengths)).toBeLessThan(part.clauses.length / 3);
});

test('of equal optima, the race returns the one that HiGHS finds alone', async () => {
  const parts = Array.from({ length: 10 }, (_, seed) => randomPart(30, seed, 0n)).map((part) => ({
    ...part,
    weights: part.weights.map((weight) => -(weight % 2n)),
  }));
  const [raced, alone] = [parts.map(startOf), parts.map(startOf)];
  await race(raced, new Budget());
  const mip = new MipSolver(new Budget());
  for (const best of alone) await mip.improve(best);
  mip.close();
  expect(raced.map(({ values }) => values)).toEqual(alone.map(({ values }) => values));
});

test('branching that runs out of work proves nothing', () => {
  const part = randomPart(200, 1, 10n);
  const branching = new Branching(5000);
  runToEnd(branching.solve(part, relax(part), 1n));
  expect(branching.isComplete).toBe(false);
});

test('a signal stops both sides of the race', async () => {
  const best = startOf(randomPart(3000, 1, 10n));
  const budget = new Budget({ signal: AbortSignal.timeout(500) });
  await expect(race([best], budget)).rejects.toBeInstanceOf(Stopped);
  expect([satisfies(best.values, best.part.clauses), best.isOptimal]).toEqual([true, false]);
});

test('HiGHS takes a new job after one was stopped', async () => {
  const budget = new Budget({ signal: AbortSignal.abort() });
  const mip = new MipSolver(budget);
  await expect(mip.improve(startOf(randomPart(3000, 1, 10n)))).rejects.toBeInstanceOf(Stopped);
  budget.stopReason = () => null;
  const best = startOf(randomPart(11, 1, 10n));
  await mip.improve(best);
  mip.close();
  expect([best.weight, best.isOptimal]).toEqual([optimumOf(best.part), true]);
});

test('a signal stops HiGHS, and leaves a solution and a bound', async () => {
  const best = startOf(randomPart(3000, 1, 10n));
  const mip = new MipSolver(new Budget({ signal: AbortSignal.timeout(700) }));
  await expect(mip.improve(best)).rejects.toBeInstanceOf(Stopped);
  mip.close();
  expect([satisfies(best.values, best.part.clauses), best.isOptimal]).toEqual([true, false]);
});

test('a repair tells which literals are possible, or gives up, and keeps a solution', () => {
  const verdicts = new Set<boolean | null>();
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const cnf = Cnf.of(11, []);
    const literal = () => (2 + random(10)) * (random(3) ? 1 : -1);
    for (let clause = 0; clause < 60; clause++) cnf.add(-2 - random(10), literal(), literal());
    const solutions = Array.from({ length: 2 ** 10 }, (_, bits) =>
      Uint8Array.from({ length: 12 }, (_, at) => ((4 * bits + 2) >> at) & 1),
    ).filter((values) => satisfies(values, cnf.clauses));
    const known = solutions[0].slice();
    const repair = new Repair(cnf.clauses, known);
    for (const most of [2, Infinity]) {
      for (let trial = 0; trial < 20; trial++) {
        const tried = literal();
        const verdict = repair.isPossible(tried, most);
        verdicts.add(verdict);
        if (verdict !== null || most === Infinity)
          expect(verdict).toBe(solutions.some((values) => holds(values, tried)));
        if (verdict) expect(holds(known, tried)).toBe(true);
        expect(satisfies(known, cnf.clauses)).toBe(true);
      }
    }
  }
  expect(verdicts).toEqual(new Set([true, false, null]));
});
