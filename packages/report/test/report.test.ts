import { buildInstance, matchingFromPairs, preferencesFromObject } from '@popmatch/graph-core';
import { dominantMatching } from '@popmatch/popular';
import { renderReport } from '@popmatch/report';
import { galeShapley } from '@popmatch/stable';
import {
  instanceOf,
  lists,
  marketObjects,
  matchingOf,
  NO_STABLE_MATCHING,
  Oracle,
  roommatesObjects,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { binsUpTo } from '../src/facts/ranks.js';
import { generated, greedyMatching, HOSTILE_NAMES, marketOf } from './support.js';

const render = (instance, options) =>
  renderReport(instance, { kind: 'popular', method: 'test', proved: [], ...options });
const textOf = (html) =>
  html
    .replace(/<\/?(bdi|strong|code)[^>]*>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
const section = (page, id) =>
  textOf(new RegExp(`<section id="${id}">.*?</section>`, 's').exec(page)[0]);

test('a small market has every part', () => {
  const instance = instanceOf({
    ...lists('Ann: X Y; Bo: X; Cy:', 'X: Ann Bo; Y: Ann'),
    costs: [
      ['Ann', 'Y', 0.1],
      ['Bo', 'X', 0.2],
    ],
  });
  const page = render(instance, {
    ...dominantMatching(instance),
    proved: ['Nothing beats it.'],
    title: 'Labs',
  });
  expect(textOf(page)).toContain('left: placed 2 of 3 if stable: 1');
  expect(textOf(page)).toContain('Total cost 0.3 if stable: 0');
  expect(page).toContain('<title>Labs</title>');
  expect(section(page, 'proved')).toContain('Nothing beats it.');
  expect(section(page, 'assignment')).toContain(
    'Ann Y 2 Worse off stable: X, rank 1 Bo X 1 Gains a place Cy unplaced',
  );
  expect(section(page, 'ranks')).toContain('1 1 1 2 1 0 Unplaced 1 2 Mean 1.50 1.00');
  expect(section(page, 'changes')).toContain(
    'ties with the stable matching, with 2 votes for it and 2 against',
  );
  expect(section(page, 'changes')).toContain('right: Worse off (1) X rank 1 → 2');
  expect(section(page, 'unplaced')).toContain(
    'left: 1 unplaced. Cy (no possible partner) right: everyone is placed.',
  );
  expect(section(page, 'blocking')).toContain('Ann 2 → 1 X 2 → 1');
  expect(section(page, 'method')).toContain('No list had a tie');
  expect(section(page, 'picture')).toContain('2 pairs among 5 agents');
});

test('the vote, the blocking pairs and the existence of a baseline agree with the definitions', () => {
  const property = fc.property(
    fc.oneof(roommatesObjects(7), marketObjects(4, { capacities: [2, 3] })),
    (object) => {
      const instance = instanceOf(object);
      const oracle = new Oracle(instance);
      const matching = greedyMatching(instance);
      const stable = oracle.stableMatchings().at(-1);
      const page = render(instance, { matching, stable });
      const changes = section(page, 'changes');
      const [, ours = 0, theirs = 0] =
        /with (\d+) votes? for it and (\d+) against/.exec(changes) ?? [];
      expect(changes.includes('No stable matching exists')).toBe(!stable);
      expect(theirs - ours).toBe(stable ? oracle.margin(matching, stable) + 0 : 0);
      expect(section(page, 'blocking')).toContain(
        `has ${oracle.blockingPairs(matching).length || 'none'}`,
      );
      expect(page).not.toMatch(/NaN|Infinity|undefined/);
    },
  );
  fc.assert(property, { numRuns: 100 });
});

test('roommates with no stable matching have no baseline', () => {
  const instance = instanceOf(NO_STABLE_MATCHING);
  const page = render(instance, { matching: matchingOf(instance, 'd0-d1 d2-d3') });
  expect(section(page, 'changes')).toContain('No stable matching exists');
  expect(section(page, 'ranks')).toContain('This assignment 1 2 2 1 3 1 Unplaced 0 Mean 1.75');
  expect(section(page, 'proved')).toContain('No proof comes with');
});

test('the stable matching is not compared with itself', () => {
  const instance = generated({ model: 'complete', agents: 4 });
  const page = render(instance, { matching: galeShapley(instance) });
  expect(section(page, 'changes')).toContain('is the stable matching itself');
  expect(page).not.toContain('if stable');
});

test('a broken tie is described, and is neither a loss nor a true blocking pair', () => {
  const preferences = preferencesFromObject({
    groups: { l: { a: [['X', 'Y']], b: ['X'] }, r: { X: ['a', 'b'], Y: ['a'] } },
  });
  const report = (ties) => {
    const instance = buildInstance(preferences, ties);
    return render(instance, { matching: matchingOf(instance, 'a-Y b-X') });
  };
  const page = report({ method: 'order' });
  expect(section(page, 'method')).toContain('by their order in the input');
  expect(section(page, 'assignment')).toContain('a Y 1 Same rank stable: X, rank 1');
  expect(section(page, 'blocking')).toMatch(
    /By the ranks as stated, no pair blocks.* a tie at 1 X 2 → 1/,
  );
  expect(section(report({ method: 'random', seed: 12345 }), 'method')).toContain(
    'by lottery with seed 12345',
  );
});

test('seats are counted and compared one by one', () => {
  const object = lists('a: X; b: X; c: X; d: X; e: Y', 'X: a b c d; Y: e; Z:');
  const instance = instanceOf({ ...object, capacities: { right: { X: 2, Y: 1000, Z: 0 } } });
  const [matching, stable] = ['a-X d-X e-Y', 'b-X c-X e-Y'].map((text) =>
    matchingOf(instance, text),
  );
  const page = render(instance, { matching, stable });
  expect(section(page, 'assignment')).toContain(
    'X a, d 2 of 2 Mixed Y e 1 of 1,000 Z nobody 0 of 0',
  );
  expect(section(page, 'assignment')).toContain('b unplaced Loses a place');
  expect(section(page, 'unplaced')).toContain('right: 999 empty seats. Y (999 of 1,000 empty)');
});

test('bins cover every rank once', () => {
  for (const largest of [0, 1, 10, 11, 20, 21, 99, 100, 101, 12_345]) {
    const ranks = binsUpTo(largest).flatMap(({ low, high }) =>
      Array.from({ length: high - low + 1 }, (_, at) => low + at),
    );
    expect(ranks).toEqual(Array.from({ length: largest }, (_, at) => at + 1));
  }
  expect(
    binsUpTo(60)
      .map(({ name }) => name)
      .join(' '),
  ).toBe('1 2 3 4–5 6–10 11–20 21–50 51–60');
});

test('a huge instance gives a bounded page that says what it cut', () => {
  const instance = generated({
    model: 'sparse',
    agents: 60_000,
    receivers: 20,
    capacity: 2000,
    listLength: 2,
  });
  const page = render(instance, { matching: greedyMatching(instance) });
  expect(page.length).toBeLessThan(6_000_000);
  expect(section(page, 'assignment')).toContain('Only the first 20,000 of 60,000 rows');
  expect(section(page, 'assignment')).toContain('and 1,000 more, not listed');
  expect(section(page, 'unplaced')).toContain('Only the first 500 of 20,000 names');
  expect(section(page, 'blocking')).toMatch(
    /In the most are .*Only the first 20 of [\d,]+ blocking pairs/,
  );
  const longNamed = { ...instance, nameOf: (agent) => `${agent}${'<'.repeat(1000)}` };
  expect(render(longNamed, { matching: greedyMatching(instance) }).length).toBeLessThan(10_000_000);
});

test.each([1, 2])('hostile text adds no tag, with capacity %i', (capacity) => {
  const tagsWith = (name) => {
    const instance = marketOf([name, 'b', 'c'], [`1${name}`, `2${name}`], capacity);
    const warned = { ...instance, warnings: [name] };
    const page = render(warned, {
      ...dominantMatching(instance),
      title: name,
      kind: name,
      method: name,
      proved: [name],
    });
    expect(page.isWellFormed()).toBe(true);
    expect(page).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
    return page.replace(/<svg.*<\/svg>/s, '').match(/<[^>]*>/g);
  };
  for (const name of HOSTILE_NAMES) expect(tagsWith(name)).toEqual(tagsWith('a'));
});

test("names the organisers' rules, and shows no losses against an equally good allocation", () => {
  const people = { Ann: ['X', 'Y'], Bo: ['X', 'Y'], Cy: ['Y'], Di: ['Z'] };
  const stated = preferencesFromObject({
    groups: { 'Form 7 (Responses)': people, clubs: ['X', 'Y', 'Z'] },
    pins: [['Di', 'Z']],
    exclusions: [['Cy', 'Y']],
  });
  const instance = buildInstance(stated);
  const page = renderReport(instance, {
    matching: matchingFromPairs(instance, [0, 4, 1, 5]),
    leastRank: matchingFromPairs(instance, [0, 5, 1, 4]),
    kind: 'popular',
    method: 'test',
    proved: [],
  });
  const text = page.replace(/<[^>]*>/g, '');
  expect(text).toMatch(/PinnedDi and Z.*Kept apartCy and Y/s);
  expect(text).toContain('nobody gains or loses');
  expect(text).not.toContain('Responses');
});
