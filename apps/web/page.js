// Joins the scripts and the style into the one file that is the app.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Takes a built script out of `dist`. HTML would end the element at `</script`, or get lost at `<!--`. */
function takeScript(name) {
  const path = `dist/${name}.global.js`;
  const text = readFileSync(path, 'utf8').replace(/<(?=\/?script|!--)/gi, '\\x3C');
  rmSync(path);
  return text;
}

const asHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export function writePage(licences) {
  // HiGHS is only text in the worker, until a search asks for it.
  const highs = `const HIGHS_SCRIPT = ${JSON.stringify(takeScript('highs'))};`;
  const [page, worker] = [takeScript('page'), highs + takeScript('worker')];
  const style = readdirSync('src/styles')
    .sort()
    .map((name) => readFileSync(`src/styles/${name}`, 'utf8'))
    .join('');
  // Students' data may not leave the machine: the page can run its own code, and reach nothing.
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(page)} 'wasm-unsafe-eval'`,
    'worker-src blob:',
    `style-src ${hashOf(style)}`,
    'img-src data:',
    "form-action 'none'",
    "base-uri 'none'",
  ].join('; ');
  const icon = readFileSync('src/icon.svg').toString('base64');
  writeFileSync(
    'dist/popmatch.html',
    `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>popmatch</title>
<link rel="icon" href="data:image/svg+xml;base64,${icon}">
<style>${style}</style>
</head>
<body>
<div id="app"></div>
<aside class="licences" aria-label="Licences"><details><summary>Licences</summary><pre>${asHtml(licences)}</pre></details></aside>
<noscript>popmatch needs JavaScript. It runs on this computer alone.</noscript>
<script type="text/plain" id="worker">${worker}</script>
<script>${page}</script>
</body>
</html>
`,
  );
}
