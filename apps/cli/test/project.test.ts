import { solve } from 'popmatch';
import { expect, it } from 'vitest';
import { writeProject } from '../../project/src/file.js';
import { setWithdrawn } from '../../project/src/index.js';
import { deskWith, examples, publishedWith } from '../../project/test/support.js';
import { folderWith, popmatch } from './run-cli.js';

const INSTANCE = {
  groups: { pupils: { Ada: ['Clay', 'Judo'], Bram: ['Clay', 'Judo'] }, clubs: ['Clay', 'Judo'] },
};
const PLAN = {
  seed: 3,
  draw: 'names',
  pin: [['Bram', 'Clay']],
  exclude: [],
  withdraw: [],
} as const;

async function project() {
  const files = [{ name: 'in.json', role: 'lists', base64: btoa(JSON.stringify(INSTANCE)) }];
  const result = await solve(INSTANCE, { ...PLAN, ties: 'adaptive' });
  return {
    format: 'popmatch project',
    version: 1,
    title: 'Clubs',
    files,
    settings: {},
    plan: PLAN,
    result,
  };
}

const verified = (saved) => popmatch('verify p.json', { cwd: folderWith({ 'p.json': saved }) });

const withSortedKeys = (json) =>
  JSON.stringify(json, (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
  );

it('a project verifies, whatever the order of its keys', async () => {
  expect(verified(await project()).code).toBe(0);
  expect(verified(withSortedKeys(await project())).code).toBe(0);
});

it.each([
  [{ pin: [['Ada', 'Clay']] }, 'pins'],
  [{ exclude: [['Ada', 'Judo']] }, 'exclusions'],
  [{ kind: 'rank-maximal' }, 'kind'],
  [{ seed: 4 }, 'seed'],
])('a result that does not follow the plan %j fails', async (change, cause) => {
  const run = verified({ ...(await project()), plan: { ...PLAN, ...change } });
  expect(run).toMatchObject({ code: 1, stdout: expect.stringContaining(`differ in: ${cause}`) });
});

it.each([
  ['settings.from', (saved) => ({ ...saved, settings: { from: 7 } })],
  ['plan.pin', (saved) => ({ ...saved, plan: { ...PLAN, pin: 'Ada' } })],
  ['files', (saved) => ({ ...saved, files: null })],
  ['cut short', (saved) => JSON.stringify(saved).slice(0, -30)],
])('a project that is damaged at %s is exit code 2', async (cause, damage) => {
  const run = verified(damage(await project()));
  expect(run.code).toBe(2);
  expect(run.stderr).toMatch(new RegExp(`p.json: This project file is damaged: .*${cause}`));
});

const CLUBS = examples('clubs/pupils.csv', 'clubs/clubs.csv');
const withProject = ({ project: saved }, more = {}) => ({
  cwd: folderWith({ 'p.json': writeProject(saved), ...more }),
});

it('solve gives a project the answer of the app, and of its files', async () => {
  const desk = await deskWith(CLUBS);
  const folder = withProject(desk, {
    'pupils.csv': String(CLUBS['pupils.csv']),
    'clubs.csv': String(CLUBS['clubs.csv']),
  });
  await desk.allocate();
  for (const inputs of ['p.json', 'pupils.csv clubs.csv --seed 7 --draw names'])
    expect(JSON.parse(popmatch(`solve ${inputs} --json`, folder).stdout).pairs).toEqual(
      desk.project.result.pairs,
    );
  expect(popmatch('solve p.json --capacity 3', folder)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Leave out --capacity'),
  });
});

it('solve, verify and explain take a published project, and move nobody', async () => {
  const desk = await publishedWith(CLUBS);
  const [[leaver], [other], ...rest] = desk.project.result.pairs;
  await desk.edit(setWithdrawn('people', leaver, true));
  await desk.accept(desk.state.offers[0]);
  const folder = withProject(desk);
  expect(
    JSON.parse(popmatch(`solve p.json --withdraw ${other} --json`, folder).stdout).pairs,
  ).toEqual(rest);
  expect(popmatch('verify p.json', folder).code).toBe(0);
  expect(popmatch(`explain p.json --agent ${other}`, folder).stdout).toContain(
    `${other}: You were placed`,
  );
});
