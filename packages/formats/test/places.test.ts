// Inputs in which only one side ranks, and minimums, supervisors and rules in any input.
import { readFileSync } from 'node:fs';
import { buildInstance, preferencesFromObject } from '@popmatch/graph-core';
import Ajv from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { OUTPUT_FORMATS, writePreferences } from '../src/index.js';
import { joined, listsIn, outline, poolsOf, read, refusal, source } from './support.js';

const PEOPLE = 'Student,Choice 1,Choice 2\nAnn,Optics,Robots\nBo,Robots,Soil\nCy,Optics,\n';
const PLACES = 'Project,Capacity\nOptics,2\nRobots,1\nSoil,3\n';
const LISTS = ['Ann: Optics > Robots', 'Bo: Robots > Soil', 'Cy: Optics'];
const SEATS = ['Optics*2:', 'Robots:', 'Soil*3:'];

describe('one side ranks', () => {
  test.each([
    ['as capacities', { 'a.csv': PEOPLE }, { capacities: source(PLACES) }],
    ['second', { 'a.csv': PEOPLE, 'b.csv': PLACES }],
    ['first', { 'b.csv': PLACES, 'a.csv': PEOPLE }],
    ['with no header', { a: PEOPLE, b: PLACES.replace(/.*\n/, '') }],
    [
      'with other columns',
      {
        a: PEOPLE,
        b: 'No,Type,Title,Seats,Priority\n1,lab,Optics,2,2\n2,lab,Robots,1,1\n3,field,Soil,3,3',
      },
    ],
    [
      'in the same table',
      'group,name,capacity,choice 1,choice 2\nlabs,Optics,2\nlabs,Robots,1\nlabs,Soil,3\nstudents,Ann,,Optics,Robots\nstudents,Bo,,Robots,Soil\nstudents,Cy,,Optics',
    ],
    [
      'beside lines',
      'Ann: Optics Robots\nBo: Robots, Soil\nCy: Optics',
      { capacities: source(PLACES) },
    ],
  ])('the places %s', async (_, files, options = {}) => {
    const { preferences } = await read(files, options);
    expect([outline(preferences), preferences.places]).toEqual([[LISTS, SEATS], 'accept-all']);
  });

  test.each([
    ['a row of choices', PEOPLE],
    ['lines', 'Ann: Optics, Robots\nBo: Robots, Soil\nCy: Optics'],
    [
      'pairs',
      'student,project,rank\nAnn,Robots,2\nBo,Robots,1\nAnn,Optics,1\nBo,Soil,2\nCy,Optics,1',
    ],
    [
      'Google Forms',
      'Timestamp,Name,Age,Rank these [Soil],Rank these [Optics],Rank these [Robots],Your skill [Maths],Your skill [Code]\nx,Ann,20,,1,2,5,4\nx,Bo,21,2,,1,3,3\nx,Cy,20,,1,,1,2',
    ],
    [
      'Microsoft Forms',
      'ID,Start time,Completion time,Email,Name,Put the projects in order,Any diet?\n1,x,x,a@x.org,Ann,Optics;Robots;,No\n2,x,x,b@x.org,Bo,Robots;Soil;,Vegan\n3,x,x,c@x.org,Cy,Optics;,No',
    ],
    [
      'Qualtrics',
      'StartDate,Progress,Q1,Q2_1,Q2_2,Q2_3\nStart Date,Progress,Name,Please rank them - Optics,Please rank them - Robots,Please rank them - Soil\nx,100,Ann,1,2,\nx,100,Bo,,1,2\nx,100,Cy,1,,',
    ],
    [
      'another language',
      'Wer;Klasse;Wahl 1;Wahl 2\nAnn;7a;Optics;Robots\nBo;7b;Robots;Soil\nCy;7a;Optics;',
    ],
    [
      'a header in two rows',
      'Student,Choices,\n,1st,2nd\nAnn,Optics,Robots\nBo,Robots,Soil\nCy,Optics,',
    ],
    [
      'a "Group" of classes',
      'Name,Group,Choice A,Choice B\nAnn,7a,Optics,Robots\nBo,7b,Robots,Soil\nCy,7a,Optics,',
    ],
  ])('without a table, the places are the names chosen: %s', async (_, text) => {
    const { preferences, notes } = await read(text, { capacity: 2 });
    expect(outline(preferences)).toEqual([LISTS, ['Optics*2:', 'Robots*2:', 'Soil*2:']]);
    expect(notes.join()).toMatch('Took the 3 names chosen as the places');
  });

  test('near-duplicates and missing seats are told, and a series is no near-duplicate', async () => {
    const { notes, warnings } = await read(`${PEOPLE}Di,Optcis,Lab A\nEd,Lab B,robots\n`);
    expect(warnings).toEqual([
      expect.stringMatching(/"Optcis" \(chosen 1 time, first in row 5\).*"Optics"/),
    ]);
    expect(notes.join()).toMatch(/each place has one: 6 seats for 5 people.*capacity: "N"/);
  });

  test('`capacity` fills in only what is not given', async () => {
    const capacities = source('Project,Capacity\nOptics,1\nRobots,\n');
    expect((await listsIn(PEOPLE, { capacities, capacity: 4 }))[1]).toEqual([
      'Optics:',
      'Robots*4:',
      'Soil*4:',
    ]);
    const json = '{"groups":{"b":["X","Y"],"a":{"A":["X"]}},"capacities":{"b":{"X":1}}}';
    expect(await listsIn(json, { capacity: 3 })).toEqual([['A: X'], ['X:', 'Y*3:']]);
  });

  test('a grid whose rows and columns both count from 1 is of places, by its corner or its capacities', async () => {
    const grid = (corner) => `${corner},1,2\n1.0,0.5,1\n2.0,1,0\n3.0,1,1\n`;
    const expected = ['1.0: 2 > 1', '2.0: 1', '3.0: 1 = 2'];
    const { preferences } = await read(grid('StudentID \\ ProjectID'), { from: 'scores' });
    expect(outline(preferences)[0]).toEqual(expected);
    expect([preferences.labelOf(0), ...preferences.groups.map(({ noun }) => noun)]).toEqual([
      '1',
      'students',
      'projects',
    ]);
    const capacities = source('1,2\n2,1');
    expect(await listsIn(grid('id'), { from: 'scores', capacities })).toEqual([
      expected,
      ['1*2:', '2:'],
    ]);
  });

  test("a grid's rows of capacities and minimums are about its columns, but Max is a person", async () => {
    const text = 'Name,X,Y\nMax,1,2\nCapacity,3,2\nMinimum,1,0';
    expect(await listsIn(text, { from: 'ranks' })).toEqual([['Max: X > Y'], ['X*1..3:', 'Y*2:']]);
  });

  test('places may be called Option A, or have a comma in their names', async () => {
    expect((await listsIn('Ann,Option A,Option B\nBo,Option B,Option A'))[0]).toHaveLength(2);
    expect((await listsIn('Name,Choice\nAnn,"Art, Drama"\nBo,Soil\nCy,"Art, Drama"'))[1]).toEqual([
      'Art, Drama:',
      'Soil:',
    ]);
  });

  test("a file's name is no noun", async () => {
    const { groups } = (await read({ 'clean.csv': PEOPLE.replace('Student', 'Name') })).preferences;
    expect(groups.map(({ name, noun }) => [name, noun])).toEqual([
      ['clean', undefined],
      ['places', 'places'],
    ]);
  });
});

