// Everything that the manual, the READMEs and the doc comments show is run here.
// With UPDATE_DOCS=1, output that a page shows in full is replaced by the real output.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { blocksOfComments, blocksOfPage } from '../../../tooling/testkit/src/snippets/blocks.js';
import { runCode } from '../../../tooling/testkit/src/snippets/code.js';
import {
  commandFault,
  commandsOf,
  runCommand,
} from '../../../tooling/testkit/src/snippets/commands.js';
import { exists, filesIn, LIBRARIES, loadLibraries, nameOf, read, ROOT } from './repository.js';

const MAIN = join(ROOT, 'apps/cli/dist/main.js');
const READMES = [...LIBRARIES, 'apps/cli'].map((folder) => `${folder}/README.md`);
const PAGES = ['README.md', ...READMES, ...filesIn('apps/docs', '.md')].filter(exists);
const modules = await loadLibraries();

const isCode = ({ language }) => ['ts', 'js', 'typescript', 'javascript'].includes(language);
const isShell = ({ language }) => ['sh', 'bash', 'shell', 'console'].includes(language);

function scratchFolder(onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), 'popmatch-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  return folder;
}

/** A block with a file's name creates that file, or must agree with it if it is there. */
function provideFile({ file, text }, folder) {
  const path = join(folder, file);
  if (!existsSync(path)) return writeFileSync(path, text);
  const parse = file.endsWith('.json') ? JSON.parse : (content) => content.trim().split(/\r?\n/);
  expect(parse(text), file).toEqual(parse(readFileSync(path, 'utf8')));
}

function update(page, { text, shown }, { stdout, stderr }) {
  const before = [text, ...shown].join('\n').trimEnd();
  const after = `${text}\n${(stdout || stderr).trimEnd()}`;
  writeFileSync(
    join(ROOT, page),
    read(page).replace(before, () => after),
  );
}

async function runPage(page, blocks, folder) {
  const faults = [];
  for (const block of blocks) {
    if (block.file && !isCode(block)) provideFile(block, folder);
    for (const command of isShell(block) ? commandsOf(block) : []) {
      const run = await runCommand(command, MAIN, folder);
      const fault = commandFault(command, run);
      if (fault) faults.push(fault);
      const isInFull =
        command.shown.length > 0 && !command.shown.some((line) => line.trim() === '...');
      if (fault && isInFull && process.env.UPDATE_DOCS) update(page, command, run);
    }
  }
  if (faults.length > 0) throw new Error(faults.join('\n'));
  const start = process.cwd();
  process.chdir(folder);
  await runCode(blocks.filter(isCode), modules).finally(() => process.chdir(start));
}

describe('pages', () => {
  const pages = PAGES.map((page) => [page, blocksOfPage(read(page))]);
  const runnable = pages.filter(([, blocks]) =>
    blocks.some((block) => isCode(block) || isShell(block)),
  );

  test.for(runnable)('%s', async ([page, blocks], { onTestFinished }) => {
    await runPage(
      page,
      blocks.filter(({ excuse }) => !excuse),
      scratchFolder(onTestFinished),
    );
  });

  test('few blocks are excused from running', () => {
    const excused = pages.flatMap(([, blocks]) => blocks.filter(({ excuse }) => excuse));
    expect(excused.length).toBeLessThanOrEqual(5);
  });

  test.each(READMES)('%s has an example that shows its result', (page) => {
    expect(read(page)).toMatch(/\/\/ => |```console/);
  });
});

describe.each(LIBRARIES)('doc comments of %s', async (folder) => {
  const others = filesIn(`${folder}/src`, '.ts').filter((file) =>
    /src\/(internal|text\.)/.test(file),
  );
  const own = Object.assign(
    { ...modules[nameOf(folder)] },
    ...(await Promise.all(others.map((file) => import(join(ROOT, file))))),
  );
  const examples = filesIn(`${folder}/src`, '.ts').flatMap((file) =>
    blocksOfComments(read(file)).map((block) => [`${file}:${block.line}`, block]),
  );

  test.each(examples)('%s', (_, block) => runCode([block], { ...modules, own }));

  test('each @example is fenced', () => {
    const tags = filesIn(`${folder}/src`, '.ts').flatMap(
      (file) => read(file).match(/\* @example/g) ?? [],
    );
    expect(examples.length).toBeGreaterThanOrEqual(tags.length);
  });
});

describe('the runner refuses', () => {
  const fenced = (language, text) => blocksOfPage(`\`\`\`${language}\n${text}\n\`\`\`\n`);

  test.each([
    ['a wrong value', '[1, 2].length; // => 3', /Line 2/],
    ['a wrong value on the next line', '[1, 2];\n// => [2, 1]', /Line 2/],
    ['an arrow that is not reached', 'if (false) {\n1; // => 1\n}', /never reached/],
    ['an import that is not exported', "import { slove } from 'popmatch';", /does not export/],
    ['a missing import', "import { check } from 'popmatch';\nsolve;", /not defined/],
  ])('%s', (_, text, message) =>
    expect(runCode(fenced('ts', text), modules)).rejects.toThrow(message),
  );

  test.each([
    ['a wrong exit code', '$ popmatch solve missing.json', /exits with 2, not 0/],
    ['wrong output', '$ echo one\ntwo', /does not print/],
    ['output with a line left out', "$ printf 'a\\nb\\nc\\n'\na\nc", /does not print/],
    ['wrong output after dots', "$ printf 'a\\nb\\n'\n...\na", /does not print/],
  ])('%s', async (_, text, message) => {
    const [command] = commandsOf(fenced('console', text)[0]);
    expect(commandFault(command, await runCommand(command, MAIN, ROOT))).toMatch(message);
  });
});
