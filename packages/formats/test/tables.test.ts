import { describe, expect, test } from 'vitest';
import { listsIn, read, refusal, source } from './support.js';

const MARKET = [
  ['Ann: Lab X > Lab Y', 'Zoë: Lab X', 'Cy:'],
  ['Lab X*2: Zoë > Ann', 'Lab Y: Ann'],
];
const CHOICES = `group,name,capacity,choice 1,choice 2
students,Ann,1,Lab X,Lab Y
students,Zoë,,Lab X,
students,Cy,1,,
labs,Lab X,2,Zoë,Ann
labs,Lab Y,1,Ann,
`;
const LABS = 'lab,capacity,1st choice,2nd choice\nLab X,2,Zoë,Ann\nLab Y,1,Ann\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const eachLine = (change) => (text) => text.trimEnd().split('\n').map(change).join('\n');

const VARIANTS = {
  clean: (text) => text,
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'UTF-16, big-endian and unmarked': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  semicolons: (text) => text.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2'),
  'a sep line': (text) => `sep=;\n${text.replaceAll(',', ';')}`,
  tabs: (text) => text.replaceAll(',', '\t'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a title': (text) => `Lab choices 2026,,,\n\n${text}`,
  'a title with a comma': (text) => `Lab choices, spring\nExported by,the office\n${text}`,
  'empty rows': (text) => text.replaceAll('\n', '\n,,,\n\n'),
  'empty columns': eachLine((line) => `,${line.replace(',', ',,')},,`),
  spaces: (text) => text.replaceAll(',', '\u00a0 , '),
  quotes: eachLine((line) => `"${line.replaceAll(',', '","')}"`),
  'upper-case headers': eachLine((line, row) =>
    row === 0 ? line.replace(/^[^L]*/, (head) => head.toUpperCase()) : line,
  ),
  'row numbers': eachLine((line, row) => `${row === 0 ? '' : row - 1},${line}`),
};

const FORMS = {
  'choices with a group column': [{ 'all.csv': CHOICES }],
  'choices in one cell': [
    {
      'students.csv': 'name,choices\nAnn,Lab X > Lab Y\nZoë,Lab X\nCy,NA\n',
      'labs.csv': LABS,
    },
  ],
  'a form export of ranks': [
    {
      'students.csv': `Timestamp,Email Address,Your name,Rank the labs [Lab Y],Rank the labs [Lab X],Comments
2026/01/02 10:00,a@example.org,Ann,2nd choice,1st choice,hello
2026/01/02 11:00,z@example.org,Zoë,,1st,
2026/01/02 12:00,c@example.org,Cy,-,N/A,`,
      'labs.csv': LABS,
    },
  ],
  'grids of ranks': [
    {
      'students.csv': 'name,Lab X,Lab Y\nAnn,1,2.0\nZoë,1,\nCy,,\n',
      'labs.csv': 'name,seats,Ann,Zoë,Cy\nLab X,2,2,1,\nLab Y,1,1,,\n',
    },
    { from: 'ranks' },
  ],
  'grids of scores the same way round': [
    {
      'students.csv': 'student,Lab X,Lab Y\nAnn,1.5,0.5\nZoë,1,0\nCy,0,\n',
      'labs.csv': 'student,Lab X,Lab Y\nAnn,0.25,3\nZoë,0.5,0\nCy,0,0\n',
    },
    { from: 'scores', capacities: source('lab,capacity\nlab x,2.0\n') },
  ],
  pairs: [
    {
      'all.csv': `group,agent,candidate,rank,capacity
students,Ann,Lab Y,2,
students,Zoë,Lab X,1,
students,Ann,Lab X,1,
students,Cy,,,
labs,Lab X,Ann,2,2
labs,Lab X,Zoë,1,2
labs,Lab Y,Ann,1,`,
    },
  ],
};

describe.each(Object.entries(FORMS))('%s', (_, [files, options]) => {
  test.each(Object.entries(VARIANTS))('with %s', async (_, vary) => {
    const varied = Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, vary(text)]),
    );
    expect(await listsIn(varied, options)).toEqual(MARKET);
  });
});

