// One timed run of the app, for the benchmark: it prints seconds as JSON. Give it WPI's folder.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { CHROMIUM } from '../../../tooling/scripts/chromium.js';
import { openApp } from './driver.js';

const [folder] = process.argv.slice(2);
const browser = await chromium.launch(CHROMIUM);
const ui = await openApp(browser);

// The page's own clock started when it began to open.
const ready = await ui.page.evaluate(() => globalThis.performance.now());

// Computing is the time for which the page says that it is busy. The user's own pauses do not count.
await ui.page.evaluate(() => {
  const main = globalThis.document.querySelector('main');
  let since = 0;
  globalThis.computing = 0;
  globalThis.addEventListener('change', () => (since ||= performance.now()), true);
  new globalThis.MutationObserver(() => {
    if (main.dataset.busy === 'true') since ||= performance.now();
    else if (since)
      [globalThis.computing, since] = [globalThis.computing + performance.now() - since, 0];
  }).observe(main, { attributeFilter: ['data-busy'] });
});
const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]);
await ui.upload('Choose files', Object.fromEntries(files));
await ui.press('Read as scores');
await ui.press('Use this data');
await ui.step('Allocate');
await ui.page.locator('main .is-large').click();
await ui.title('are placed');
const computing = await ui.page.evaluate(() => globalThis.computing);

// A withdrawal from the published allocation, until both ways to follow it are on the page.
await ui.step('Adjust');
await ui.press('Publish');
await ui.open('100');
const before = await ui.page.evaluate(() => globalThis.computing);
await ui.press('Withdraw');
await ui.button('Accept: Move nobody else').waitFor();
const withdrawal = (await ui.page.evaluate(() => globalThis.computing)) - before;
console.log(
  JSON.stringify({
    ready: ready / 1000,
    computing: computing / 1000,
    withdrawal: withdrawal / 1000,
  }),
);
await browser.close();
