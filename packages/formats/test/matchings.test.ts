import {
  buildInstance,
  matchingFromPairs,
  namedPairs,
  preferencesFromObject,
} from '@popmatch/graph-core';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/universal';
import { readMatching, writeAssignment } from '../src/index.js';
import { joined, listsIn, read, refusal, source } from './support.js';

const build = (object) => buildInstance(preferencesFromObject(object));
const market = build({
  groups: {
    students: { Ann: ['Y', 'X'], '=SUM(A1)': ['X'], 'Cy\x1b': ['X'] },
    labs: { X: ['=SUM(A1)', 'Cy\x1b', 'Ann'], Y: ['Ann'] },
  },
  capacities: { labs: { X: 3 } },
});
const pairsIn = async (content, instance = market) =>
  namedPairs(instance, await readMatching(source(content), instance));

describe('assignments', () => {
  const matching = matchingFromPairs(market, [0, 3, 1, 3]);

  test('have every agent, with formulas and control characters made harmless', async () => {
    expect(joined(await writeAssignment(market, matching, 'csv')).toString())
      .toBe(String.raw`group,name,partner,rank
students,Ann,X,2
students,'=SUM(A1),X,1
students,Cy\u001b,,
labs,X,'=SUM(A1),1
labs,X,Ann,3
labs,Y,,
`);
  });

  test.each(['csv', 'tsv', 'xlsx'])('are read back from %s', async (container) => {
    for (const written of [matching, matchingFromPairs(market, [2, 3]), new Int32Array(0)]) {
      const bytes = joined(await writeAssignment(market, written, container));
      expect(await readMatching(source(bytes), market)).toEqual(written);
    }
  });

  test('hold no formula in a workbook', async () => {
    const parts = Object.values(unzipSync(joined(await writeAssignment(market, matching, 'xlsx'))));
    const xml = parts.map((part) => strFromU8(part)).join('');
    expect([xml.includes('=SUM(A1)'), xml.includes('<f>')]).toEqual([true, false]);
  });
});

describe('matching files', () => {
  test.each([
    '{"status":"found","rival":{"pairs":[]},"pairs":[["Ann","Y"]]}',
    '[["Y","Ann"]]',
    'ann,y',
    'Plan B\nlab;student\nY;Ann\nX;-',
    'student,note,lab\nAnn,keen,Y\n=SUM(A1),,unmatched',
    'Ann,Y,1\n',
  ])('%j', async (text) => {
    expect(await pairsIn(text)).toEqual([['Ann', 'Y']]);
  });

  test('with the same names in both groups, the first column is the first group unless headed otherwise', async () => {
    const lists = { 1: [1, 2], 2: [1, 2] };
    const same = build({ groups: { men: lists, women: lists } });
    expect(await pairsIn('1.0,2,1', same)).toEqual([['1', '2']]);
    expect(await pairsIn('women,men\n1,2', same)).toEqual([['2', '1']]);
  });

  test('roommates may be listed from both sides', async () => {
    expect(await pairsIn('A,B\nB,A', build({ groups: { all: { A: ['B'], B: ['A'] } } }))).toEqual([
      ['A', 'B'],
    ]);
  });

  test.each([
    ['student,lab\nAnne,Y', /row 2: "Anne".*nearest name is "Ann"/],
    ['Ann,X\nAnn,Y', /row 2.*capacity of 1/],
    ['group,name,partner\nstudents,Ann,Y\nlabs,Y,', /no row of "Y" says so/],
    ['{"status":"none"}', /no field "pairs"/],
    ['Ann Y', /"Ann Y" is not in/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(pairsIn(text))).toMatch(message);
  });
});

describe('workbooks', () => {
  const workbook = async (sheets) => {
    const blob = await writeWorkbook(
      Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })),
    ).toBlob();
    return new Uint8Array(await blob.arrayBuffer());
  };
  const SHEETS = {
    students: [['Choices for spring'], [null], ['name', 'choice 1'], [1, 'Lab\nX']],
    labs: [
      ['name', 'choice 1'],
      ['Lab X', '1.0'],
    ],
    Capacities: [
      ['lab', 'seats'],
      ['Lab X', 4],
    ],
  };

  test('a sheet for each side, and one of capacities', async () => {
    expect(await listsIn(await workbook(SHEETS))).toEqual([['1: Lab X'], ['Lab X*4: 1']]);
  });

  test('other sheets are named as unused, and --sheets gives the order of the groups', async () => {
    const bytes = await workbook({ notes: [['hello']], ...SHEETS });
    expect((await read(bytes)).notes.join()).toMatch(/Ignored sheet "notes"/);
    expect((await listsIn(bytes, { sheets: ['Labs', 'students'] }))[1]).toEqual(['1: Lab X']);
  });

  test('sizes past the limits are refused before unpacking', async () => {
    const parts = unzipSync(await workbook(SHEETS));
    const path = 'xl/worksheets/sheet2.xml';
    const merge = '</sheetData><mergeCells><mergeCell ref="A2:XFD1048576"/></mergeCells>';
    const xml = strFromU8(parts['xl/worksheets/sheet3.xml']).replace(
      '</sheetData>',
      merge.replace('A2', 'B2'),
    );
    expect(await refusal(read(zipSync({ ...parts, [path]: strToU8(xml) })))).toMatch(
      /TOO_LARGE.*cells/,
    );
    const claimed = Buffer.from(zipSync(parts, { level: 0 }));
    claimed.writeUInt32LE(4e9, claimed.indexOf('PK\x01\x02') + 24);
    expect(await refusal(read(claimed))).toMatch(/TOO_LARGE.*unpacks/);
    expect(await refusal(read(zipSync({ 'a.txt': strToU8('x') })))).toMatch(/not a readable .xlsx/);
  });
});
