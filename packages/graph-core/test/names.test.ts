import { expect, test } from 'vitest';
import { buildInstance, preferencesFromObject, withVoters } from '../src/index.js';
import { nearestName, nounOf } from '../src/internal/messages.js';

const NAMES = ['Ann', 'Zoë Berg', 'Robot Arm', 'Omar Okafor', 'Room 12', 'Lab A', 'C001'];

test.each([
  ['Anne', 'Ann'],
  ['zoe breg', 'Zoë Berg'],
  ['Berg, Zoë', 'Zoë Berg'],
  ['Robot', 'Robot Arm'],
  ['Rom 12', 'Room 12'],
  ['Solar Car', null],
  ['Room 13', null],
  ['Lab B', null],
  ['F001', null],
])('the name nearest to %s is %s', (name, nearest) => {
  expect(nearestName(name, { name: '', start: 0, end: NAMES.length }, (at) => NAMES[at])).toBe(
    nearest,
  );
});

test('a group that is named has a plural noun, and a mere label has none', () => {
  const names = ['Mentor', 'students', 'company', 'woman', 'A', 'side B', 'group 1'];
  expect(names.map((name) => nounOf(name).noun)).toEqual([
    'mentors',
    'students',
    'companies',
    'women',
    undefined,
    undefined,
    undefined,
  ]);
});

const students = { Ann: ['X', 'Y'], Bo: [['Y', 'X']], Cy: ['Y'] };
const listsOf = ({ groups, offsets, neighbors, nameOf }) =>
  Array.from({ length: groups[0].end }, (_, at) =>
    [...neighbors.subarray(offsets[at], offsets[at + 1])].map(nameOf).join(),
  );

test('the voters come first, with everything that is said of them', () => {
  const labs = { X: ['Bo'], Y: ['Cy', ['Ann', 'Bo']] };
  const rest = {
    capacities: { labs: { Y: 2 } },
    lowerQuotas: { labs: { Y: 1 } },
    exclusions: [['Cy', 'Y']],
    costs: [['Bo', 'X', 3]],
  } as const;
  const [first, second] = [
    { students, labs },
    { labs, students },
  ].map((groups) => {
    const {
      nameOf,
      offsets,
      neighbors,
      capacities,
      costs,
      ranks,
      quotas,
      oneSided,
      groups: own,
    } = buildInstance(withVoters(preferencesFromObject({ groups, ...rest }), 'students'));
    return {
      lists: listsOf({ groups: own, offsets, neighbors, nameOf }),
      capacities,
      costs,
      ranks,
      quotas,
      oneSided,
    };
  });
  expect(second).toEqual(first);
  expect([first.lists, first.oneSided]).toEqual([['Y', 'Y,X', ''], true]);
});

test("supervisors' lists then only say who is acceptable", () => {
  const pools = { Ng: { members: ['Y'], capacity: 1, list: ['Cy', 'Bo'] } };
  const instance = buildInstance(
    withVoters(
      preferencesFromObject({ groups: { students, labs: ['X', 'Y'] }, pools }),
      'students',
    ),
  );
  expect([listsOf(instance), instance.oneSided]).toEqual([['X', 'Y,X', 'Y'], true]);
});
