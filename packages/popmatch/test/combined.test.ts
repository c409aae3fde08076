// The options that change the lists, in combination and with every kind.
import { lists } from '@popmatch/testkit';
import { expect, it } from 'vitest';
import { KINDS, solve, solveInstance, toInstance, verify, wordsOf } from '../src/index.js';

const clubs = {
  groups: {
    pupils: { Ann: ['X', 'Y'], Bo: ['X', 'Y'], Cy: ['Y'], Di: [] },
    clubs: ['X', 'Y', 'Z', 'W'],
  },
};

const theses = {
  groups: { students: { Ann: ['X', 'Z'], Bo: ['Z', 'Y'] }, projects: ['X', 'Y', 'Z'] },
  pools: {
    Ng: { members: ['X', 'Y'], capacity: 1, list: ['Bo', 'Ann'] },
    Oke: { members: ['Z'], capacity: 1, list: ['Ann', 'Bo'] },
  },
};

async function wordsFor(object, reading, question = {}) {
  const instance = toInstance(object, reading);
  return wordsOf(instance, await solveInstance(instance, question));
}

it('keeps either of two equally good rank-maximal allocations', async () => {
  for (const name of ['Ann', 'Bo']) {
    const previous = [[name, 'X']];
    const result = await solve(clubs, { kind: 'rank-maximal', previous });
    expect(result.pairs).toEqual([...previous, ['Cy', 'Y']]);
    expect(result.moves).toMatchObject({ moved: [], fewest: true });
    expect(verify(clubs, result).holds).toBe(true);
  }
});

it('lists who moved for each kind that has an answer', async () => {
  const market = lists('Ann: X Y; Bo: X', 'X: Ann Bo; Y: Ann');
  const rooms = { groups: { all: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } } };
  const kept = {
    groups: { a: { Ann: [['X', 'Y']], Bo: ['X'] }, b: { X: ['Ann', 'Bo'], Y: ['Ann'] } },
    capacities: { b: { X: 2 } },
  };
  const many = { ...market, capacities: { left: { Ann: 2 }, right: { X: 2 } } };
  const asked = [];
  for (const [object, ties] of [
    [market],
    [rooms],
    [clubs],
    [theses],
    [many],
    [kept, { method: 'keep' }],
  ])
    for (const kind of KINDS) {
      const first = await solve(object, { kind, ties }).catch(() => ({}));
      if (!first.pairs) continue;
      const again = await solve(object, { kind, ties, previous: first });
      expect([kind, again.moves.moved, verify(object, again).holds]).toEqual([kind, [], true]);
      asked.push(kind);
    }
  expect(asked.filter((kind) => kind === 'near-popular')).toHaveLength(6);
});

it('takes a supervisor by name, and the supervisors as a group', async () => {
  expect(await solve(theses, { withdraw: ['Ng'] })).toMatchObject({
    pairs: [['Ann', 'Z']],
    withdrawn: [{ name: 'X' }, { name: 'Y' }],
  });
  const stable = async (proposers) => (await solve(theses, { kind: 'stable', proposers })).pairs;
  expect((await stable('student')).join(' ')).toBe('Ann,X Bo,Z');
  expect((await stable('supervisors')).join(' ')).toBe('Ann,Z Bo,Y');
});

it('says who was placed outside their list, and how the lists were taken', async () => {
  const { facts } = await wordsFor(clubs, { unlistedLast: 'people', withdraw: ['Ann'] });
  expect(facts).toEqual(
    expect.arrayContaining([
      'Placed outside their own list, which totals count as a rank after their last (1): Di',
      'The group "pupils" accepts those who were not listed, in last place.',
    ]),
  );
  expect((await wordsFor(clubs, { pin: [['Cy', 'Z']] })).facts).toContain(
    'Placed outside their own list (1): Cy',
  );
  expect((await wordsFor(theses, { voters: 'students' })).facts).toContain(
    'Only the group "students" votes.',
  );
});

it('warns that the least total rank may leave people out', async () => {
  const market = lists('Ann: X Y; Bo: X', 'X: Ann Bo; Y: Ann');
  const { headline, hints } = await wordsFor(market, {}, { minimize: 'rank' });
  expect(headline).toContain('1 of 2');
  expect(hints.flat()).toContainEqual({ option: 'kind', value: 'dominant' });
});
