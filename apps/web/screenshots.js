// Takes the pictures in the coordinator's guide. Run it after a change to the app: it needs Chromium.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { CHROMIUM } from '../../tooling/scripts/chromium.js';
import { openApp } from './test/driver.js';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const browser = await chromium.launch(CHROMIUM);
// Given a folder, it takes every page whole, at a laptop's width and a phone's, to be looked over.
const [folder] = process.argv.slice(2);
const GUIDE = ['start', 'read', 'allocate', 'proposal', 'share', 'timetable'];
const example = (name) => [name, readFileSync(at(`../../examples/${name}`))];

async function walk(viewport) {
  const ui = await openApp(browser, { viewport });
  async function shoot(name) {
    const path = folder
      ? `${folder}/${viewport.width}-${name}.png`
      : at(`../docs/start/screenshots/${name}.png`);
    await ui.page.mouse.move(0, 0);
    await ui.page.evaluate(() => globalThis.scrollTo(0, 0));
    if (folder || GUIDE.includes(name))
      await ui.page.screenshot({ path, fullPage: !!folder && !name.includes('dialog') });
  }
  await ui.upload(
    'Choose files',
    Object.fromEntries(['form-export.csv', 'form-seats.csv'].map(example)),
  );
  await shoot('read');
  for (const name of ['Use Robot Arm for these 2', 'Keep the last answer', 'Use this data'])
    await ui.press(name);
  await ui.enter('Title of the project', 'Projects 2026');
  await shoot('data');
  await ui.open('Lena');
  await shoot('row-dialog');
  await ui.press('Close');
  await ui.step('Collect');
  await shoot('collect');
  await ui.allocate(7);
  await ui.page.locator('.alternatives').waitFor();
  await shoot('allocate');
  await ui.step('Adjust');
  await ui.press('Publish');
  await ui.open('Ada');
  await shoot('person-dialog');
  await ui.press('Withdraw');
  await ui.field('Find a name').fill('');
  await shoot('proposal');
  await ui.press('Accept: Move as few as the guarantee allows');
  await ui.step('Data');
  await ui.upload('Choose files', {
    'late.csv':
      'Your name,First choice,Second choice\nMo,Solar Car,Chess Engine\nDov,Robot Arm,Solar Car',
  });
  await shoot('merge');
  await ui.press('Cancel');
  await ui.step('Share');
  await shoot('share');
  await ui.press('popmatch: all projects');
  await shoot('start');
  await ui.press('Try it: Workshops in periods');
  await ui.press('Use this data');
  await shoot('event-data');
  await ui.press('Workshops');
  await ui.open('Film');
  await shoot('event-dialog');
  await ui.press('Close');
  await ui.allocate(7);
  await ui.page.locator('.alternatives').waitFor();
  await shoot('event-allocate');
  await ui.step('Adjust');
  await ui.press('Cost of the rule: Ada, Bo are kept together');
  await shoot('timetable');
}

await walk({ width: 1366, height: 768 });
if (folder) await walk({ width: 375, height: 700 });
await browser.close();