describe('names', () => {
  test('case, spacing, Unicode form and the spelling of numbers do not matter in a list', async () => {
    const text = 'name,choice 1,choice 2\nZoë  B,1.0,007\n1,zoe\u0308 b,NA\n7,-,ZOË B';
    expect(await listsIn(text)).toEqual([['Zoë  B: 1 > 7', '1: Zoë  B', '7: Zoë  B']]);
  });

  test('an agent may be called NA, or have its name in both groups', async () => {
    const text = 'group,name,choice 1\na,NA,1\na,1,NA\nb,1,NA';
    expect(await listsIn(text)).toEqual([['NA: 1', '1:'], ['1: NA']]);
  });

  test('Windows-1252 has its own letters, and is announced', async () => {
    const bytes = Buffer.from('name,choice 1\n\x8aime,\n', 'latin1');
    expect(await listsIn(bytes)).toEqual([['Šime:']]);
    expect((await read(bytes)).warnings[0]).toMatch(/Windows-1252/);
  });

  test('lookalikes stay two agents, with a warning, and a third spelling is refused', async () => {
    const text = 'name,choice 1,choice 2\nAnn,Bo\nann,Bo\nBo,ann,Ann';
    expect(await listsIn(text)).toEqual([['Ann: Bo', 'ann: Bo', 'Bo: ann > Ann']]);
    expect((await read(text)).warnings[0]).toMatch(/"Ann" \(row 2\) and "ann" \(row 3\)/);
    expect(await refusal(read(text.replace('Bo,ann', 'Bo,ANN')))).toMatch(
      /could be "Ann" or "ann"/,
    );
  });

  test('an unknown name gets its row and the nearest name', async () => {
    expect(await refusal(read(CHOICES.replace('2,Zoë', '2,Zoey')))).toMatch(
      /^UNKNOWN_AGENT input, row 5, column 4: "Zoey".*nearest name is "Zoë"/,
    );
  });

  test('a second answer names both rows and the flag that keeps the last', async () => {
    const text = `${CHOICES}students,Ann,1,Lab Y,`;
    expect(await refusal(read(text))).toMatch(
      /"Ann" answered twice, in row 2 and in row 7.*--keep-last/,
    );
    const { notes, warnings } = await read(text, { keepLast: true });
    expect(notes).toContain('Kept the last answer: "Ann" (row 7) replaces "Ann" (row 2).');
    expect(warnings).toEqual([]);
    expect((await listsIn(text, { keepLast: true }))[0]).toEqual([
      'Zoë: Lab X',
      'Cy:',
      'Ann: Lab Y',
    ]);
  });

  test('first and last names are joined', async () => {
    const text = 'First name,Last name,First choice\nAnn,Li,Bo Li\nBo,Li,ann li';
    expect(await listsIn(text)).toEqual([['Ann Li: Bo Li', 'Bo Li: Ann Li']]);
  });
});

