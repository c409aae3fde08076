// Instance JSON is what a newcomer has in hand, so it is what they pass to the wrong function.
import * as allocation from '@popmatch/allocation';
import * as formats from '@popmatch/formats';
import * as graphCore from '@popmatch/graph-core';
import * as popular from '@popmatch/popular';
import * as reductions from '@popmatch/reductions';
import * as report from '@popmatch/report';
import * as search from '@popmatch/search';
import * as stable from '@popmatch/stable';
import * as treewidth from '@popmatch/treewidth';
import * as popmatch from 'popmatch';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const LIBRARIES = {
  allocation,
  formats,
  'graph-core': graphCore,
  popmatch,
  popular,
  reductions,
  report,
  search,
  stable,
  treewidth,
};

/** These two are called once for each entry, inside loops, where a check would cost time. */
const ACCESSORS = ['ownerOf', 'rankOf'];

/** The functions whose first parameter is built, by the snapshot of the library's declarations. */
function takersOf(library) {
  const api = readFileSync(new URL(`../../../api/${library}.txt`, import.meta.url), 'utf8');
  const taker =
    /^\/\/ export (\w+)\n.*?function\W+[\w$]+\([^:]+: (?:Instance|Preferences|Graph)[,)]/gm;
  return [...api.matchAll(taker)].map(([, name]) => [library, name]);
}

const takers = Object.keys(LIBRARIES)
  .flatMap(takersOf)
  .filter(([, name]) => !ACCESSORS.includes(name));

it('finds the functions', () => {
  expect(takers.length).toBeGreaterThan(85);
});

it.each(takers)('%s: %s refuses instance JSON', async (library, name) => {
  const plain = { groups: { students: { Ann: ['Clay'] }, projects: { Clay: ['Ann'] } } };
  const call = async () => {
    const returned = await LIBRARIES[library][name](plain, [], [], {});
    await returned?.next?.();
  };
  await expect(call()).rejects.toMatchObject({
    name: 'InputError',
    code: 'INVALID_INSTANCE',
    problem: expect.stringContaining('not plain data'),
  });
});