describe('pools', () => {
  const poolsIn = async (files, options) => poolsOf((await read(files, options)).preferences);
  const SUPERVISED = 'code,capacity,supervisor\nOptics,2,Ng\nRobots,1,Ng\nSoil,3,Oke\n';
  const LOADED = ['Ng*2 [Optics, Robots]', 'Oke*1 [Soil]'];

  test.each([
    [
      'a column of loads',
      {
        a: PEOPLE,
        b: 'name,supervisor capacity,capacity,supervisor\nOptics,2,2,Ng\nRobots,,1,Ng\nSoil,1,3,Oke',
      },
    ],
    ['a third table', { c: 'name,capacity\nNg,2\nOke,1', a: PEOPLE, b: SUPERVISED }],
    ['`pools` for the column', { a: PEOPLE, b: SUPERVISED }, 'Supervisor,Load\nng,2\nOke,1'],
    [
      '`pools` with members',
      { a: PEOPLE, b: PLACES },
      'Pool,Members,Capacity\nNg,Optics; Robots,2\nOke,Soil,1',
    ],
    [
      'text parted by spaces',
      {
        a: 'Ann Optics Robots\nBo Robots Soil\nCy Optics',
        b: 'Optics 2 Ng\nRobots 1 Ng\nSoil 3 Oke',
        c: 'Ng 2\nOke 1',
      },
    ],
  ])('from %s', async (_, files, pools?) => {
    expect(await poolsIn(files, { pools: pools && source(pools) })).toEqual(LOADED);
  });

  test('a pool may hold pools, and have a minimum', async () => {
    const pools = source(
      'pool,capacity,minimum,members\nNg,2,,"Optics, Robots"\nAll,3,1,"Ng, Soil"',
    );
    expect((await poolsIn({ a: PEOPLE, b: PLACES }, { pools }))[1]).toBe(
      'All*1..3 [Optics, Robots, Soil]',
    );
  });

  test('supervisors rank in a third table, or in text with three counts', async () => {
    const c = 'name,capacity,choice 1,choice 2,choice 3\nNg,2,Cy,Ann,Bo\nOke,1,Bo,,';
    expect(await poolsIn({ a: PEOPLE, b: SUPERVISED, c })).toEqual([
      `${LOADED[0]}: Cy > Ann > Bo`,
      `${LOADED[1]}: Bo`,
    ]);
    for (const text of [
      '2 2 1\n1 1 2\n2 2\n1 1 1\n2 3 1\n1 2 (2 1)\n',
      '2 2 1\n1: 1 2\n2: 2\n1: 1: 1\n2: 0: 3: 1\n1: 2: (2 1)\n',
    ]) {
      const { preferences } = await read(text);
      expect([outline(preferences), poolsOf(preferences)]).toEqual([
        [
          ['1: 1 > 2', '2: 2'],
          ['1:', '2*3:'],
        ],
        ['1*2 [1, 2]: 2 = 1'],
      ]);
      const back = await read(joined((await writePreferences(preferences, 'algmatch')).chunks));
      expect(poolsOf(back.preferences)).toEqual(poolsOf(preferences));
    }
  });

  test('bad quotas are all named by their rows', async () => {
    const b = 'name,min,max,supervisor\nOptics,3,2,Ng\nRobots,0,1,Ngg\nSoil,4,3,Ng';
    const lines = (
      await refusal(read({ a: PEOPLE, b }, { pools: source('name,min,max\nNg,5,4', 'c') }))
    ).split('\n');
    expect(lines).toEqual(
      [
        /b, row 3.*"Ngg" has no row.*"Ng"/,
        /^b, row 2.*"Optics"/,
        /^b, row 4.*"Soil"/,
        /^c, row 2.*"Ng"/,
      ].map((line) => expect.stringMatching(line)),
    );
    const pooled = (rows) =>
      read({ a: PEOPLE, b: PLACES }, { pools: source(`pool,members\n${rows}`, 'c') });
    expect(await refusal(pooled('A,Optics;Sail'))).toMatch(/c, row 2, column 2: "Sail".*"Soil"/);
    const { preferences } = await pooled('A,Optics;Soil\nB,Soil;Robots');
    expect(() => buildInstance(preferences)).toThrow(/c, row 3: The pools "B" and "A" share/);
  });
});

