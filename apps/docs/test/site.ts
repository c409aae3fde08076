// The built site on a loopback port, and a Chromium to visit it.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';
import { chromium } from 'playwright-core';
import { CHROMIUM } from '../../../tooling/scripts/chromium.js';
import { buildSite } from './build-site.js';

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

/** Serves files as a plain static host does, with no special headers. */
async function serve(folder) {
  const server = createServer(async (request, response) => {
    const path = normalize(decodeURIComponent(new URL(request.url, 'http://site').pathname));
    for (const file of [path, `${path}.html`, join(path, 'index.html')]) {
      const body = await readFile(join(folder, file)).catch(() => null);
      if (!body) continue;
      response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'text/plain' }).end(body);
      return;
    }
    // Browsers ask for this icon unbidden.
    response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return server;
}

/**
 * Builds the site unless this run already has, and serves it. `visit(path, options)` opens a page
 * in a fresh context with Playwright's options. Its `faults` collect uncaught errors, errors on the
 * console, failed requests and requests to any other origin; `requests` has every URL, the workers' too.
 */
export async function startSite() {
  const folder = await buildSite();
  const server = await serve(folder);
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await chromium.launch(CHROMIUM);

  async function visit(path, options = {}) {
    const context = await browser.newContext(options);
    const [faults, requests] = [[], []];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('response', (response) => {
      if (response.status() >= 400) faults.push(`${response.status()} ${response.url()}`);
    });
    context.on('request', (request) => {
      const url = new URL(request.url());
      requests.push(url.href);
      if (url.protocol !== 'data:' && url.origin !== origin) faults.push(`Left the site: ${url}`);
    });
    const page = await context.newPage();
    await page.goto(origin + path);
    return { page, faults, requests };
  }

  async function close() {
    await browser.close();
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }

  return { folder, origin, visit, close };
}
