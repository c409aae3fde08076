// The slips that a coordinator can make between publishing the odds and sending the letters.
import { expect, it } from 'vitest';
import { folderWith, popmatch } from './run-cli.js';

const PUPILS = 'Name,Choices\nAda,X > Y > Z\nBo,X > Y > Z\nCy,X = Y > Z';

function afterTheOdds() {
  const cwd = folderWith({ 'p.csv': PUPILS });
  const run = (args) => popmatch(`${args} p.csv`, { cwd });
  expect(run('solve --odds odds.csv --out sample.json').code).toBe(0);
  return run;
}

it.each([
  ['solve --hold odds.csv', 'has the odds of a lottery'],
  ['verify --result odds.csv', 'A table holds no proof'],
  ['solve --lottery --audience participants --out list.csv', 'only a sample'],
  ['solve --lottery --ties random --seed 1', 'Leave out --ties'],
  ['solve --lottery --places-each 2', 'with one place each'],
])('%s is refused by its cause', (args, cause) => {
  const { code, stderr } = afterTheOdds()(args);
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

it('letters from a sample, and a draw by rows, come with a warning', () => {
  const run = afterTheOdds();
  expect(run('explain --result sample.json').stderr).toContain('only a sample');
  expect(run('solve --lottery --seed 1 --draw rows').stderr).toContain('always draws by name');
});
