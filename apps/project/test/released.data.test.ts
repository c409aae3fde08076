// What the first release saved opens whole, from a file or from the browser's database.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeProject } from '../src/file.js';
import { pairsIn, rulesInForce } from '../src/index.js';
import { verifyProject } from '../src/work.js';
import { tasks } from './support.js';

const FOLDER = new URL('../../../../shared/released/7e7cc04/', import.meta.url);

test.each(readdirSync(FOLDER))('%s', async (name) => {
  const bytes = readFileSync(new URL(name, FOLDER));
  const old = JSON.parse(bytes.toString());
  const { project } = await tasks.open({ name, bytes });
  const rules = (is) =>
    rulesInForce(project.tables).flatMap((rule) =>
      rule.is === is ? [[...rule.people, ...rule.places]] : [],
    );
  expect(pairsIn(project).toSorted()).toEqual(old.result.pairs.toSorted());
  expect([project.title, rules('pin'), rules('exclusion')]).toEqual([
    old.title,
    old.plan.pin,
    old.plan.exclude,
  ]);
  expect(
    project.tables.people.filter(({ isWithdrawn }) => isWithdrawn).map((row) => row.name),
  ).toEqual(old.plan.withdraw.map((each) => each.name));
  expect(verifyProject(project).verification.status).toBe('holds');
  expect(await tasks.open({ name, bytes: Buffer.from(writeProject(project)) })).toEqual({
    project,
  });

  const files = old.files.map(({ base64, ...file }) => ({
    ...file,
    id: '1',
    bytes: new Uint8Array(Buffer.from(base64, 'base64')),
  }));
  expect((await tasks.migrate({ ...old, files })).project).toEqual(project);
});
