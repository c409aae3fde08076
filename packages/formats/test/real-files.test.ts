// Files as coordinators keep them, whose headers and side remarks mislead.
import { describe, expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { inspect, withFix } from '../src/index.js';
import { listsIn, poolsOf, read, refusal, source } from './support.js';

const LISTS = ['Ann: Clay > Judo > Film', 'Bo: Film > Clay > Judo'];
const ROWS = '\nAnn,Clay,Judo,Film\nBo,Film,Clay,Judo';
const PUPILS = `Name,Choice 1,Choice 2,Choice 3${ROWS}`;
const gridUnder = (question) =>
  `Name,${['Clay', 'Judo', 'Film'].map((club) => `${question} [${club}]`)}`;
const peopleIn = async (files, options = {}) => (await listsIn(files, options))[0];
const placesIn = async (b, options = {}) => (await listsIn({ a: PUPILS, b }, options))[1];
const warningsOf = async (files, options = {}) => (await read(files, options)).warnings.join('\n');

async function workbook(sheets: Record<string, string>) {
  const cellsOf = (text) =>
    text.split('\n').map((row) => row.split(',').map((cell) => cell.replaceAll('~', '\n')));
  const all = Object.entries(sheets).map(([sheet, text]) => ({ sheet, data: cellsOf(text) }));
  return { 'book.xlsx': await writeXlsx(all).toBuffer() };
}

async function firstFix(book) {
  const { findings } = await inspect([source(book['book.xlsx'], 'book.xlsx')]);
  return findings[0].fixes[0].options;
}

test.each([
  ['German headers', `Name,Erstwunsch,2. Wahl,Wunsch 3${ROWS}`],
  [
    'French headers, last first',
    'Nom,Troisième choix,2ème choix,Premier choix\nAnn,Film,Judo,Clay\nBo,Judo,Clay,Film',
  ],
  [
    'Chinese headers',
    '序号,姓名,第一志愿,第二志愿,第三志愿\n1,Ann,Clay,Judo,Film\n2,Bo,Film,Clay,Judo',
  ],
  [
    'a Spanish grid',
    `${gridUnder('Talleres')}\nAnn,1ª opción,2ª opción,3ª opción\nBo,2ª opción,3ª opción,1ª opción`,
  ],
  ['a choice that asks why', `Name,First choice (say why below),Second choice,Third choice${ROWS}`],
  ['numbered questions', `Name,Q7. Your top choice,Q8. Second choice,Q9. Third choice${ROWS}`],
  [
    'the worst first',
    'Name,Least preferred,Middle,Most preferred\nAnn,Film,Judo,Clay\nBo,Judo,Clay,Film',
  ],
  ['ordinals beside "best"', `Name,First choice,Second best,Third best${ROWS}`],
  [
    'ticked days beside the list',
    'Name,Days,Choices\nAnn,Mon;Tue;,Clay;Judo;Film\nBo,Fri;,Film;Clay;Judo',
  ],
  [
    'ranks beside a labelled scale',
    `${gridUnder('Rank them')},Skill [Art],Skill [Maths]\nAnn,1,2,3,5 - Good,1 - Poor\nBo,2,3,1,3 - Fair,5 - Good`,
  ],
  ['a header over 1, 2 and 3', `Name,Choices,,\n,1,2,3${ROWS}`],
  [
    "a parent's name",
    "Parent name,Child's name,1st,2nd,3rd\nMs Li,Ann,Clay,Judo,Film\nMr Ek,Bo,Film,Clay,Judo",
  ],
  [
    'a priority beside the choices',
    'Name,Age,Club A,Club B,Club C\nAnn,2,Clay,Judo,Film\nBo,1,Film,Clay,Judo',
  ],
  [
    'a quiz of Microsoft Forms',
    'Name,1st,Points - 1st,2nd,Points - 2nd,3rd\nAnn,Clay,0,Judo,0,Film\nBo,Film,0,Clay,0,Judo',
  ],
  [
    'a ranking of Microsoft Forms in any language',
    'ID,Name,Luokka?,Järjestä\n1,Ann,7,Clay;Judo;Film;\n2,Bo,8,Film;Clay;Judo;',
  ],
  [
    "Qualtrics' picked ranks and typed answers",
    `Name,Pick some - Groups - Top,${['Clay', 'Judo', 'Film'].map((club) => `Pick some - Ranks - Top - ${club} - Rank`)},Pick some - Film - Text\nAnn,Clay,1,2,3,\nBo,Film,2,3,1,Noir`,
  ],
  ['brackets in a question', `${gridUnder('Rank [1 is best]')}\nAnn,1,2,3\nBo,2,3,1`],
  [
    'labels that put 1 first',
    `${gridUnder('Clubs')}\nAnn,1 (best),2 (fine),3 (worst)\nBo,2 (fine),3 (worst),1 (best)`,
  ],
  ['a row above a grid', ',Arts,Sport,\nName,Clay,Judo,Film\nAnn,1,2,3\nBo,2,3,1', 'ranks'],
  ['means below a grid', 'Name,Clay,Judo,Film\nAnn,1,2,3\nBo,2,3,1\nMean,1.5,2.5,2', 'ranks'],
  ['Markdown', '|Name|1st|2nd|3rd|\n|---|---|---|---|\n|Ann|Clay|Judo|Film|\n|Bo|Film|Clay|Judo|'],
  ['numbered lists', 'Name,Choices\nAnn,1) Clay 2) Judo 3) Film\nBo,1. Film 2. Clay 3. Judo'],
  ['slashes', 'Name,Choices\nAnn,Clay / Judo / Film\nBo,Film / Clay / Judo'],
  ['YAML', '---\nAnn:\n- Clay\n- Judo\n- Film\nBo:\n  - Film\n  - Clay\n  - Judo'],
  ["a program's lists", "'Ann': ['Clay', 'Judo', 'Film'],\n'Bo': ['Film', 'Clay', 'Judo'],"],
  [
    'pairs that count the choices',
    'Pupil,Choice,Club,Day\nAnn,3,Film,Mon\nAnn,1,Clay,Mon\nAnn,2,Judo,Mon\nBo,1,Film,Tue\nBo,2,Clay,Tue\nBo,3,Judo,Tue',
  ],
  [
    'pairs with ordinals',
    'Pupil,Club,Preference\nAnn,Film,3rd\nAnn,Clay,1st\nAnn,Judo,2nd\nBo,Film,1st\nBo,Clay,2nd\nBo,Judo,3rd',
  ],
])('the lists are found in %s', async (_, text, from?) => {
  expect(await peopleIn(text, { from, onDoubt: 'stop' })).toEqual(LISTS);
});

describe('a grid', () => {
  test.each([
    `${gridUnder('How keen')}\nAnn,5 - Very keen,3 - Neutral,1 - Not keen\nBo,3 - Neutral,1 - Not keen,5 - Very keen`,
    `${gridUnder('Clubs')}\nAnn,3 (most),2,1 (least)\nBo,2,1 (least),3 (most)`,
    `${gridUnder('Rank from least to most liked')}\nAnn,3,2,1\nBo,2,1,3`,
  ])('is not turned upside down: %#', async (text) => {
    expect(await refusal(read(text))).toMatch(/--from ranks[^]*--from scores/);
    expect(await peopleIn(text, { from: 'scores' })).toEqual(LISTS);
  });

  test('keeps the places that are called like rules or remarks, but not a year', async () => {
    const text = 'Name,Year,Art,Feedback Control,Public Places,Music\nAnn,1,1,2,3,4\nBo,2,4,3,1,2';
    expect(await peopleIn(text, { from: 'ranks' })).toEqual([
      'Ann: Art > Feedback Control > Public Places > Music',
      'Bo: Public Places > Music > Feedback Control > Art',
    ]);
  });

  test('keeps whole names that have a dash', async () => {
    const text = 'Name,Intro to Art - Mon,Intro to Art - Fri,Judo\nAnn,2nd,1st,3rd';
    expect(await peopleIn(text)).toEqual(['Ann: Intro to Art - Fri > Intro to Art - Mon > Judo']);
  });

  test('takes no count of rows and no long number for a place, and seats from a row', async () => {
    const text = 'No.,Name,Badge,Clay,Judo\n1,Ann,70412,5,2\n2,Bo,70977,1,4\n3,Cy,70003,3,0';
    expect((await listsIn(text, { from: 'scores' }))[1]).toEqual(['Clay:', 'Judo:']);
    const seats = 'Name,Clay,Judo\nAvailable spots,2,3\nAnn,1,2';
    expect((await listsIn(seats, { from: 'ranks' }))[1]).toEqual(['Clay*2:', 'Judo*3:']);
  });

  test('does not lose its first row for want of a header', async () => {
    const text = 'Ann,5,2,3\nBo,2,5,3';
    expect(await refusal(read(text, { from: 'scores' }))).toMatch(
      /first row could be a header[^]*--header no/,
    );
    const lists = ['Ann: 1 > 3 > 2', 'Bo: 2 > 3 > 1'];
    expect(await peopleIn(text, { from: 'scores', header: 'no' })).toEqual(lists);
  });
});

describe('a table of places', () => {
  test.each([
    'Club,Minimum places required,Places offered\nClay,1,3\nJudo,0,2\nFilm,0,1',
    'Club,Min. no. of campers,Max. no. of campers\nClay,1,3\nJudo,0,2\nFilm,0,1',
    'Kurs,Mindestteilnehmer,Maximale Teilnehmerzahl\nClay,1,3\nJudo,0,2\nFilm,0,1',
    'Details,Values,\nClub,lb,ub\nClay,1,3\nJudo,0,2\nFilm,0,1',
    'Club,Min,Seats\nClay,1,3 pupils\nJudo,0,2\nFilm,0,1\nTotal number of seats,1,6',
    'Club,Min,Seats\nClay,1,3\nJudo,0,2\nFilm,0,1\n,,6',
  ])('has its seats and minimums: %#', async (b) => {
    expect(await placesIn(b)).toEqual(['Clay*1..3:', 'Judo*2:', 'Film:']);
  });

  test('may be a mapping', async () => {
    const capacities = source('Clay: 3\nJudo: 2\nFilm: 1');
    expect((await listsIn(PUPILS, { capacities }))[1]).toEqual(['Clay*3:', 'Judo*2:', 'Film:']);
  });

  test("keeps a supervisor's load apart from the seats, and has pins", async () => {
    const b =
      'Club,Supervised by,Max students for this supervisor,Reserved for\nClay,Ng,2,\nJudo,Ng,2,Bo\nFilm,Oke,1,';
    const { preferences } = await read({ a: PUPILS, b });
    expect(poolsOf(preferences)).toEqual(['Ng*2 [Clay, Judo]', 'Oke*1 [Film]']);
    expect(preferences.pins?.map(preferences.nameOf)).toEqual(['Bo', 'Judo']);
  });

  test('is found in the longer names of a menu, unless two would be one place', async () => {
    const b = 'Code,Seats\nC1,1\nJ2,1';
    const a = 'Name,1st,2nd\nAnn,C1 - Clay,Judo (J2)\nBo,Judo (J2),C1 - Clay';
    expect(await peopleIn({ a, b })).toEqual(['Ann: C1 > J2', 'Bo: J2 > C1']);
    const days = 'Name,1st,2nd\nAnn,C1 - Mon,C1 - Fri';
    expect(await refusal(read({ a: days, b }))).toMatch(/"C1 - Mon" is not in/);
  });

  test('gives no room numbers as seats, and no seats as names', async () => {
    const capacities = source('Club,Room\nClay,101\nJudo,102\nFilm,103');
    expect(await refusal(read(PUPILS, { capacities }))).toMatch(/not clear which column/);
    const files = { a: 'Name,1st,2nd\nAnn,2,3', b: 'Title,Students\nClay,3\nJudo,2' };
    expect(await refusal(read(files))).toMatch(/"2" is not in/);
  });
});

test.each([
  [
    /"Remaining seats" may hold the seats/,
    { a: PUPILS, b: 'Club,Capacity,Remaining seats\nClay,3,1\nJudo,2,2\nFilm,1,1' },
  ],
  [/several sets of columns/, { a: 'Name,1st,2nd,1st,2nd\nAnn,W,X,Y,Z\nBo,X,W,Z,Y' }],
  [
    /second table.*"Club"/,
    { a: 'Name,1st,2nd,,Club,Seats\nAnn,Clay,Judo,,Clay,1\nBo,Judo,,,Judo,1' },
  ],
  [
    /could be in "Project name" or in "Student ID"/,
    { a: 'Project name,Student ID,Rank\nX,s1,2\nX,s2,1\nX,s3,1\nY,s1,1\nY,s3,2\nZ,s2,2' },
  ],
  [/Each row seems to be a pair/, { a: 'Ann,Clay,2\nAnn,Judo,1\nBo,Clay,1' }],
])('%s is refused, and each fix works', async (message, files) => {
  expect(await refusal(read(files))).toMatch(message);
  const sources = Object.entries(files).map(([name, text]) => source(text, name));
  const { fixes } = (await inspect(sources)).findings[0];
  expect(fixes).not.toEqual([]);
  // The third way for a bare pair, to leave out its rank, leads on to another question.
  for (const fix of fixes.slice(0, 2))
    expect((await inspect(sources, withFix({}, fix))).isReady, fix.label).toBe(true);
});

test.each([
  [`${PUPILS}\n\nClub,Seats\nClay,2\nJudo,1\nFilm,1`, /row 5: A second table/],
  [`${gridUnder('How keen')}\nAnn,Low,High,High`, /grid of words.*"Low", "High"/],
])('the cause is named: %#', async (text, message) => {
  expect(await refusal(read(text))).toMatch(message);
});

test.each([
  [
    /same "Email": "Ann Li" and "Annie Li"/,
    'Email,Name,1st\na@x,Ann Li,X\nb@x,Bo,X\na@x,Annie Li,Y',
  ],
  [
    /last row of "Ann" is not the latest/,
    'Timestamp,Name,1st\n2/13/2026 1:00:09 PM,Ann,X\n2/13/2026 11:30:00 AM,Bo,X\n2/13/2026 11:00:00 AM,Ann,Y',
  ],
  [/"Ann" differ in "Class"/, 'Name,Class,1st\nAnn,7a,X\nAnn,8b,Y\nBo,7a,X'],
  [/previews.*row 2/, 'Response Type,Name,1st\nSurvey Preview,test,X\nIP Address,Ann,X'],
  [/past the header's end.*row 3/, 'Name,1st,2nd\nAnn,X,Y\nEk, Bo,Y,X\nCy,X,Y'],
  [/"-99" is taken as a place/, 'Name,1st,2nd\nAnn,X,-99\nBo,Y,X'],
  [/"X and Y" is taken as one place/, 'Name,1st,2nd\nAnn,X and Y,\nBo,Y,X'],
  [/"X \(max 2\)" is not read as its seats/, 'Name,1st,2nd\nAnn,X (max 2),Y (max 4)'],
  [/not used: "Team size"/, 'Team,Team size,1st\nRed,3,X\nBlue,2,X'],
  [/several rows for "Clay"/, { a: PUPILS, b: 'Club,Seats\nClay,2\nClay,2\nJudo,1\nFilm,1' }],
  [
    /"Dr. Ng" is a supervisor of its own[^]*"Oke; Dr Ng" is/,
    { a: PUPILS, b: 'Club,Supervisor\nClay,Dr Ng\nJudo,Dr. Ng\nFilm,Oke; Dr Ng' },
  ],
  [/has PrefLib's categories/, '# DATA TYPE: cat\n# ALTERNATIVE NAME 1: X\n1: {},1'],
])('there is a warning that %s', async (message, files) => {
  expect(await warningsOf(files, { keepLast: true })).toMatch(message);
});

test('a date that reads two ways does not make an answer older', async () => {
  const text =
    'Timestamp,Name,1st\n1/2/2026 9:00:09,Ann,X\n1/2/2026 9:30:00,Bo,X\n2/1/2026 9:00:00,Ann,Y';
  expect(await warningsOf(text, { keepLast: true })).not.toMatch(/latest/);
});

test.each([
  'Name,Surname,1st\nAnn,Li,X\nAnn,Ek,X',
  'Name,Vorname,1st\nLi,Ann,X\nLi,Bo,X\nEk,Ann,X',
  "Pupil's first name,Pupil's last name,1st\nAnn,Li,X\nAnn,Ek,X",
  'First,Last,1st\nAnn,Li,X\nAnn,Ek,X',
])('two columns make a name: %#', async (text) => {
  expect(await peopleIn(text)).toEqual(expect.arrayContaining(['Ann Li: X', 'Ann Ek: X']));
});

test("in pairs, namesakes are told apart by their own IDs, not by the candidates'", async () => {
  const text = 'Student ID,Student name,Club,Rank\n7,Ann,X,1\n7,Ann,Y,2\n9,Ann,Y,1';
  expect(await peopleIn(text)).toEqual(['Ann (7): X > Y', 'Ann (9): Y']);
});

test.each([
  'Name,I am a,1st,2nd\nAnn,Guide,Cy,Di\nBo,Guide,Di,\nCy,Novice,Ann,\nDi,Novice,Bo,Ann',
  'Name,Role,1st,2nd\nAnn,Guide,Cy,Di\nBo,Guides,Di,\nCy,Novice,Ann,\nDi,Novices,Bo,Ann',
])('lists that would fit as roommates are two sides if a column parts them: %#', async (text) => {
  expect(await listsIn(text)).toEqual([
    ['Ann: Cy > Di', 'Bo: Di'],
    ['Cy: Ann', 'Di: Bo > Ann'],
  ]);
});

test('an equals sign is a tie, unless it is in a name', async () => {
  const { preferences } = await read('Name,Choices\nAnn,X > Y = Z');
  expect([preferences.agentCount, [...(preferences.tied ?? [])]]).toEqual([4, [0, 0, 1]]);
  const files = { a: 'Name,Choices\nAnn,"x=, e=mc2, y"', b: 'Club\nx=\ne=mc2\ny' };
  expect(await peopleIn(files)).toEqual(['Ann: x= > e=mc2 > y']);
});

test("PrefLib's older form is read", async () => {
  const lists = await peopleIn({ 'old.toi': '3\n1,Clay\n2,Judo\n3,Film\n3,3,2\n2,2,1\n1,3,{1,2}' });
  expect(lists).toEqual(['1: Judo > Clay', '2: Judo > Clay', '3: Film > Clay = Judo']);
});

describe('a workbook', () => {
  const Clubs = 'Club,Seats\nClay,1\nJudo,1\nFilm,1';

  test('may have a list on the lines of one cell', async () => {
    const book = await workbook({ Form: 'Name,Choices\nAnn,Pot art~Tai chi\nBo,Tai chi~Pot art' });
    expect(await peopleIn(book)).toEqual(['Ann: Pot art > Tai chi', 'Bo: Tai chi > Pot art']);
  });

  test('may have a sheet of instructions', async () => {
    const book = await workbook({ 'Read me': 'Ask,Jo,in room A\nDue,Friday,noon', PUPILS, Clubs });
    expect(await peopleIn(book)).toEqual(LISTS);
  });

  test.each([
    'Name,Choice 1\nCy,Clay\nDi,Film',
    PUPILS,
    'Club,1st choices\nClay,1\nJudo,0\nFilm,1',
  ])('is told which sheet is no second side: %#', async (Other) => {
    const book = await workbook({ Form: PUPILS, Other, Clubs });
    expect(await refusal(read(book))).toMatch(/lists in sheet "Other"[^]*--sheets Form,Clubs/);
    expect(await peopleIn(book, await firstFix(book))).toEqual(LISTS);
  });

  test('with two sides and a stray sheet has the two as its fix', async () => {
    const book = await workbook({
      'Pupils, all': 'Name,Choice 1\nAnn,Clay',
      Other: 'Name,Choice 1\nCy,Rome',
      Clubs: 'Name,Choice 1\nClay,Ann',
    });
    expect(await listsIn(book, await firstFix(book))).toEqual([['Ann: Clay'], ['Clay: Ann']]);
  });
});

describe('a sheet for each class', () => {
  const HEAD = 'Name,Choice 1,Choice 2,Choice 3\n';
  const Clubs = 'Club,Seats\nClay,1\nJudo,1\nFilm,1';

  test.each([
    [HEAD, 'Ann,Clay,Judo', 'Bo,Judo', 'Cy,Judo,Clay'],
    ['Name,Choices\n', 'Ann,Clay;Judo', 'Bo,Judo', 'Cy,Judo;Clay'],
    ['Name,Clay,Judo\n', 'Ann,1st,2nd', 'Bo,,1st', 'Cy,2nd,1st'],
    ['pupil,club,rank\n', 'Ann,Clay,1\nAnn,Judo,2', 'Bo,Judo,1', 'Cy,Judo,1\nCy,Clay,2'],
  ])('is one table under %j', async (head, a, b, c) => {
    const book = await workbook({ '7A': `${head}${a}\nTotal`, '7B': head + b, '7C': head + c });
    expect(await peopleIn(book)).toEqual(['Ann: Clay > Judo', 'Bo: Judo', 'Cy: Judo > Clay']);
    expect((await read(book)).notes.join()).toMatch(
      /Read sheet "7A".*Read sheet "7C".*3 \w+ rank 2/,
    );
  });

  test('may be a file for each, and may face a second side', async () => {
    const files = { a: `${HEAD}Ann,Clay`, b: `${HEAD}Bo,Clay`, c: `${HEAD}Clay,Bo,Ann` };
    expect(await listsIn(files)).toEqual([['Ann: Clay', 'Bo: Clay'], ['Clay: Bo > Ann']]);
  });

  test('is not assumed of two sides that number each other', async () => {
    const files = { a: `${HEAD}Ann,1,2\nBo,2,1`, b: `${HEAD}Lab X,1,2\nLab Y,2,1` };
    expect(await refusal(read(files))).toMatch(/^AMBIGUOUS_INPUT/);
  });

  test('keeps its own sheet and row for a mistake and for an edit', async () => {
    const book = await workbook({ A: PUPILS, B: `Class B\n${HEAD}Cy,Judo,Cley`, Clubs });
    const cell = { file: 'book.xlsx', sheet: 'B', line: 3, column: 3 };
    const { findings, tables } = await inspect([source(book['book.xlsx'], 'book.xlsx')]);
    expect(findings[0].places).toEqual([{ ...cell, row: 3 }]);
    expect(tables[1]).toMatchObject({ sheet: 'B', role: 'lists', headerLine: 2, rowCount: 1 });
    const edits = [{ ...cell, text: 'Film' }];
    expect(await peopleIn(book, { edits })).toEqual([...LISTS, 'Cy: Judo > Film']);
  });

  test.each([
    ['Answers', 'Last year'],
    ['2025', '2026'],
    ['Mentors', 'Mentees'],
  ])('is not assumed of %j and %j', async (a, b) => {
    const book = await workbook({ [a]: PUPILS, [b]: `${HEAD}Cy,Judo,Clay` });
    expect(await refusal(read(book))).toMatch(/do not choose each other/);
  });
});

test('many lines rank places or each other, as a few do', async () => {
  const linesOf = (choice) => Array.from({ length: 300 }, (_, at) => `p${at}: ${choice(at)}`);
  const [people, places] = await listsIn(linesOf((at) => `Lab ${at % 2}, Art`).join('\n'));
  expect([people[299], places]).toEqual(['p299: Lab 1 > Art', ['Art:', 'Lab 0:', 'Lab 1:']]);
  const [roommates, ...rest] = await listsIn(linesOf((at) => `P${at ^ 1}`).join('\n'));
  expect([roommates[299], rest]).toEqual(['p299: p298', []]);
});

test('lines are cut alike, whether their names are bare or not', async () => {
  const text =
    'Ann Li: Pot art,  Tai chi\n"Bo: Ek": 1. Tai chi, 2. Pot art\nZoë : "Tai chi"\nDi: none';
  expect(await listsIn(text, { from: 'lines' })).toEqual([
    ['Ann Li: Pot art > Tai chi', 'Bo: Ek: Tai chi > Pot art', 'Zoë: Tai chi', 'Di:'],
    ['Pot art:', 'Tai chi:'],
  ]);
});
