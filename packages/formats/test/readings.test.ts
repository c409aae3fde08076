// Tables that could be read in several ways, and what is said about them.
import { describe, expect, test } from 'vitest';
import { inspect, withFix } from '../src/index.js';
import { listsIn, read, refusal, source } from './support.js';

const MARKET = [
  ['Ann: X1 > Y1', 'Bo: Y1'],
  ['X1: Ann', 'Y1: Bo > Ann'],
];

describe('the cells decide', () => {
  test.each([
    [
      'a stray preference',
      'group,name,Choice 1,Choice 2,Food preference\na,Ann,X1,Y1,Veg\na,Bo,Y1,,Any\nb,X1,Ann,,Any\nb,Y1,Bo,Ann,Veg',
    ],
    [
      'a second series that names nobody',
      'group,name,Priority 1,Priority 2,Wish 1,Wish 2\na,Ann,Pay,Fun,X1,Y1\na,Bo,Fun,Pay,Y1,\nb,X1,Pay,,Ann,\nb,Y1,Fun,Pay,Bo,Ann',
    ],
    [
      'a series for each side',
      'group,name,Lab choice 1,Lab choice 2,Student choice 1,Student choice 2\na,Ann,X1,Y1,,\na,Bo,Y1,,,\nb,X1,,,Ann,\nb,Y1,,,Bo,Ann',
    ],
    [
      'names that are chosen by their codes',
      {
        a: 'name,choice 1,choice 2\nAnn,X1,Y1\nBo,Y1,',
        b: 'name,code,choice 1,choice 2\nOptics,X1,Ann,\nSoil,Y1,Bo,Ann',
      },
    ],
    [
      'a header in unknown words',
      {
        a: 'Kuka,Ensin,Sitten\nAnn,X1,Y1\nBo,Y1,',
        b: 'Missä,Ensin,Sitten\nX1,Ann,\nY1,Bo,Ann',
      },
    ],
    [
      'a fence around it',
      '```csv\ngroup,name,choice 1,choice 2\na,Ann,X1,Y1\na,Bo,Y1\nb,X1,Ann\nb,Y1,Bo,Ann\n```',
    ],
    [
      'a header that comes again',
      'group,name,choice 1,choice 2\na,Ann,X1,Y1\na,Bo,Y1\ngroup,name,choice 1,choice 2\nb,X1,Ann\nb,Y1,Bo,Ann',
    ],
    ['spaces between cells', { a: 'Ann  X1 Y1\nBo Y1', b: 'X1 Ann\nY1 Bo "Ann"' }],
    ['both ranks in a cell', ',X1,Y1\nAnn,1/1,2/2\nBo,,1/1', 'ranks'],
    [
      'both ranks in a row',
      "student,lab,lab's rank,student's rank\nAnn,X1,1,1\nAnn,Y1,2,2\nBo,Y1,1,1",
    ],
    [
      'rows of totals in grids',
      {
        a: 'name,X1,Y1,Total\nAnn,1,2,3\nBo,,1,1\nTotal,1,3,4',
        b: 'name,Ann,Bo\nX1,1,\nY1,2,1\nSum,3,1',
      },
      'ranks',
    ],
    [
      'a row of totals among pairs',
      'group,agent,candidate,rank\na,Ann,X1,1\na,Ann,Y1,2\na,Bo,Y1,1\nSubtotal,,,4\nb,X1,Ann,1\nb,Y1,Bo,1\nb,Y1,Ann,2',
    ],
  ])('%s', async (_, files, from?) => {
    expect(await listsIn(files, { from })).toEqual(MARKET);
  });

  test('of two columns of ranks, each belongs to the side whose lists start at 1 in it', async () => {
    const text =
      'student,lab,lab rank,student rank\nAnn,X,1,2\nAnn,Y,2,3\nBo,X,2,1\nBo,Y,1,2\nCy,Y,1,1';
    expect(await listsIn(text)).toEqual([
      ['Ann: X > Y', 'Bo: Y > X', 'Cy: Y'],
      ['X: Bo > Ann', 'Y: Cy > Bo > Ann'],
    ]);
  });

  test('a column with two values that part the names is the group, even with keepLast', async () => {
    const text =
      'No,Town,Are you new?,Choice 1,Choice 2\n1,Ely,yes,2,1\n2,Ayr,yes,1,\n1,Ely,no,1,2\n2,Ayr,no,1,';
    for (const keepLast of [false, true])
      expect(await listsIn(text, { keepLast })).toEqual([
        ['1: 2 > 1', '2: 1'],
        ['1: 1 > 2', '2: 1'],
      ]);
  });

  test('roommates may choose each other by email', async () => {
    const text = 'Name,Email,Choice 1\nAnn,a@x.org,b@x.org\nBo,b@x.org,a@x.org';
    expect(await listsIn(text)).toEqual([['a@x.org: b@x.org', 'b@x.org: a@x.org']]);
  });

  test('grids without names are numbered, and 0 is no rank', async () => {
    expect(await listsIn({ a: '1,2\n0,1\n1,0', b: '2,0,1\n1,2,0' }, { from: 'ranks' })).toEqual([
      ['1: 1 > 2', '2: 2', '3: 1'],
      ['1: 3 > 1', '2: 1 > 2'],
    ]);
  });

  test('a place may be called Total if somebody chooses it', async () => {
    const lists = await listsIn({
      a: 'name,choice 1\nAnn,Total',
      b: 'firm,seats\nShell,1\nTotal,2',
    });
    expect(lists[1]).toEqual(['Shell:', 'Total*2:']);
  });

  test('namesakes are told apart by their emails, but not by the numbers of their responses', async () => {
    const text =
      'ID,Email,Name,Choice 1\n1,a@x.org,Ann,X\n2,b@x.org,Bo,X\n3,c@x.org,Ann,Y\n4,B@x.org,Bo,Y';
    expect((await listsIn(text, { keepLast: true }))[0]).toEqual([
      'Ann (a@x.org): X',
      'Ann (c@x.org): Y',
      'Bo: Y',
    ]);
    expect((await listsIn(text, { keepLast: true, ignoreColumns: ['Email'] }))[0]).toEqual([
      'Ann: Y',
      'Bo: Y',
    ]);
    expect(
      await refusal(read({ a: text, b: 'name,choice 1\nX,Ann\nY,Bo' }, { keepLast: true })),
    ).toMatch(/"Ann" could be "Ann \(a@x.org\)" or/);
  });
});

