import { permutation, seededRandom } from '@popmatch/graph-core';
import { reduce } from '@popmatch/reductions';
import { verify } from 'popmatch';
import { expect, test } from 'vitest';
import { usePlayground } from './playground-page.js';

const open = usePlayground();

const UNSATISFIABLE = '1 2 3\n1 2 4\n1 3 4\n2 3 4';

test('a formula shows its gadgets, and the SAT solver decides it', async () => {
  const ui = await open();
  await ui.tab('Formula');
  await ui.type('Clauses', '1 2 3\n1 2 4\n1 3 4');
  expect(await ui.status()).toContain('The formula is satisfiable, with X1 true');
  expect(await ui.field('Picture').textContent()).toMatch(/Level 3/);
  expect(await ui.details()).toContain('Method: search');
  expect(ui.requests.filter((url) => /cadical.*\.wasm$/.test(url))).not.toEqual([]);
  await ui.choose('Kind', 'Stable');
  expect(await ui.status()).toMatch(/^Stable matching/);

  await ui.type('Clauses', '1 2 3\n1 -2 4');
  expect(await ui.fault()).toMatch(/^Line 2.*negated/s);
});

test('the matching of every target gives an assignment, and none proves that there is none', async () => {
  const ui = await open();
  await ui.tab('Formula');
  const targets = await ui.field('Reduce to').locator('option').allTextContents();
  expect(targets).toHaveLength(6);
  for (const target of targets) {
    await ui.choose('Reduce to', target);
    expect(await ui.status(), target).toMatch(/satisfiable, with X[123] true/);
  }
  await ui.choose('Reduce to', 'Neither stable nor dominant');
  await ui.type('Clauses', UNSATISFIABLE);
  expect(await ui.status()).toContain('is unsatisfiable');
  await ui.choose('Reduce to', 'Popular, of least cost');
  expect(await ui.status()).toContain('is unsatisfiable');
});

/** A market whose components are so entangled that branching gives up and HiGHS takes over. */
function entangledMarket(variableCount, clauseCount) {
  const random = seededRandom(1);
  const clause = () =>
    Array.from(permutation(variableCount, random).subarray(0, 3), (at) => at + 1);
  const { instance } = reduce(
    { variableCount, clauses: Array.from({ length: clauseCount }, clause) },
    'min-weight',
  );
  const costs = Object.entries(instance.groups.A).flatMap(([agent, list]) =>
    list.slice(0, 3).map((partner) => [agent, partner, random(10)]),
  );
  return { ...instance, costs };
}

async function load(ui, market) {
  await ui.tab('Files');
  await ui.upload({ 'market.json': JSON.stringify(market) });
}

/** The SAT solver would win the race against HiGHS, so it cannot load until the result is called. */
async function holdBackSat({ page }) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route(/cadical.*\.wasm$/, (route) => released.then(() => route.continue()));
  return release;
}

test('a least cost is proved, and its download holds', async () => {
  const ui = await open();
  const market = entangledMarket(100, 60);
  await load(ui, market);
  await ui.choose('Objective', 'Least cost');
  expect(await ui.status()).toContain('Total cost: 4498, the minimum');
  expect(verify(market, JSON.parse(await ui.download('JSON'))).holds).toBe(true);
});

test('HiGHS runs in a worker of its own, which cancelling ends with the best matching so far', async () => {
  const ui = await open();
  await load(ui, entangledMarket(150, 70));
  // Were HiGHS to fail, the SAT solver would quietly do its job. So listen to what it reports.
  // Its bounds and its end are held back, so that it cannot finish before it is cancelled.
  const [worker] = ui.page.workers();
  await worker.evaluate(() => {
    self.hasSolution = false;
    self.Worker = class extends Worker {
      constructor(...inputs) {
        super(...inputs);
        this.addEventListener('message', (event) => {
          const { solution, bound, isLast } = event.data;
          self.hasSolution ||= !!solution;
          if (bound !== undefined || isLast) event.stopImmediatePropagation();
        });
      }
    };
  });
  const release = await holdBackSat(ui);
  await ui.field('Objective').selectOption({ label: 'Least cost' });
  await expect.poll(() => worker.evaluate(() => self.hasSolution), { timeout: 45_000 }).toBe(true);
  expect(ui.requests.filter((url) => /highs.*\.wasm$/.test(url))).toHaveLength(1);
  expect(ui.page.workers()).toHaveLength(2);
  await ui.page.getByRole('button', { name: 'Cancel' }).click();
  release();
  await expect
    .poll(() => ui.status(), { timeout: 20_000 })
    .toMatch(/^Stopped early.*not known to be the minimum, which is at least/);
  expect(await ui.details()).toContain('Proof verified');
  await expect.poll(() => ui.page.workers().length, { timeout: 20_000 }).toBe(1);
});

test('a long search can be cancelled, limited or replaced', async () => {
  const ui = await open();
  const searching = () => ui.page.locator('.pg-status', { hasText: /Solving….*Search/ }).waitFor();
  await ui.field('Example').selectOption({ label: 'A long search' });
  await searching();
  await ui.press('Cancel');
  expect(await ui.status()).toContain('Unknown. The run was stopped.');

  await ui.unfold('Method and limits');
  await ui.field('Time limit in seconds').fill('0.2');
  await ui.field('Time limit in seconds').press('Enter');
  await ui.idle();
  expect(await ui.status()).toContain('Unknown. The time limit was reached.');

  await ui.field('Time limit in seconds').fill('');
  await ui.field('Time limit in seconds').press('Enter');
  await searching();
  await ui.choose('Example', 'Four roommates');
  expect(await ui.status()).toContain('4 of 4 roommates placed');
  await expect.poll(() => ui.page.workers().length, { timeout: 20_000 }).toBe(1);
});

test('a worker that does not answer is ended, and the next one works', async () => {
  const ui = await open();
  await ui.page.workers()[0].evaluate(() => {
    const { onmessage } = self;
    self.onmessage = (event) => event.data.task === 'load' && onmessage(event);
  });
  await ui.button('Solve').click();
  await ui.page.getByText('Solving…').waitFor();
  await ui.press('Cancel');
  expect(await ui.status()).toContain('Cancelled');
  await ui.press('Solve');
  expect(await ui.status()).toContain('6 of 6 mentees placed');
});
