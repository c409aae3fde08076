// Mixes all features, and holds each sentence of each answer and letter against brute force.
// POPMATCH_RUNS=5000, as in CI, tries more cases than a quick run has time for.
import assert from 'node:assert/strict';
import { partnersFirst } from '@popmatch/graph-core';
import { supervisorsLists } from '@popmatch/graph-core/internal/model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  explainAll,
  InputError,
  solve,
  solveInstance,
  toInstance,
  toResult,
  wordsOf,
} from '../src/index.js';
import { matchingIn, savedAndVerified } from './support.js';
import { INTERMEDIATE, scenarios } from './truth/scenarios.js';
import { keepsTheMost, OF_ANSWERS, OF_LETTERS } from './truth/sentences.js';
import { ballotsOf, hasPair, partnersIn, World } from './truth/world.js';

const RUNS = Number(process.env.POPMATCH_RUNS ?? 400);

/** Only questions that are refused by name, and rules that contradict the lists, may go unanswered. */
async function answered(object, options) {
  const { kind, minimize, maximize, hold, orNearest, seed, draw } = options;
  const previous = hold ? undefined : options.previous;
  try {
    const instance = toInstance(object, options);
    const question = { kind, minimize, maximize, previous, hold, orNearest, seed, draw };
    return { instance, answer: await solveInstance(instance, question) };
  } catch (error) {
    const isRefusal =
      /^(UNSUPPORTED|INVALID_CONSTRAINT)/.test(error.code) || /has withdrawn/.test(error.message);
    if (error instanceof InputError && isRefusal) return undefined;
    throw error;
  }
}

/** Each agent's list, with its ties as the result broke them. A place has its supervisor's. */
function strictOrderOf(stated, result) {
  const winners = result.tiePairs ?? result.pairs;
  const isAdaptive = result.ties?.method === 'adaptive' && winners;
  const instance = isAdaptive
    ? partnersFirst(stated, matchingIn(stated, { pairs: winners })).instance
    : stated;
  const { agentCount, offsets, neighbors, nameOf, supervision } = instance;
  const ofPools = supervision && supervisorsLists(instance, supervision);
  const lists = Array.from({ length: agentCount }, (_, agent) => {
    const pool = supervision?.supervisorOf[agent] ?? -1;
    const list =
      pool < 0
        ? neighbors.subarray(offsets[agent], offsets[agent + 1])
        : ofPools.neighbors
            .subarray(ofPools.offsets[pool], ofPools.offsets[pool + 1])
            .map((at) => neighbors[at]);
    return [nameOf(agent), Array.from(list, (other) => nameOf(other))];
  });
  const byName = new Map(lists);
  return (name) => byName.get(name);
}

const compiled = new Map();
const regExpOf = (pattern) =>
  compiled.get(pattern) ?? compiled.set(pattern, new RegExp(`^(?:${pattern})$`, 'i')).get(pattern);

function holdTo(table, seen, text, context) {
  const plain = text
    .replace(/allocation/g, 'matching')
    .replace(/\b([Aa])n matching/g, '$1 matching');
  for (const sentence of plain.replace(/\.$/, '').split(/\. /)) {
    const pattern = Object.keys(table).find((each) => regExpOf(each).test(sentence));
    assert(pattern, `Nothing checks: ${sentence}`);
    seen.add(pattern);
    const match = regExpOf(pattern).exec(sentence);
    assert(
      table[pattern](context, match),
      `False for ${context.agent}: ${sentence}\n${JSON.stringify(context.result)}`,
    );
  }
}

/** What a sentence must say to have each `reason`. */
const WORDS_OF = {
  withdrawn: /no longer taking part/,
  'no-seats': /had no seat/,
  'not-listed': /did not list you/,
  pinned: /beforehand/,
  excluded: /ruled out/,
  constraint: /asked for an answer|set conditions/,
  outranked: /ranked higher/,
  tie: /ranked at least as high/,
  'passed-over': /would rather have had you|would have taken you/,
  full: /is full/,
  'pool-full': /shares a limit/,
  minimum: /minimum/,
  'free-seat': /has a free seat(, and no quota keeps you|\.)/,
};

function checkLetters(object, context, seen) {
  const { world, m, result } = context;
  for (const { agent, missed, partners, lines } of explainAll(object, result)) {
    const said = lines.flatMap((line) => line.replace(/^[^:.]*: /, '').split(/(?<=\.) /));
    assert.equal(new Set(said).size, said.length, `A sentence stands twice: ${lines}`);
    assert.deepEqual(partners.toSorted(), partnersIn(m, agent).toSorted());
    if (world.seatsOf(agent) === 1 && !world.takesAll(agent)) {
      const own = partners.length > 0 && world.rankOf(agent, partners[0]);
      const better = object.groups.people[agent].slice(0, own ? own - 1 : undefined).flat();
      assert.deepEqual(
        missed.map(({ name }) => name),
        better,
      );
    }
    for (const { name: choice, reason, sentence } of missed) {
      assert.match(sentence, WORDS_OF[reason]);
      const others = world.allowed.filter((each) => hasPair(each, agent, choice));
      holdTo(OF_LETTERS, seen, sentence, { ...context, agent, choice, others });
      const named = sentence.match(/\b[ap]\d\b/g) ?? [];
      assert(named.every((name) => name === choice || partners.includes(name)));
    }
  }
}

it('every sentence of an answer and of a letter is true', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(scenarios, async ({ object, options }) => {
    const { instance, answer } = (await answered(object, options)) ?? {};
    if (!answer) return;
    const result = savedAndVerified(object, toResult(instance, answer));
    assert.notEqual(result.status, 'unknown');
    const [world, words] = [new World(object, options), wordsOf(instance, answer)];
    assert.deepEqual(wordsOf(object, result), words);
    const m =
      result.pairs &&
      world.all.find(
        (each) =>
          each.length === result.pairs.length &&
          result.pairs.every(([a, b]) => hasPair(each, a, b)),
      );
    assert.equal(!m, !result.pairs);
    if (m && options.hold) assert(keepsTheMost({ world, m }), JSON.stringify(result));
    const isBroken = !!result.ties && result.ties.method !== 'keep';
    // Without a matching, nothing tells how adaptive ties were broken.
    if (result.ties?.method === 'adaptive' && !m && !result.shortage) return;
    const votes = ballotsOf(world, strictOrderOf(instance, result));
    const free =
      result.withoutRules !== undefined &&
      (await solve(object, {
        ...options,
        hold: undefined,
        pin: [],
        exclude: [],
        constraints: result.constraints,
      }));
    const context = {
      world,
      votes,
      vote: isBroken ? votes.broken : votes.abstaining,
      isBroken,
      result,
      m,
      free,
    };
    for (const text of [words.headline, ...words.facts, ...words.proved, ...words.unproved])
      holdTo(OF_ANSWERS, seen, text, context);
    if (m) checkLetters(object, context, seen);
  });
  await fc.assert(property, { numRuns: RUNS, examples: [[INTERMEDIATE]] });
  // The rarest sentences turn up only in a long run.
  const unseen = Object.keys({ ...OF_ANSWERS, ...OF_LETTERS }).filter((each) => !seen.has(each));
  expect(unseen.length, unseen.join('\n')).toBeLessThanOrEqual(RUNS >= 5000 ? 0 : 15);
});
