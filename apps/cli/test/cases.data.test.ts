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
