// One whole story in Debian's Firefox. Playwright needs a build of its own, so Puppeteer drives this one.
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { APP } from './driver.js';

const example = (name) => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));

test('a form export is mended, published and changed, and is still there after a reload', async () => {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? '/usr/bin/firefox-esr',
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  const idle = () => page.waitForSelector('main[data-busy=false]');
  const buttonFor = (label) =>
    page.waitForSelector(
      `::-p-xpath(//main//button[not(@disabled)][.="${label}" or @aria-label="${label}"])`,
      { visible: true },
    );
  // Puppeteer's own click goes to a point, and can miss a button that moves as a person's reasons arrive.
  async function press(...labels) {
    for (const label of labels) {
      await (await buttonFor(label)).evaluate((button) => button.click());
      await idle();
    }
  }
  await page.goto(APP);
  await idle();
  await (
    await page.$('input[type=file]')
  ).uploadFile(example('form-export.csv'), example('form-seats.csv'));
  await press('Use Robot Arm for these 2', 'Keep the last answer', 'Use this data', 'Projects');
  // With a minimum, the fewest moves are a question for HiGHS.
  await page.locator('[aria-label="Minimum of Water Filter"]').fill('2');
  await press('Go on to allocate', 'Allocate', 'See who goes where', 'Publish', 'Ada', 'Withdraw');
  await buttonFor('Accept: Move nobody else');
  await idle();
  await page.reload();
  await press('Accept: Move nobody else');
  const text = await page.$eval('main', (main) => main.innerText);
  expect(text).toMatch(/Published[^]*11 of 11 people are placed[^]*Ada has withdrawn/);
  await press('Go on to share');
  await page.waitForSelector('.letter ::-p-text(Kind regards)');
  expect(faults).toEqual([]);
});
