// Every page of the built site, in Chromium.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sidebar } from '../.vitepress/sidebar.js';
import { filesIn, LIBRARIES, ROOT } from './repository.js';
import { startSite } from './site.js';

const WRITTEN = filesIn('apps/docs', '.md').map((file) =>
  file.slice('apps/docs'.length, -'.md'.length),
);
const API = ['packages/index', ...LIBRARIES].map((folder) => folder.replace('packages', '/api'));
const PAGES = [...WRITTEN, ...API].map((page) => `${page}.html`);

let site;
beforeAll(async () => (site = await startSite()) && undefined);
afterAll(() => site?.close());

const htmlOf = (path) => readFileSync(join(site.folder, path), 'utf8');

test.each(PAGES)('%s loads only from the site, and fits a phone', async (path) => {
  const { page, faults } = await site.visit(path, { viewport: { width: 360, height: 740 } });
  await page.waitForFunction(() => document.querySelector('#app').__vue_app__);
  await page.evaluate(() =>
    Promise.allSettled([...document.images].map((image) => image.decode())),
  );
  const seen = await page.evaluate(() => ({
    headings: document.querySelectorAll('h1').length,
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    brokenImages: [...document.images].filter((image) => !image.naturalWidth).map(({ src }) => src),
  }));
  await page.context().close();
  expect({ ...seen, faults }).toEqual({ headings: 1, overflow: 0, brokenImages: [], faults: [] });
});

test('every link leads to a file and an anchor of the site', () => {
  const links = PAGES.flatMap((page) =>
    Array.from(htmlOf(page).matchAll(/<a [^>]*?href="([^"]+)"/g), ([, href]) => [page, href]),
  );
  const dead = links.filter(([page, href]) => {
    const { origin, pathname, hash } = new URL(href, site.origin + page);
    const path = pathname.replace(/\/$/, '/index.html');
    if (origin !== site.origin || !existsSync(join(site.folder, path))) return true;
    return hash !== '' && !htmlOf(path).includes(`id="${decodeURIComponent(hash.slice(1))}"`);
  });
  expect(links.length).toBeGreaterThan(PAGES.length);
  const pageByLink = Object.fromEntries(dead.map(([page, href]) => [href, page]));
  expect(pageByLink).toEqual({});
});

test('the sidebar has every page', () => {
  const linked = sidebar.flatMap(({ items }) =>
    items.map(({ link }) => `${link.replace(/\/$/, '/index')}.html`),
  );
  expect([...linked, '/index.html', '/playground.html'].sort()).toEqual(PAGES.toSorted());
});

test('search finds a function and opens its page', async () => {
  const { page, faults } = await site.visit('/concepts.html');
  await page.waitForFunction(() => document.querySelector('#app').__vue_app__);
  await page.getByRole('button', { name: 'Search' }).click();
  await page.locator('#localsearch-input').fill('galeShapley');
  await page.locator('.VPLocalSearchBox a[href*="api/stable"]').first().click();
  await page.getByRole('heading', { name: '@popmatch/stable' }).waitFor();
  expect(faults).toEqual([]);
});

test('a search for a word finds the glossary before the API reference', async () => {
  const { page } = await site.visit('/concepts.html');
  await page.waitForFunction(() => document.querySelector('#app').__vue_app__);
  await page.getByRole('button', { name: 'Search' }).click();
  await page.locator('#localsearch-input').fill('witness');
  const first = page.locator('.VPLocalSearchBox a.result').first();
  expect(await first.getAttribute('href')).toContain('/glossary');
});

test('the references are generated from the product', () => {
  const textOf = (path) => htmlOf(path).replaceAll(/<[^>]*>/g, '');
  expect(textOf('/cli.html')).toContain('Usage: popmatch solve');
  expect(textOf('/cli.html').match(/--name-column &lt;/g)).toHaveLength(1);
  expect(textOf('/api/popmatch.html')).toMatch(/function solve\(\s*input: InstanceInput/);
});

test('no file holds the path of the clone', () => {
  const files = readdirSync(site.folder, { recursive: true }).filter((file) =>
    /\.(html|js|css|svg)$/.test(file),
  );
  expect(files.filter((file) => htmlOf(file).includes(join(ROOT, 'packages')))).toEqual([]);
});
