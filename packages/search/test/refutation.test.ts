import {
  Budget,
  buildInstance,
  generate,
  type Instance,
  type Matching,
  weightsOf,
} from '@popmatch/graph-core';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import { instanceOf, lists, marketObjects, roommatesObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { Cnf } from '../src/cnf.js';
import { refute } from '../src/index.js';
import { checkRefutation, type Refutation, type Statement } from '../src/internal.js';
import { SatSolvers } from '../src/solvers/sat.js';
import { encode } from '../src/verifier/encode.js';
import { Formula } from '../src/verifier/formula.js';
import { Propagation } from '../src/verifier/propagation.js';
import { Pruning } from '../src/verifier/pruning.js';
import { requireBelow } from '../src/verifier/sum.js';
import {
  bruteForce,
  INTERMEDIATE,
  keys,
  KINDS,
  leastWeight,
  listed,
  listedWithoutPruning,
} from './support.js';

const faultOf = (statement: Statement, proof: Refutation) =>
  runToEnd(checkRefutation(statement, proof));

/** Takes every step that a proof could name, three times over. */
function prunedFully(instance: Instance) {
  const pruning = new Pruning(instance);
  const { neighbors, twin } = instance;
  for (let round = 0; round < 3; round++) {
    neighbors.forEach((agent, entry) => {
      pruning.apply(['minus', agent]);
      pruning.apply(['low', agent]);
      pruning.apply(['inner', agent, neighbors[twin[entry]]]);
    });
  }
  return pruning;
}

/** The verifier is sound only if its formula keeps every matching of the kind, whatever was pruned. */
async function expectAllKept(statement: Statement, pruning: Pruning, matchings: Matching[]) {
  const { formula, matched } = encode(statement, pruning);
  const cnf = Cnf.of(formula.variableCount, formula.literals);
  const solvers = new SatSolvers(new Budget());
  const sat = await solvers.open(cnf);
  for (const matching of matchings) {
    const pairs = [...matching].map((pair) => matched[pair]);
    expect(await sat.solve('', pairs), `${statement.kind} ${matching}`).toBe(true);
  }
  solvers.close();
}

async function agreesWithBruteForce(instance: Instance, sense: 'minimize' | 'maximize') {
  const [expected, pruning] = [bruteForce(instance), prunedFully(instance)];
  const weights = weightsOf(instance, { measure: instance.costs ? 'cost' : 'rank', sense });
  for (const kind of KINDS) {
    const all = expected[kind];
    if (all.length > 0) await expectAllKept({ instance, kind }, pruning, all);
    const least = all[0] && { weightOf: weights.of, total: leastWeight(weights, all) };
    const proof = await refute({ instance, kind, least }, new Budget());
    expect(faultOf({ instance, kind, least }, proof), kind).toBeNull();
    if (!least) continue;
    expect(faultOf({ instance, kind }, proof)).not.toBeNull();
    const tooHigh = { ...least, total: least.total + 1n };
    expect(faultOf({ instance, kind, least: tooHigh }, proof)).not.toBeNull();
  }
}

test.each([
  ['roommates', roommatesObjects(8, { costs: true })],
  ['roommates with constraints', roommatesObjects(8, { constraints: true })],
  ['markets with constraints', marketObjects(4, { costs: true, constraints: true })],
])('what is true of %s is proved, and what is false is not', async (_, objects) => {
  const senses = fc.constantFrom('minimize', 'maximize');
  await fc.assert(
    fc.asyncProperty(objects, senses, (object, sense) =>
      agreesWithBruteForce(instanceOf(object), sense),
    ),
    { numRuns: 30 },
  );
});

test.each([
  ...INTERMEDIATE,
  lists(
    '0: 5 2 3 7 6; 1: 6 4 7; 2: 0 7 3 5 4; 3: 2 4 5 0; 4: 3 7 6 1 2; 5: 6 3 2 7 0; 6: 7 1 0 4 5; 7: 6 4 1 5 2 0',
  ),
  lists(
    '0: 5 1 3; 1: 4 0; 2: 5 9 6; 3: 4 9 0 6; 4: 5 7 8 3 1; 5: 2 0 4; 6: 2 3 9 8; 7: 4 8; 8: 7 6 4; 9: 2 3 6',
  ),
])('the same for intermediate matchings, and for odd sets that fall: %#', async (object) => {
  await agreesWithBruteForce(instanceOf(object), 'maximize');
});

test.each([
  [18, undefined],
  [30, 5],
])(
  'no pruning loses a matching of %i roommates, by the search or the verifier',
  async (agents, listLength) => {
    let count = 0;
    for (let seed = 1; seed <= 6; seed++) {
      const instance = buildInstance(generate({ model: 'roommates', agents, listLength, seed }));
      const statement = { instance, kind: 'popular' } as const;
      const matchings = await listedWithoutPruning(statement);
      expect(keys(await listed(instance, 'popular'))).toEqual(keys(matchings));
      await expectAllKept(statement, prunedFully(instance), matchings);
      count += matchings.length;
    }
    expect(count).toBeGreaterThan(6);
  },
);

test('the adders allow exactly the sums below the total', () => {
  const terms = fc.array(fc.tuple(fc.boolean(), fc.bigInt(-20n, 20n)), { maxLength: 7 });
  fc.assert(
    fc.property(terms, fc.bigInt(-40n, 40n), (chosen, total) => {
      const formula = new Formula();
      const literals = chosen.map(() => formula.variable());
      requireBelow(
        formula,
        chosen.map(([, weight], at) => [literals[at], weight]),
        total,
      );
      chosen.forEach(([isOn], at) => formula.require([isOn ? literals[at] : -literals[at]]));
      const sum = chosen.reduce((all, [isOn, weight]) => (isOn ? all + weight : all), 0n);
      expect(new Propagation(formula).isRefuted).toBe(sum >= total);
    }),
    { numRuns: 300 },
  );
});

test('where the pruning decides alone, the proof has no lemmas', async () => {
  const whole = buildInstance(generate({ model: 'roommates', agents: 20, seed: 1 }));
  // The first agent is to have its last choice, who has a higher number.
  const forcedPairs = [whole.offsets[1] - 1];
  const instance = { ...whole, constraints: { ...whole.constraints, forcedPairs } };
  const statement = { instance, kind: 'dominant' } as const;
  const proof = await refute(statement, new Budget());
  expect(proof.lemmas).toEqual([]);
  expect(faultOf(statement, proof)).toBeNull();
});

describe('a proof that 40 roommates have no popular matching', () => {
  const complete = (seed: number) =>
    buildInstance(generate({ model: 'roommates', agents: 40, seed }));
  const statement = { instance: complete(21), kind: 'popular' } as const;
  let proof: Refutation;
  beforeAll(async () => {
    proof = await refute(statement, new Budget());
  });

  test('holds, and needs its lemmas', () => {
    expect(faultOf(statement, proof)).toBeNull();
    expect(proof.lemmas.length).toBeGreaterThan(20);
  });

  test('fails for another instance', () => {
    expect(faultOf({ ...statement, instance: complete(1) }, proof)).toMatch(/^Lemma/);
  });

  test.each<[string, (whole: Refutation) => Partial<Refutation>, RegExp]>([
    ['no lemmas', () => ({ lemmas: [] }), /without a contradiction/],
    ['only the empty clause', () => ({ lemmas: ['0'] }), /Lemma 1 does not follow/],
    [
      'its first half lost',
      ({ lemmas }) => ({ lemmas: lemmas.slice(lemmas.length / 2) }),
      /follow/,
    ],
    [
      'its last half lost',
      ({ lemmas }) => ({ lemmas: lemmas.slice(0, lemmas.length / 2) }),
      /without/,
    ],
    ['its lemmas reversed', ({ lemmas }) => ({ lemmas: lemmas.toReversed() }), /does not follow/],
    ['a false lemma', ({ lemmas }) => ({ lemmas: ['-1 0', ...lemmas] }), /Lemma 1 does not/],
    ['a new variable', ({ lemmas }) => ({ lemmas: ['9999999 0', ...lemmas] }), /not a clause/],
    ['a word', ({ lemmas }) => ({ lemmas: ['d 2 0', ...lemmas] }), /not a clause/],
    ['no pruning', () => ({ pruning: [] }), /does not follow/],
    ['a stranger', () => ({ pruning: [['low', 40]] }), /names no agent/],
  ])('fails with %s', (_, corrupt, reason) => {
    expect(faultOf(statement, { ...proof, ...corrupt(proof) })).toMatch(reason);
  });
});