describe('PrefLib', () => {
  const TEXT =
    '# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 3\n# NUMBER UNIQUE ORDERS: 2\n# ALTERNATIVE NAME 1: Topic 0\n# ALTERNATIVE NAME 2: Topic 1\n# ALTERNATIVE NAME 3: Topic 2\n2: 3,{1,2}\n1: 2\n';

  test('is read and written, and members of pools are the numbers in the names', async () => {
    const { preferences } = await read(TEXT);
    expect(outline(preferences)[0]).toEqual([
      '1: Topic 2 > Topic 0 = Topic 1',
      '2: Topic 2 > Topic 0 = Topic 1',
      '3: Topic 1',
    ]);
    const { chunks, losses } = await writePreferences(preferences, 'toi');
    const [text, added] = [
      joined(chunks).toString(),
      /^# (FILE|TITLE|DESC|MODIF|RELATE|PUBL).*\n/gm,
    ];
    expect([text.replace(added, ''), text.match(added).length, losses]).toEqual([TEXT, 8, []]);
    const twice = (await read(TEXT.replace('1: 2\n', '1: 3,{2,1},3\n'))).preferences;
    expect(joined((await writePreferences(twice, 'toi')).chunks).toString()).toMatch(
      /ORDERS: 1\n[^]*2\n3: 3,\{1,2}\n$/,
    );
    expect(await refusal(writePreferences(preferences, 'soc'))).toMatch(
      /cannot hold ties. Use --to toi/,
    );
    const pools = source('Supervisor,Capacity,Projects\nSupervisor 0,1,1\nSupervisor 1,0,0 2');
    expect(poolsOf((await read(TEXT, { pools })).preferences)).toEqual([
      'Supervisor 0*1 [Topic 1]',
      'Supervisor 1*0 [Topic 0, Topic 2]',
    ]);
  });

  test.each([
    ['2: 3', '1: 3', /promises 3 voters, but there are 2/],
    ['2: 3', '2: 4', /line 8: There is no alternative 4/],
    ['{1,2}', '{1,2', /line 8.*not an order/],
    ['2: 3', '99999999999: 3', /TOO_LARGE/],
  ])('refuses %s as %s', async (right, wrong, message) => {
    expect(await refusal(read(TEXT.replace(right, wrong)))).toMatch(message);
  });
});

