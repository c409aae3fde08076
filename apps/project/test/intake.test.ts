// Files come in, become the project's own tables, and are merged with later ones.
import { writeRows } from '@popmatch/formats/internal';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import {
  concernsOf,
  formFor,
  forNextYear,
  mergePlaces,
  putRow,
  setSeats,
  withPlan,
} from '../src/index.js';
import { bring, deskWith, examples, listsIn, tasks, uploads } from './support.js';

const HEADER = 'Timestamp,Name,Class,First choice,Second choice';
const formOf = (...rows) => [HEADER, ...rows.map((row) => `2026-09-01 10:00:00,${row}`)].join('\n');
const [ANN, BO, CY] = ['Ann,7a,Clay,Judo', 'Bo,7a,Judo,Clay', 'Cy,7b,Clay,Film'];
const CLUBS = {
  'form.csv': formOf(ANN, BO, CY),
  'clubs.csv': 'Club,Seats\nClay,1\nJudo,2\nFilm,2',
};

describe('a later export', () => {
  const later = {
    'form (1).csv': formOf('ANN,7a,Clay,Judo', 'Bo,7a,Film,Clay', 'Di,7b,Judo,Film'),
  };

  test('is previewed, read as the last one was, and changes nothing until it is taken', async () => {
    const desk = await deskWith(CLUBS);
    const before = desk.project;
    await desk.addFiles(uploads(later));
    expect(desk.state.intakeView.isBySavedReading).toBe(true);
    expect(
      desk.state.intakeView.ready.differences.map(({ is, name, details }) => [
        is,
        name,
        ...details,
      ]),
    ).toEqual([
      ['changed', 'Bo', 'choices: Judo, then Clay → Film, then Clay'],
      ['new', 'Di', 'Judo, then Film'],
      ['gone', 'Cy'],
    ]);
    expect(desk.project).toBe(before);
  });

  test.each([
    [false, ['Ann: Clay Judo', 'Bo: Film Clay', 'Cy: Clay Film', 'Di: Judo Film']],
    [true, ['Ann: Clay Judo', 'Bo: Film Clay', 'Di: Judo Film']],
  ])('adds, or replaces (%s), and leaves the seats alone', async (replaces, lists) => {
    const desk = await deskWith(CLUBS);
    await bring(desk, later, replaces);
    expect([listsIn(desk), listsIn(desk, 'places')]).toEqual([
      lists,
      ['Clay*1', 'Judo*2', 'Film*2'],
    ]);
  });

  test('undoes nothing that was typed, unless the user says so', async () => {
    const desk = await deskWith(CLUBS);
    await desk.edit(putRow('people', { name: 'Bo', choices: [['Judo']] }, 'Bo'));
    await desk.edit(putRow('people', { name: 'Late', choices: [['Film']] }));
    await bring(desk, later, true);
    expect(listsIn(desk)).toEqual(['Ann: Clay Judo', 'Bo: Judo', 'Late: Film', 'Di: Judo Film']);
    await desk.setIntake({
      files: uploads(later),
      fixes: [],
      decisions: { 'people Bo': 'both', 'people Late': 'take' },
    });
    await desk.takeFiles(true);
    expect(listsIn(desk)).toEqual([
      'Ann: Clay Judo',
      'Bo: Judo',
      'Di: Judo Film',
      'Bo (2): Film Clay',
    ]);
  });

  test('may still use the names from before a renaming or a merge', async () => {
    const desk = await deskWith(CLUBS);
    await desk.edit(putRow('places', { name: 'Pottery', seats: 1 }, 'Clay'));
    await desk.edit(mergePlaces('Film', 'Judo'));
    expect(await bring(desk, { 'form.csv': CLUBS['form.csv'] }, true)).toEqual([]);
    expect(await bring(desk, CLUBS, true)).toEqual([]);
    expect(listsIn(desk)).toEqual(['Ann: Pottery Judo', 'Bo: Judo Pottery', 'Cy: Pottery Judo']);
  });

  test('with a misspelt place is stopped, with a mend', async () => {
    const desk = await deskWith(CLUBS);
    await desk.addFiles(uploads({ 'late.csv': formOf('Di,7b,Cley,Film') }));
    const [finding] = desk.state.intakeView.inspection.findings;
    expect([finding.level, finding.fixes[0].label]).toEqual(['error', 'Use Clay']);
  });

  test('serves next year, with the places and without the people', async () => {
    const desk = await deskWith(CLUBS);
    await desk.amend((project) => forNextYear(project, 'Next'));
    expect(await bring(desk, { 'new.csv': formOf('Ed,7a,Film,Judo') })).toEqual(['new Ed']);
  });
});

test.each([
  ['as the form exports it', '2026-09-08 09:00:00\tDi\t7b\tFilm\tJudo', ['7b']],
  ['as a name and its choices', 'Di\tFilm\tJudo', undefined],
])('a late row can be pasted %s', async (_, row, facts) => {
  const desk = await deskWith(CLUBS);
  await bring(desk, { 'Pasted cells': row });
  expect([listsIn(desk).at(-1), desk.setup.tables.people.at(-1).facts]).toEqual([
    'Di: Film Judo',
    facts,
  ]);
  expect(desk.project.reading.tables[0].file).toBe('form.csv');
});

test('a table of seats shows where it differs from typed ones, and takes a place out', async () => {
  const desk = await deskWith(CLUBS);
  await desk.edit(setSeats('places', 'Clay', { seats: 5 }));
  await desk.addFiles(uploads({ 'new.csv': 'Club,Seats\nClay,3\nJudo,4\nChess,2' }));
  const [clay] = desk.state.intakeView.ready.differences;
  expect(clay).toMatchObject({ name: 'Clay', details: ['seats: 5 → 3'], isAgainstHand: true });
  await desk.takeFiles(true);
  expect(listsIn(desk, 'places')).toEqual(['Clay*5', 'Judo*4', 'Film*2 (gone)', 'Chess*2']);
  expect(listsIn(desk)).toHaveLength(3);
});

