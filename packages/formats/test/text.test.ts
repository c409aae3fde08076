import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readJson } from '../src/index.js';
import { listsIn, read, refusal, source } from './support.js';

describe('instance JSON', () => {
  test('keeps the order of keys, and takes any name', async () => {
    const text = String.raw`{"capacities":{"b":{"1":2}},"groups":{"a":{"2":[1.0],"1":[["李",1]],"__proto__":["\u674e"]},"b":{"1":[1,"2"],"李":["__proto__"]}}}`;
    expect(await listsIn(text)).toEqual([
      ['2: 1', '1: 李 = 1', '__proto__: 李'],
      ['1*2: 1 > 2', '李: __proto__'],
    ]);
  });

  test('names that share a long prefix or differ by a NUL stay apart', async () => {
    const names = [
      ...Array.from({ length: 3000 }, (_, at) => 'x'.repeat(at % 12 ? at % 12 : 200) + at),
      'a',
      '\0a',
      'a\0',
      '',
    ];
    const lists = Object.fromEntries(names.map((name, at) => [name, [names.at(at - 1)]]));
    const { preferences } = await read(JSON.stringify({ groups: { lists } }));
    expect([...preferences.choices].map(preferences.nameOf)).toEqual(
      names.map((_, at) => names.at(at - 1)),
    );
  });

  test.each([
    ['{"groups":{"a":{"X":[],\n"X":[]}}}', /DUPLICATE_AGENT.*line 1 and on line 2/],
    ['{"groups":{},"groups":{}}', /"groups" comes twice/],
    ['{"groups":{"a":{"X":["x"]}}}', /UNKNOWN_AGENT/],
    ['{"groups":{"a":{\n"X":["X",]}}}', /SYNTAX input, line 2, column 10/],
    ['{"group":{}}', /"group" is unknown/],
    ['{"version":2,"groups":{}}', /UNSUPPORTED/],
    ['{"groups":{"a":{"X":[]}},"capacities":{"a":{"X":-1}}}', /INVALID_CAPACITY/],
    ['{"groups":{"a":{"X":[]}},"capacities":{"a":{"X":1,"X":2}}}', /two capacities/],
    ['{"groups":{"a":{"X":[]}},"costs":[["X","X",1e999]]}', /finite/],
    [`{"constraints":${'['.repeat(1e5)}`, /TOO_LARGE.*64 levels/],
    [`{"groups":{"a":{"${'x'.repeat(1001)}":[]}}}`, /TOO_LARGE input, line 1.*1,000 bytes/],
  ])('refusal %#', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });

  test('readJson keeps __proto__ as a key', () => {
    expect(Object.keys(readJson(source('{"__proto__":{"a":1}}')))).toEqual(['__proto__']);
  });
});

describe('GraphMatching', () => {
  const text = (quota, list = 'a : (a, b) ;') =>
    `# a comment\n@PartitionA a, c; @End\n@PartitionB a ${quota}, b; @End\n@PreferenceListsA\n${list} @End @PreferenceListsB b: a; a: ; @End`;

  test('capacities, ties, and lists that are empty or missing', async () => {
    expect(await listsIn(text('(0, 2)'))).toEqual([
      ['a: a = b', 'c:'],
      ['a*2:', 'b: a'],
    ]);
  });

  test.each([
    [text('(3, 2)'), /"a" has a minimum of 3, above its capacity of 2/],
    [text('', 'a: b;\na: a;'), /two lists, on line 5 and on line 6/],
    [text('', 'a: c;'), /line 5: "c" is not in the group "B"/],
    [text('', 'a: a b;'), /SYNTAX.*line 5, column 6/],
    [text('').slice(0, -5), /end of the file/],
  ])('refusal %#', async (content, message) => {
    expect(await refusal(read(content))).toMatch(message);
  });
});

describe('numeric text', () => {
  const HOSPITALS = [['1: 1', '2: 1'], ['1*2: 2 = 1']];

  test.each([
    ['2 1\n1: 1\n2: 1\n1: 2: (2 1)\n', HOSPITALS],
    ['2 1\n1: 1\n2: 1\n1: 0: 2: (2 1)\n', HOSPITALS],
    ['2 1\r\n1 1\r\n2 1\r\n\r\n1 2 (2 1)', HOSPITALS],
    ['0\n2\n1\n1 (1)\n2 (1)\n1 2 (2 1)\n', HOSPITALS],
    ['2 1\n1 1\n2 1\n1 2 1\n', [['1: 1', '2: 1'], ['1: 2 > 1']]],
    ['1\n1 1\n1 1\n', [['1: 1'], ['1: 1']]],
    ['3\n1 3 2\n2 1\n3 1\n', [['1: 3 > 2', '2: 1', '3: 1']]],
  ])('%j', async (text, lists) => {
    expect(await listsIn(text)).toEqual(lists);
  });

  test('a number that may be a capacity or a choice needs a flag', async () => {
    const text = '2 1\n1 1\n2\n1 1 2\n';
    expect(await refusal(read(text))).toMatch(/--from glasgow-hr.*--from glasgow-sm/);
    expect((await listsIn(text, { from: 'glasgow-hr' }))[1]).toEqual(['1: 2']);
    expect((await listsIn(text, { from: 'glasgow-sm' }))[1]).toEqual(['1: 1 > 2']);
  });

  test.each([
    ['1000000000 1000000000\n1 1\n', /TOO_LARGE/],
    ['5000000 5000000\n1 1\n', /promises 10000000 agents/],
    ['1 1 1\n1 1\n1 1 2\n1 1 1\n', /line 3: The lecturer "2" has no line/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

describe('lines', () => {
  test.each([
    ['Ann: Bo cy\n# comment\nBo: ann\nCy:', [['Ann: Bo > Cy', 'Bo: Ann', 'Cy:']]],
    [
      'Ann: Lab X Lab Y\n\nLab X (2): Ann\nLab Y: -',
      [['Ann: Lab X > Lab Y'], ['Lab X*2: Ann', 'Lab Y:']],
    ],
    ['[men]\n1: (1, 0)\n\n[women]\n1: 1\n0: 1', [['1: 1 = 0'], ['1: 1', '0: 1']]],
    ['A: B\nB: A\n\nC: A', [['A: B', 'B: A', 'C: A']]],
  ])('%j', async (text, lists) => {
    expect(await listsIn(text)).toEqual(lists);
  });

  test('a file for each side names the groups', async () => {
    const { preferences } = await read({ 'in/men.txt': 'A: X', 'in/women_prefs.txt': 'X: A' });
    expect(preferences.groups.map(({ name }) => name)).toEqual(['men', 'women']);
  });

  test('refusals', async () => {
    expect(await refusal(read('Ann: Bob\nBo: Ann'))).toMatch(/line 1: "Bob".*"Bo"/);
    expect(await refusal(read('A: (B\nB: A'))).toMatch(/brackets/);
  });
});

test.each([
  [gzipSync('a: b\nb: a'), /compressed with gzip. Unpack it first/],
  [Buffer.from('%PDF-1.7\n'), /is a PDF/],
  [Uint8Array.of(0x89, 1, 2, 3, 4, 5, 6, 7, 8, 0, 0, 9), /is binary/],
])(
  'a file that is no text is refused as what it is, with no other remark',
  async (bytes, message) => {
    const remarks = [];
    expect(await refusal(read(bytes, { onRemark: (remark) => remarks.push(remark) }))).toMatch(
      message,
    );
    expect(remarks).toEqual([]);
  },
);
