import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from '@popmatch/formats';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { CHROMIUM } from '../../../tooling/scripts/chromium.js';
import { openApp } from './driver.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** Files below the repository's root, by their last names. */
export const filesAt = (...paths: string[]) =>
  Object.fromEntries(paths.map((path) => [path.split('/').at(-1), readFileSync(join(ROOT, path))]));

/** Gives a way to open the app. A test fails if its page errs or makes any request. */
export function useApp() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch(CHROMIUM);
  });
  afterAll(() => browser?.close());
  return async (options?) => {
    const ui = await openApp(browser, options);
    onTestFinished(async () => {
      await ui.page.context().close();
      expect(ui.faults).toEqual([]);
    });
    return ui;
  };
}

/** The rows of a CSV download, the header first. */
export function rowsOf(bytes: Buffer): string[][] {
  const rows = [[]];
  const text = bytes.toString().replace(/^\ufeff/, '');
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\n]*))([,\n])/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === '\n') rows.push([]);
  }
  return rows.slice(0, -1);
}

export const sheetsOf = async (bytes: Buffer) =>
  (await inspect([{ name: 'download.xlsx', bytes }])).tables.map(({ sheet }) => sheet).sort();

export const cliVerify = (project: Buffer) => cliOn(project, 'verify');

export function cliOn(project: Buffer, ...command: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'popmatch-app-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'project.json'), project);
  const args = [join(ROOT, 'apps/cli/dist/main.js'), ...command, 'project.json'];
  return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
}

/** What axe-core finds at any level, as "rule: element". */
export async function accessFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html }) => `${id}: ${html.slice(0, 150)}`),
  );
}