test('either side of a market, a roommate and new loads can come alone', async () => {
  const both = await deskWith({
    'a.csv': 'Student,1st,2nd\nAnn,Ng,Oz\nBo,Oz,Ng',
    'b.csv': 'Mentor,1st,2nd\nNg,Ann,Bo\nOz,Ann,Bo',
  });
  expect(await bring(both, { 'c.csv': 'Mentor,1st,2nd\nNg,Bo,Ann' }, true)).toEqual([
    'changed Ng',
    'gone Oz',
  ]);
  expect(await bring(both, { 'd.csv': 'Student,1st\nCy,Ng' })).toContain('new Cy');
  expect(listsIn(both, 'places')).toEqual(['Ng: Bo Ann', 'Oz (gone): Ann Bo']);
  const rooms = await deskWith(examples('rooms.csv'));
  const [first, second] = rooms.setup.tables.people.map(({ name }) => name);
  await bring(rooms, { 'late.csv': `Name,1st,2nd\nZed,${second},${first}` });
  expect(listsIn(rooms).at(-1)).toBe(`Zed: ${second} ${first}`);
  const theses = await deskWith(
    examples('theses/students.csv', 'theses/projects.csv', 'theses/supervisors.csv'),
  );
  const [{ name, members, choices }] = theses.setup.tables.supervisors;
  await theses.addFiles([
    { ...uploads({ 'loads.csv': `Supervisor,Load\n${name},9` })[0], role: 'pools' },
  ]);
  await theses.takeFiles(false);
  expect(theses.setup.tables.supervisors[0]).toMatchObject({ seats: 9, members, choices });
});

describe('the drafted form', () => {
  const PLACES = { 'list.csv': 'Project,Seats\n"Bread, Cheese",2\nJudo,2\nFilm 101,2' };
  const answers = [
    ['Ann Li', 'Judo', 'Bread, Cheese', 'Film 101'],
    ['Bo Eze', 'Film 101', 'Judo', 'Bread, Cheese'],
  ];
  const time = (row) => `9/1/2026 10:0${row}:00`;
  test.each([
    ['Google', 'csv', ['Timestamp'], (row) => [time(row)]],
    [
      'Google with emails',
      'csv',
      ['Timestamp', 'Email Address'],
      (row) => [time(row), `p${row}@example.org`],
    ],
    [
      'Microsoft',
      'xlsx',
      ['ID', 'Start time', 'Completion time', 'Email', 'Name', 'Last modified time'],
      (row) => [row + 1, time(row), time(row), 'anonymous', '', ''],
    ],
    [
      'Microsoft, signed in',
      'xlsx',
      ['Id', 'Start time', 'Completion time', 'Email', 'Name'],
      (row) => [row + 1, time(row), time(row), `p${row}@example.org`, answers[row][0]],
    ],
    ['the workbook', 'xlsx', [], () => []],
  ])('comes back from %s with no question', async (_, container, headers, cellsOf) => {
    const desk = await deskWith(PLACES);
    const { name, choices, options } = formFor(desk.setup.tables, 3);
    const rows = [
      [...headers, name, ...choices],
      ...answers.map((answer, row) => [...cellsOf(row), ...answer]),
    ];
    const book = await writeRows(
      [['Sheet1', rows]],
      container,
      headers.length === 0 ? { columns: [1, 3], rows: 9, options } : undefined,
    );
    await desk.addFiles(uploads({ [`answers.${container}`]: Buffer.concat([...book]) }));
    expect(
      desk.state.intakeView.inspection.findings.filter(({ level }) => level !== 'note'),
    ).toEqual([]);
    await desk.takeFiles(false);
    expect(listsIn(desk)).toEqual([
      'Ann Li: Judo Bread, Cheese Film 101',
      'Bo Eze: Film 101 Judo Bread, Cheese',
    ]);
  });

  test('has a drop-down for each choice in its workbook', async () => {
    const desk = await deskWith({ 'names.csv': 'Club\nClay\nJudo\nFilm' });
    const parts = unzipSync(
      new Uint8Array(await (await tasks.answerSheet(formFor(desk.setup.tables, 2))).arrayBuffer()),
    );
    expect(Buffer.from(parts['xl/worksheets/sheet1.xml']).toString()).toMatch(
      /sqref="B2:C\d+"><formula1>options!\$A\$1:\$A\$3</,
    );
  });
});

test('the review names every short minimum and each typo at once', async () => {
  const desk = await deskWith({
    'form.csv': formOf(
      'Ann,7a,Bridge Design,Judo',
      'Bo,7a,Bridge Design,Film',
      'Cy,7b,Brige Design,Chess',
    ),
  });
  for (const name of ['Judo', 'Film', 'Chess'])
    await desk.edit(setSeats('places', name, { seats: 3, minimum: 2 }));
  const problems = () => concernsOf(desk.setup).map(({ problem }) => problem);
  expect(problems()).toEqual([
    ...['Chess', 'Film', 'Judo'].map((name) => `"${name}" needs 2, but only 1 chose it.`),
    'The minimums add up to 6, and there are only 3 people.',
    '"Brige Design", chosen 1 time, may be a typo for "Bridge Design".',
  ]);
  await desk.edit(concernsOf(desk.setup).at(-1).mends[0].edit);
  await desk.edit(withPlan({ unlistedLast: 'all' }));
  expect([problems().length, listsIn(desk)[2]]).toEqual([1, 'Cy: Bridge Design Chess']);
});