describe('rules in files', () => {
  const RULED = {
    version: 1,
    groups: { students: { Ann: ['X', ['Y', 'Z']], Bo: ['X'] }, projects: ['X', 'Y', 'Z'] },
    capacities: { students: {}, projects: { X: 2 } },
    lowerQuotas: { students: {}, projects: { X: 1 } },
    pools: { Ng: { members: ['X', 'Y'], capacity: 2, lowerQuota: 1, list: [['Bo', 'Ann']] } },
    pins: [['Bo', 'X']],
    exclusions: [['Ann', 'Z']],
  } as const;
  const written = async (preferences, format) =>
    joined((await writePreferences(preferences, format)).chunks).toString();

  test('JSON holds them all, and its schema knows them', async () => {
    const schema = JSON.parse(
      readFileSync(new URL('../schemas/instance.schema.json', import.meta.url), 'utf8'),
    );
    expect(new Ajv().compile(schema)(RULED)).toBe(true);
    expect(
      JSON.parse(await written((await read(JSON.stringify(RULED))).preferences, 'json')),
    ).toEqual(RULED);
    expect(await refusal(read('{"groups":{"a":["X"],"b":["Y"]}}'))).toMatch(
      /Only one of two groups/,
    );
  });

  test.each(OUTPUT_FORMATS.filter((format) => !/json|so.|toc/.test(format)))(
    '%s keeps each rule or names it as lost',
    async (format) => {
      const preferences = preferencesFromObject(RULED);
      const lost = (await writePreferences(preferences, format)).losses.join();
      const from = format === 'algmatch' ? 'glasgow-hr' : format;
      const back = (await read(await written(preferences, format), { from })).preferences;
      const kept = {
        pins: back.pins?.length > 0,
        exclusions: back.exclusions?.length > 0,
        'lower quotas': back.lowerQuotas?.[2] === 1,
        capacities: back.capacities?.[2] === 2,
        'these pools': back.pools?.[0].capacity === 2,
        'places that do not vote': back.places === 'accept-all',
      };
      for (const [rule, isKept] of Object.entries(kept))
        expect([rule, lost.includes(`hold ${rule}`)]).toEqual([rule, !isKept]);
    },
  );

  test('with `voters`, JSON excludes those whom a place does not list', async () => {
    const text =
      'group,name,capacity,choice 1,choice 2\nlabs,X,2,Bo\nlabs,Y,1,Bo,Ann\nstudents,Ann,1,X,Y\nstudents,Bo,1,X';
    const { preferences } = await read(text, { voters: 'students' });
    expect(JSON.parse(await written(preferences, 'json'))).toMatchObject({
      groups: { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: ['X', 'Y'] },
      capacities: { labs: { X: 2 } },
      exclusions: [['Ann', 'X']],
    });
  });

  test('columns of partners become pins and exclusions, and contacts are carried', async () => {
    const a =
      'Name,Email,Student ID,Pre-assigned,Choice 1,Avoid\nAnn,a@x.org,71,,Optics,Soil\nBo,,93,Soil,Robots,';
    const { pins, exclusions, contacts, nameOf } = (await read({ a, b: PLACES })).preferences;
    expect([pins.map(nameOf), exclusions.map(nameOf)]).toEqual([
      ['Bo', 'Soil'],
      ['Ann', 'Soil'],
    ]);
    expect([contacts.headers, contacts.of(0), contacts.of(2)]).toEqual([
      ['Email', 'Student ID'],
      ['a@x.org', '71'],
      ['', ''],
    ]);
  });

  test.each([
    [
      'Name,Choice 1,Assigned\nAnn,Optics,Soil\nBo,Soil,Soil',
      PLACES,
      /--pin-column Assigned.*--ignore-columns Assigned/,
    ],
    [
      PEOPLE,
      'Project,Ideal size\nOptics,2-4\nRobots,1-2\nSoil,1-3',
      /"Ideal size" has ranges.*--capacity-column Ideal size/,
    ],
    [
      PEOPLE,
      'Project,Seats,Supervisor,Co-supervisor\nOptics,2,Ng,Oke\nRobots,1,Ng,\nSoil,1,Oke,',
      /one supervisor only/,
    ],
    ['Name,Choice 1,Supervisor\nAnn,Optics,Ng', PLACES, /"Supervisor" looks like a rule/],
    [
      PEOPLE,
      'Project,Capacity,At least how many\nOptics,2,1\nRobots,1,1\nSoil,3,0',
      /--minimum-column At least how many/,
    ],
  ])('a column that looks like a rule is never dropped: %#', async (a, b, message) => {
    expect(await refusal(read({ a, b }))).toMatch(message);
  });
});

