// The fixtures were saved by LibreOffice Calc. `slots` has a merged title, times and a date as names,
// a merged capacity, formulas, an error in a column of no use, a hidden sheet and a sheet of notes.
// `broken` has errors in a choice and in a capacity. `hidden` has hidden and filtered rows and columns.
import { readFileSync } from 'node:fs';
import { generate, preferencesFromObject } from '@popmatch/graph-core';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { inspect, writePreferences } from '../src/index.js';
import { toWorkbook } from '../src/tables/write-xlsx.js';
import { joined, listsIn, outline, read, refusal, source } from './support.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

describe.each(['xlsx', 'ods', 'xls'])('.%s', (extension) => {
  test('is read as the sheets show it', async () => {
    const { preferences, notes, warnings } = await read(fixture(`slots.${extension}`));
    expect(outline(preferences)).toEqual([
      ['Zoë: 08:30 > 09:10', 'Ravi: 09:10', 'Wen: 5 Mar > 08:30'],
      ['08:30*2:', '09:10*2:', '5 Mar*3:'],
    ]);
    expect(notes.join('\n')).toMatch(
      /Ignored "Check"[^]*merged.*B2:B3[^]*"Notes"[^]*"Last year".*hidden/,
    );
    expect(warnings).toEqual([expect.stringMatching(/Skipped "Total" in row 5/)]);
  });

  test('has its hidden rows and columns read, with a warning of those that count', async () => {
    const { preferences, warnings } = await read(fixture(`hidden.${extension}`));
    expect(outline(preferences)[0][1]).toBe('Bram: Judo > Clay');
    expect(warnings.join('\n')).toMatch(/2 hidden rows.*: 3, 5\..*\n.*1 hidden column.*: C\./);
  });

  test('has its error cells named, and they can be typed over', async () => {
    const bytes = fixture(`broken.${extension}`);
    expect(await refusal(read(bytes))).toMatch(
      /"Answers", row 4, column 3: The cell C4 shows the error "#N\/A".*\n.*"Slots".*B4.*"#DIV\/0!"/,
    );
    const edits = [
      { file: 'input', sheet: 'Answers', line: 4, column: 3, text: '08:30' },
      { file: 'input', sheet: 'Slots', line: 4, column: 2, text: '4' },
    ];
    const lists = await listsIn(bytes, { edits });
    expect([lists[0][1], lists[1][2]]).toEqual(['Ravi: 09:10 > 08:30', '5 Mar*4:']);
    expect((await inspect([source(bytes)])).tables[0].rows[1].cells).toEqual([
      'Ravi',
      '09:10',
      '#N/A',
    ]);
  });
});

const withSheet = (bytes, number, change) => {
  const [parts, path] = [unzipSync(bytes), `xl/worksheets/sheet${number}.xml`];
  return zipSync({ ...parts, [path]: strToU8(change(strFromU8(parts[path]))) });
};

test('a formula without a value is refused, with the advice to save the file', async () => {
  const bytes = withSheet(fixture('slots.xlsx'), 3, (xml) => xml.replace('</f><v>3</v>', '</f>'));
  expect(await refusal(read(bytes))).toMatch(/B4 has a formula, but no value. Open the file/);
});

test('a hidden sheet is read when it is named', async () => {
  const lists = await listsIn(fixture('slots.xlsx'), { sheets: ['Last year'] });
  expect(lists).toEqual([['Omar: Zoë'], ['Zoë:']]);
});

test('what is written is read, however far its cells span', async () => {
  const preferences = generate({
    model: 'complete',
    agents: 4500,
    receivers: 1,
    capacity: 900,
    seed: 1,
  });
  const { chunks } = await writePreferences(preferences, 'choices', 'xlsx');
  expect(await listsIn(joined(chunks))).toEqual(outline(preferences));
});

test("Excel's limits on cells and on the names of sheets hold in what is written", async () => {
  const names = Array.from({ length: 40 }, (_, at) => `${'x'.repeat(900)}${at}`);
  const tied = preferencesFromObject({ groups: { people: { Ann: [names] }, places: names } });
  expect(await refusal(writePreferences(tied, 'choices', 'xlsx'))).toMatch(
    /TOO_LARGE.*32,767 characters/,
  );
  const book = unzipSync(toWorkbook(tied, [[`R&D: "${'y'.repeat(40)}`, function* () {}]]));
  expect(strFromU8(book['xl/workbook.xml'])).toContain(`name="R&#38;D &quot;${'y'.repeat(26)}"`);
});

test('a hidden row is told in a workbook that has no theme', async () => {
  const stated = preferencesFromObject({ groups: { roommates: { Ann: ['Bo'], Bo: ['Ann'] } } });
  const bytes = joined((await writePreferences(stated, 'choices', 'xlsx')).chunks);
  const hidden = withSheet(bytes, 1, (xml) => xml.replace('<row r="3"', '<row r="3" hidden="1"'));
  expect((await read(hidden)).warnings.join()).toMatch('1 hidden row');
});
