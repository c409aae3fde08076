import { join } from 'node:path';
import { expect, it } from 'vitest';
import { popmatch, ROOT } from './run-cli.js';

const RESULTS = join(ROOT, '../shared/cases/results');

it.each(['mixed-shapes', 'false-blocking-count', 'false-margin', 'false-ballots'])(
  'the false result %s fails',
  (name) => {
    const run = popmatch([
      'verify',
      'examples/projects.json',
      '--result',
      `${RESULTS}/${name}.json`,
    ]);
    expect(run).toMatchObject({ code: 1, stdout: expect.stringContaining('does not hold') });
  },
);

it('a rival that wins only by the seat vote is called so', () => {
  const run = popmatch('check spare-seat.json --matching spare-seat-matching.json', {
    cwd: RESULTS,
  });
  expect(run.stdout).toContain('wins only by the seat vote');
});

it.each([
  ['rule-columns-passed-over pupils.csv clubs.csv', 'Ada Judo, Bram Clay, Cleo Judo, Dov Judo'],
  [
    'several-periods campers.csv activities.csv',
    'Ada Judo, Ada Clay, Bram Judo, Bram Film, Cleo Clay, Cleo Film',
  ],
  [
    'several-periods long.csv sessions.csv',
    'Ada Clay, Ada Judo, Bram Clay, Bram Swim, Cleo Film, Cleo Judo',
  ],
  ['eligible-years pupils.csv workshops.csv', 'Ada Chess, Ben Climbing'],
  ['cancel-if-too-few pupils.csv workshops.csv', 'Ada Chess, Ben Chess, Cleo Chess, Dov Chess'],
  ['current-room tenants.csv', 'Ben R2, Ada R1'],
])('the rules in %s are obeyed', (words, expected) => {
  const [folder, ...files] = words.split(' ');
  const cwd = join(RESULTS, '../reading', folder);
  const { pairs } = popmatch(['solve', ...files, '--json'], { cwd }).json();
  expect(pairs.map((pair) => pair.join(' ')).sort()).toEqual(expected.split(', ').sort());
});