describe('a name in two columns', () => {
  const people = 'Name,Choice 1,Choice 2\nAnn,Art A,Music A\nBo,Art B,Art A\nCy,Music A,Art B';
  const places = 'Course,Section,Seats\nArt,A,2\nArt,B,1\nMusic,A,3';
  const labs = 'Lab,Section,Choice 1,Choice 2\nArt,A,Ann,Bo\nArt,B,Bo,Cy\nMusic,A,Cy,Ann';

  test.each([
    [{ people, places }, ['Art A*2:', 'Art B:', 'Music A*3:']],
    [{ people, labs }, ['Art A: Ann > Bo', 'Art B: Bo > Cy', 'Music A: Cy > Ann']],
  ])('is found where the choices join them', async (files, second) => {
    expect((await listsIn(files))[1]).toEqual(second);
  });

  test('can be stated, in either order', async () => {
    const table = 'Class,Number,Choice 1\n7a,1,Art\n7b,1,Art';
    expect((await listsIn(table, { nameColumn: 'Number + A' }))[0]).toEqual([
      '1 7a: Art',
      '1 7b: Art',
    ]);
    expect((await listsIn(table.replace('Class', 'B+A'), { nameColumn: 'B+A' }))[0]).toEqual([
      '7a: Art',
      '7b: Art',
    ]);
    expect(await refusal(read(table, { nameColumn: 'Class+Room' }))).toMatch(
      /no column "Class\+Room"/,
    );
  });
});

test('places that exchange an ideograph are no typos of each other', async () => {
  const warningsFor = async (first, second) =>
    (await read(`Name,Choice 1,Choice 2\nAnn,${first},x\nBo,${second},x\nCy,${second},x`)).warnings;
  expect(await warningsFor('月曜午前', '火曜午前')).toEqual([]);
  expect(await warningsFor('月曜曜午前', '月曜午前')).toEqual([expect.stringMatching(/typo/)]);
});
