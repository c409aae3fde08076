// The scanners take several bytes at a time where they can. Here they meet every length and neighbour.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../src/bytes/text.js';
import { hash } from '../src/names/name-key.js';
import { NameTable } from '../src/names/name-table.js';
import { SymbolList } from '../src/names/symbol-list.js';
import { DelimitedRows } from '../src/tables/delimited-rows.js';
import { listsIn, read, refusal } from './support.js';

const textOf = (letters: string, minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength, size: 'max' });

test('each spelling has one symbol, whether it is looked up alone or in a batch', () => {
  const mentions = fc.array(fc.tuple(textOf('a\0é', 0, 10), fc.integer({ min: 0, max: 30 })), {
    maxLength: 1500,
    size: 'max',
  });
  const property = fc.property(mentions, (mentioned) => {
    const names = new NameTable();
    const list = new SymbolList(names);
    const bytes = encode(mentioned.map(([name]) => name).join(''));
    let start = 0;
    for (const [name, lot] of mentioned) {
      const end = start + encode(name).length;
      if (lot > 0) list.pushSpelling(bytes, start, end);
      else list.push(names.intern(bytes, start, end));
      start = end;
    }
    const spellings = mentioned.map(([name]) => name);
    expect(Array.from(list.take(), (symbol) => names.text(symbol))).toEqual(spellings);
    expect(names.count).toBe(new Set(spellings).size);
  });
  fc.assert(property, { numRuns: 60 });
});

test('long names stay apart when their hashes are the same', () => {
  const byHash = new Map<number, string>();
  let twins: string[] = [];
  for (let number = 0; twins.length === 0; number++) {
    const name = `student ${number} of ${(number * 7919) % 1000003}`;
    const key = hash(encode(name), 0, name.length);
    if (byHash.has(key)) twins = [byHash.get(key), name];
    byHash.set(key, name);
  }
  const list = new SymbolList(new NameTable());
  for (const name of [...twins, ...twins]) list.pushSpelling(encode(name), 0, name.length);
  expect([...list.take()]).toEqual([0, 1, 0, 1]);
});

test("GraphMatching's names end at its punctuation, and at nothing else", async () => {
  const names = fc.uniqueArray(textOf('a09-./!"$\'*+<=>?A~\x7fé€', 1, 10), { minLength: 1 });
  const gaps = fc.constantFrom(',', ', ', ',  ', ' , ', ',\n', ',#x\n', '\t,\t');
  const property = fc.asyncProperty(
    names,
    gaps,
    fc.constantFrom(';', ' ;'),
    async (all, gap, end) => {
      const list = `${all.join(gap)}${end}`;
      const text = [
        `@PartitionA ${list}@End @PartitionB x;@End`,
        `@PreferenceListsA ${all.map((name) => `${name}:x;`).join('')}@End`,
        `@PreferenceListsB x:${list}@End`,
      ].join('\n');
      expect(await listsIn(text)).toEqual([
        all.map((name) => `${name}: x`),
        [`x: ${all.join(' > ')}`],
      ]);
    },
  );
  await fc.assert(property, { numRuns: 400 });
});

test("GraphMatching's capacities and repeats belong to the right name of a long line", async () => {
  const text = (partition) =>
    `@PartitionA a; @End\n@PartitionB\n${partition}; @End\n@PreferenceListsA @End @PreferenceListsB @End`;
  expect((await listsIn(text('p, q, r (2), s, a_longer_name (3), t')))[1]).toEqual([
    'p:',
    'q:',
    'r*2:',
    's:',
    'a_longer_name*3:',
    't:',
  ]);
  expect(await refusal(read(text('p, q, r,\ns, q, t,\nu')))).toMatch(
    /"q" is declared twice, on line 3 and on line 4/,
  );
});

test('cells without quotes are the trimmed text between the delimiters', () => {
  const lines = fc.array(fc.array(textOf('ab à\u00a0!\x01', 0, 4), { maxLength: 12 }));
  const [delimiters, breaks] = [fc.constantFrom(',', '\t'), fc.constantFrom('\n', '\r\n', '\r')];
  const property = fc.property(lines, delimiters, breaks, (table, delimiter, lineBreak) => {
    const bytes = encode(table.map((cells) => cells.join(delimiter)).join(lineBreak));
    const rows = new DelimitedRows({ file: 'input', bytes }, delimiter.charCodeAt(0));
    for (const cells of table) {
      const trimmed = cells.map((cell) => cell.replace(/^[^abà!]+|[^abà!]+$/g, ''));
      const filled = trimmed.slice(0, trimmed.findLastIndex((cell) => cell !== '') + 1);
      if (filled.length === 0) continue;
      expect([rows.next(), rows.allCells(), rows.cellCount]).toEqual([true, filled, cells.length]);
    }
    expect(rows.next()).toBe(false);
  });
  fc.assert(property, { numRuns: 500 });
});
