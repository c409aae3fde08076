// What the manual's tables say about the code.
import { solve } from 'popmatch';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { codeIn, exists, filesIn, LIBRARIES, loadLibraries, read, rowsOf } from './repository.js';

const sectionOf = (page, heading) =>
  read(`apps/docs/${page}`)
    .split(/^## /m)
    .find((text) => text.startsWith(heading));

describe('the table from paper to code', async () => {
  const exported = Object.assign({}, ...Object.values(await loadLibraries()));
  const page = read('apps/docs/paper.md');
  const rows = rowsOf(page.slice(page.indexOf('## Sections 1')));
  const upTo = (last, prefix) => Array.from({ length: last }, (_, at) => `${prefix}${at + 1}`);

  test.each(rows)('%s names functions and tests that exist', (...cells) => {
    const [functions, tests] = cells.slice(-2).map(codeIn);
    expect(Math.min(functions.length, tests.length)).toBeGreaterThan(0);
    for (const name of functions) expect(exported[name], name).toBeTypeOf('function');
    const files = tests.map((name) => `packages/${name.replace('/', '/test/')}.test.ts`);
    expect(files.filter((file) => !exists(file))).toEqual([]);
  });

  test('has every numbered statement', () => {
    const statements = [
      ...upTo(6, 'Definition '),
      ...upTo(17, 'Lemma '),
      ...upTo(3, 'Proposition '),
      ...upTo(2, 'Corollary '),
      ...upTo(2, 'Algorithm '),
      ...Object.entries({ 2: 4, 3: 2, 4: 6, 5: 4, 6: 1 }).flatMap(([section, last]) =>
        upTo(last, `Theorem ${section}.`),
      ),
    ];
    expect(rows.flatMap(([names]) => names.split(', '))).toEqual(
      expect.arrayContaining(statements),
    );
  });
});

test('each path that a page names exists', () => {
  const paths = filesIn('apps/docs', '.md').flatMap(
    (page) => read(page).match(/(?<=`)(packages|apps|tooling|examples)\/[\w./-]+(?=`)/g) ?? [],
  );
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.filter((path) => !exists(path))).toEqual([]);
});

test.each([
  ['Result JSON', 'result/result.ts', 'Result'],
  ['Proof fields', 'result/result.ts', 'ProofObject'],
  ['Check JSON', 'check/check-result.ts', 'CheckResult'],
  ['How the input was read', 'result/reading.ts', 'Reading'],
])('%s has every field', (heading, file, type) => {
  const source = ts.createSourceFile(
    file,
    read(`packages/popmatch/src/${file}`),
    ts.ScriptTarget.Latest,
  );
  const fields = source.statements
    .find(({ name }) => name?.text === type)
    .members.map(({ name }) => name.text);
  const listed = rowsOf(sectionOf('results.md', heading)).flatMap(([names]) => codeIn(names));
  expect(listed).toEqual(expect.arrayContaining(fields));
});

test('a short list gets Ann her first choice, as the concepts page says', async () => {
  const market = JSON.parse(read('examples/projects.json'));
  expect((await solve(market)).pairs).toContainEqual(['Ann', 'Y']);
  market.groups.students.Ann = ['X'];
  expect((await solve(market)).pairs).toContainEqual(['Ann', 'X']);
});

test('no library names a flag of the CLI', () => {
  const textsIn = (node) =>
    ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)
      ? [node.text]
      : node.getChildren().flatMap(textsIn);
  const texts = LIBRARIES.flatMap((folder) => filesIn(`${folder}/src`, '.ts'))
    .filter((file) => read(file).includes('--'))
    .flatMap((file) =>
      textsIn(ts.createSourceFile(file, read(file), ts.ScriptTarget.Latest, true)),
    );
  expect(texts.length).toBeGreaterThan(50);
  // The report's style sheet has custom properties, which end in a colon.
  expect(texts.filter((text) => /(^|\s)--[a-z-]+(?![\w:-])/.test(text))).toEqual([]);
});