describe('a doubt is a question, and each fix that it offers works', () => {
  test.each([
    [
      'two series of choices',
      'name,Morning choice 1,Morning choice 2,Evening choice 1,Evening choice 2\nAnn,X,Y,Z,W\nBo,Y,X,W,Z',
      /"Morning choice 1".*"Evening choice 1"/,
    ],
    [
      'numbered places',
      'Name,1st,2nd\n1,2,3\n2,3,1\n3,1,2\n4,2,1\n5,1,3\n6,3,2',
      /--choices-are roommates[^]*--choices-are places/,
    ],
    [
      'numbers that may be IDs',
      'ID,Name,Choice 1\n1,Ann,2\n2,Bo,1\n3,Cy,4\n4,Di,3',
      /places: 4 people rank 4 places[^]*roommates: 4 roommates/,
    ],
    [
      'a first row like no other',
      'Kuka,Ensin,Sitten\nAnn,X,Y\nBo,Y,X\nCy,X,Y',
      /--header yes[^]*--header no/,
    ],
    [
      'two grid questions',
      'Name,Rank labs [X],Rank labs [Y],Rank days [Mon],Rank days [Tue]\nAnn,1,2,2,1',
      /could be in "Rank labs.*or in "Rank days/,
    ],
    ['scores with zeros', ',X,Y\nAnn,0,0.5\nBo,1,0', /^(?!.*--from ranks)[^]*--from scores/],
    [
      'no pair',
      'group,name,choice 1\na,A,X\na,B,Y\nb,X,B\nb,Y,A',
      /No two agents list each other.*--on-doubt warn/,
    ],
    ['a second answer', 'name,choice 1\nAnn,X\nBo,X\nAnn,Y', /--keep-last/],
    [
      'a question among ranks',
      { a: 'name,How many labs?,X,Y\nAnn,2,1,2', b: 'name,choice 1\nX,Ann\nY,Ann' },
      /--capacity-column How many labs\?/,
      { from: 'ranks' },
    ],
    [
      'a typo in the agent of a pair',
      'student,project,rank\nAnnika,X,1\nAnnika,Y,2\nAnika,Z,3\nBo,X,1',
      /row 4, column 1: "Anika" seems to be a typo for "Annika"/,
    ],
  ])('%s', async (_, files, message, options = {}) => {
    expect(await refusal(read(files, { ...options, onDoubt: 'stop' }))).toMatch(message);
    const sources = Object.entries(typeof files === 'string' ? { input: files } : files).map(
      ([name, text]) => source(text, name),
    );
    const [{ fixes }] = (await inspect(sources, options)).findings;
    expect(fixes.length).toBeGreaterThan(0);
    for (const fix of fixes)
      expect([fix.label, (await inspect(sources, withFix(options, fix))).isReady]).toEqual([
        fix.label,
        true,
      ]);
  });

  test.each([
    ['Name,Mon,Tue,Wed\nAnn,High,Low,High\nBo,Low,High,High', /grid of words.*"High", "Low"/],
    [
      'Lab,Ann,Bo,Cy\nX,1,1,2\nY,2,3,3\nZ,3,2,1',
      /down a column[^]*--transpose: .* Ann: X, then Y/,
      'ranks',
    ],
    ['name,Lab 1,Rank 1,Lab 2,Rank 2\nAnn,X,2,Y,1\nBo,Y,1,X,2', /"Rank 1", "Rank 2"/],
  ])('what only looks like lists is not read as such: %#', async (text, message, from?) => {
    expect(await refusal(read(text, { from, onDoubt: 'stop' }))).toMatch(message);
  });

  test('keepLast is not advised where it would delete half of the rows', async () => {
    const text = 'ID,Choice 1\n1,2\n2,1\n3,1\n1,3\n2,1\n3,2';
    expect(await refusal(read(text))).toMatch(/^(?!.*keep-last).*3 rows repeat/);
    expect(await refusal(read(text, { keepLast: true, onDoubt: 'stop' }))).toMatch(/3 rows repeat/);
  });

  test('JSON with no acceptable pair gets a warning', async () => {
    const { warnings } = await read('{"groups":{"a":{"A":["X"],"B":[]},"b":{"X":["B"]}}}', {
      onDoubt: 'stop',
    });
    expect(warnings).toEqual([expect.stringMatching(/No two agents list each other/)]);
  });
});

