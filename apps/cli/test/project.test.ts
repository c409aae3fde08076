import { writeProject } from '@popmatch/formats/internal';
import { solve } from 'popmatch';
import { expect, it } from 'vitest';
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
  const files = [
    { name: 'in.json', role: 'lists', bytes: Buffer.from(JSON.stringify(INSTANCE)) },
  ] as const;
  const result = await solve(INSTANCE, { ...PLAN, ties: 'adaptive' });
  return JSON.parse(writeProject({ title: 'Clubs', files, settings: {}, plan: PLAN, result }));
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
