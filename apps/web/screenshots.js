// Takes the pictures in the coordinator's guide. Run it after a change to the app: it needs Chromium.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { CHROMIUM } from '../../tooling/scripts/chromium.js';
import { openApp } from './test/driver.js';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const browser = await chromium.launch(CHROMIUM);
const ui = await openApp(browser, { viewport: { width: 1200, height: 760 } });

async function shoot(name) {
  await ui.page.mouse.move(0, 0);
  await ui.page.screenshot({ path: at(`../docs/start/screenshots/${name}.png`) });
}

await shoot('load');
const names = ['form-export.csv', 'form-seats.csv'];
await ui.upload(
  'Choose files',
  Object.fromEntries(names.map((name) => [name, readFileSync(at(`../../examples/${name}`))])),
);
await ui.title('Check what was read');
await shoot('review');
await ui.press('Use Robot Arm for these 2');
await ui.press('Keep the last answer');
await ui.allocate(7);
await ui.page.locator('.alternatives').waitFor();
await shoot('allocate');
await ui.step('Adjust');
await ui.open('Lena');
await ui.choose('With', 'Solar Car');
await ui.press('Pin');
await ui.field('Find a name').fill('');
await shoot('adjust');
await ui.step('Share');
await shoot('share');
await browser.close();