describe('inspect', () => {
  const people = [
    source(
      'Title\nStudent,Year,Choice 1,Choice 2\nAnn,2,Robot Arn,Soil\nBo,1,Soil,Soil\nCy,2,Solar Car,Robot Arn\nTotal,,3,3',
      'a.csv',
    ),
  ];
  const capacities = source('Project,Seats\nRobot Arm,two\nSoil,1\nOmar Okafor,1', 'b.csv');

  test('shows every mistake with its cells, and suggests only a close name', async () => {
    const inspection = await inspect(people, { capacities });
    expect(structuredClone(inspection)).toEqual(inspection);
    const brief = ({ level, places, fixes }) => [
      level,
      places.map(({ line, column }) => `${line}:${column}`).join(),
      fixes[0]?.label,
    ];
    expect(inspection.findings.filter(({ level }) => level !== 'note').map(brief)).toEqual([
      ['error', '3:3,5:4', 'Use Robot Arm for these 2'],
      ['error', '5:3', 'Leave out 1 mention of Solar Car'],
      ['error', '2:2', undefined],
      ['warning', '6:undefined', undefined],
      ['warning', '4:undefined', undefined],
    ]);
    const error = await read({ 'a.csv': people[0].text }, { capacities }).catch((thrown) => thrown);
    expect([error.code, error.place, error.problems.length]).toEqual([
      'UNKNOWN_AGENT',
      { file: 'a.csv', line: 3, row: 3, column: 3 },
      3,
    ]);
  });

  test('shows the tables, the counts and the demand, as mended on the page', async () => {
    const inspection = await inspect(people, {
      capacities,
      corrections: [{ from: 'robot arn', to: 'Robot Arm' }],
      edits: [
        { file: 'b.csv', line: 2, column: 2, text: '2' },
        { file: 'b.csv', line: 4 },
      ],
      placeQuotas: [{ name: 'Solar Car', capacity: 3, minimum: 1 }],
      columnRoles: [{ file: 'a.csv', column: 2, role: 'contact' }],
      sampleSize: 1,
    });
    expect(inspection).toMatchObject({
      isReady: true,
      market: 'one-sided',
      contacts: ['Year'],
      groups: [
        { noun: 'students', count: 3, lists: [{ name: 'Ann', tiers: [['Robot Arm'], ['Soil']] }] },
        { count: 3, seats: 6 },
      ],
      places: [
        { name: 'Robot Arm', seats: 2, firstChoices: 1, applicants: 2 },
        { name: 'Soil', seats: 1, firstChoices: 1, applicants: 2 },
        { name: 'Solar Car', seats: 3, minimum: 1, firstChoices: 1, applicants: 1 },
      ],
    });
    expect(inspection.tables[0]).toMatchObject({
      role: 'lists',
      headerLine: 2,
      rowCount: 3,
      rows: [{ line: 3, cells: ['Ann', '2', 'Robot Arn', 'Soil'] }],
    });
    expect(inspection.tables[0].columns.map(({ role }) => role)).toEqual([
      'name',
      'contact',
      'choice',
      'choice',
    ]);
  });

  test("a column's role can be changed without naming the others", async () => {
    const text = 'Name,Choice 1,Choice 2,Reserve\nAnn,X,Y,Z\nBo,Y,X,W';
    const listOf = async (column, role) =>
      (await listsIn(text, { columnRoles: [{ file: 'input', column, role }] }))[0][0];
    expect(await listOf(4, 'choice')).toBe('Ann: X > Y > Z');
    expect(await listOf(2, 'ignored')).toBe('Ann: Y');
  });

  test.each(['', '{"groups":', 'name,choice 1\n"Ann', '\0\0\0\0'])(
    'says why %j cannot be read',
    async (text) => {
      expect(await inspect([source(text)])).toMatchObject({
        isReady: false,
        findings: [{ level: 'error' }],
      });
    },
  );
});