describe('choices', () => {
  test.each([
    ['no header', 'Ann,Bo,Cy\nBo,Ann\nCy'],
    ['columns out of order', 'second choice,name,first choice\nCy,Ann,Bo\n,Bo,Ann\n,Cy,'],
    ['a list that runs past the header', 'name,choices\nAnn,Bo,Cy\nBo,Ann\nCy'],
    ['semicolons in one cell', 'name,preferences\nAnn,Bo;Cy;\nBo,Ann;\nCy,'],
    ["a program's list in one cell", `name,preferences\nAnn,"['Bo', 'Cy']"\nBo,['Ann']\nCy,[]`],
    ['lines in one cell', 'name,ranking\nAnn,"1. Bo\n2. Cy"\nBo,Ann\nCy,none'],
    ['headers in another language', 'Name;Wahl 1;Wahl 2\nAnn;Bo;Cy\nBo;Ann;\nCy;;'],
    [
      'a question per rank',
      'Name,Rank [2nd],Rank [1st],Why this choice?\nAnn,Cy,Bo,x\nBo,,Ann,y\nCy,,,',
    ],
  ])('%s', async (_, text) => {
    expect(await listsIn(text)).toEqual([['Ann: Bo > Cy', 'Bo: Ann', 'Cy:']]);
  });

  test('one cell may hold ties, and names with commas', async () => {
    const text = 'name,choices\n"Li, Ann","(Bo, Cy)"\nBo,"Li, Ann, Cy"\nCy,';
    expect(await listsIn(text)).toEqual([['Li, Ann: Bo = Cy', 'Bo: Li, Ann > Cy', 'Cy:']]);
  });

  test('flags name the columns, and a backup choice is not skipped', async () => {
    const text = 'ID,Nom,Top choice,Backup\n1,Ann,Bo,Cy\n2,Bo,Ann,\n3,Cy,,';
    expect((await listsIn(text, { nameColumn: 'nom' }))[0][0]).toBe('Ann: Bo > Cy');
    expect(await listsIn(text, { nameColumn: 'B', choiceColumns: ['4', 'Top choice'] })).toEqual([
      ['Ann: Cy > Bo', 'Bo: Ann', 'Cy:'],
    ]);
    expect(await refusal(read(text, { nameColumn: 'Who' }))).toMatch(/no column "Who"/);
  });

  test.each([
    ['name,choice 1\n"Ann,Bo', /SYNTAX.*line 2.*quote/],
    ['name,choice 1\n,Bo', /no name/],
    ['group,name,choice 1\na,A,\nb,B,\nc,C,', /row 4.*third group/],
    ['name,capacity,choice 1\nAnn,1.5,', /INVALID_CAPACITY.*row 2, column 2/],
    ['name,capacity,choice 1\nAnn,1.000,', /thousands/],
    ['name,min,max,choice 1\nAnn,1,2,', /only places can have one/],
    ['name,choice 1\n', /no rows below its header/],
    ['', /empty/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

describe('grids', () => {
  const GRID = ',A,B,C\nA,,1,2\nB,3,,3\nC,1,,';

  test('ranks and scores are never guessed', async () => {
    expect(await refusal(read(GRID))).toMatch(/AMBIGUOUS_INPUT[^]*--from ranks[^]*--from scores/);
    expect(await listsIn(GRID, { from: 'ranks' })).toEqual([['A: B > C', 'B: A = C', 'C: A']]);
    expect(await listsIn(GRID, { from: 'scores' })).toEqual([['A: C > B', 'B: A = C', 'C: A']]);
  });

  test('with the same names on both sides, a corner or a flag gives the orientation', async () => {
    const files = (corner) => ({
      a: `${corner},1,2\n1,1,2\n2,1,2`,
      b: `${corner},1,2\n1,1,2\n2,3,1`,
    });
    const unclear = { ...files('id'), b: 'id,1,2\n1,2,3\n2,1,4' };
    expect(await refusal(read(unclear, { from: 'ranks' }))).toMatch(/--second-grid/);
    const second = async (corner, secondGrid?) =>
      (await listsIn(files(corner), { from: 'ranks', secondGrid }))[1];
    expect(await second('id', 'rows')).toEqual(['1: 1 > 2', '2: 2 > 1']);
    expect(
      (await listsIn({ ...files('s \\ p'), b: 's \\ p,1,2\n1,2,3\n2,1,4' }, { from: 'ranks' }))[1],
    ).toEqual(['1: 2 > 1', '2: 1 > 2']);
  });

  test('a candidate may have a name that looks like a header', async () => {
    const text = 'name,Max,Role,Total\nMax,,1,2\nRole,2,,1\nTotal,1,2,';
    expect(await listsIn(text, { from: 'ranks' })).toEqual([
      ['Max: Role > Total', 'Role: Total > Max', 'Total: Max > Role'],
    ]);
    expect(await listsIn('Max,Bo\nBo,Max')).toEqual([['Max: Bo', 'Bo: Max']]);
  });

  test('each of two grids may have its own shape', async () => {
    const files = { a: 'name,X,Y\nA,1,2\nB,1,', b: 'name,A,B\nX,1,2\nY,1,' };
    expect(await listsIn(files, { from: ['ranks', 'scores'] })).toEqual([
      ['A: X > Y', 'B: X'],
      ['X: B > A', 'Y: A'],
    ]);
  });

  test.each([
    ['ranks', ',A,B\nA,,0\nB,1,', /row 2, column 3.*not a rank.*--from scores/],
    ['scores', ',A,B\nA,,1st\nB,1,', /not a score/],
    ['scores', ',A,B\nA,,-1\nB,1,', /not a score/],
    ['scores', ',A,B\nA,,"1,234"\nB,1,', /thousands/],
    ['scores', ',A,Bb\nA,,1\nB,1,', /"Bb".*nearest name is "B"/],
    ['scores', ',A,B,b\nA,,1,2\nB,1,,', /"b" is not in/],
    ['scores', ',A,B,B\nA,,1,2\nB,1,,', /two columns/],
    ['scores', 'name,A,B\nA,,1,5\nB,1,', /no header/],
  ])('refuses %s in %j', async (from, text, message) => {
    expect(await refusal(read(text, { from }))).toMatch(message);
  });
});

describe('pairs', () => {
  test('scores, ties and costs', async () => {
    const text = 'agent,candidate,score,cost\nA,B,1,2.5\nA,C,1,\nB,A,4,\nB,C,0,\nC,A,2,';
    expect(await listsIn(text)).toEqual([['A: B = C', 'B: A', 'C: A']]);
    const { costs } = (await read(text)).preferences;
    expect([[...costs.pairs], [...costs.values]]).toEqual([[0, 1], [2.5]]);
  });

  test('a column of bare values needs a flag', async () => {
    const text = 'A,B,1\nA,C,2\nB,A,1\nC,A,1';
    expect(await refusal(read(text, { from: 'pairs' }))).toMatch(/--rank-column[^]*--score-column/);
    expect((await listsIn(text, { scoreColumn: '3' }))[0][0]).toBe('A: C > B');
  });

  test('a repeated pair needs --keep-last', async () => {
    const text = 'agent,candidate,rank\nA,B,1\nA,C,2\nA,b,3\nB,,\nC,,';
    expect(await refusal(read(text))).toMatch(/row 2 and in row 4.*--keep-last/);
    expect((await listsIn(text, { keepLast: true }))[0][0]).toBe('A: C > B');
  });
});

describe('capacities and costs', () => {
  const SAME = 'group,name,choice 1\nstudents,1,2\nstudents,2,1\nlabs,1,2\nlabs,2,1';
  const seats = async (text, options = {}) => [
    ...(await read(SAME, { capacities: source(text), ...options })).preferences.capacities,
  ];

  test('a header, a group column or a flag says whose capacities they are', async () => {
    expect(await seats('LabID,Capacity\n1,3\n2,0')).toEqual([1, 1, 3, 0]);
    expect(await seats('group,name,capacity\nstudents,2,3')).toEqual([1, 3, 1, 1]);
    expect(await seats('1,3', { capacitiesGroup: 'labs' })).toEqual([1, 1, 3, 1]);
    expect(await refusal(seats('1,3'))).toMatch(/--capacities-group/);
    expect(await refusal(seats('lab,seats\n1,3\n1,2'))).toMatch(/two capacities/);
  });

  test('the headers of a table of costs say which column is which group', async () => {
    const { costs } = (await read(SAME, { costs: source('lab;student;cost\n1;2;-1.234,5') }))
      .preferences;
    expect([[...costs.pairs], [...costs.values]]).toEqual([[1, 2], [-1234.5]]);
  });
});
