// Layouts that other tools write, and that people make by hand.
import { describe, expect, test } from 'vitest';
import { inspect, type ReadOptions, withFix } from '../src/index.js';
import { listsIn, poolsOf, read, refusal, source } from './support.js';

const PEOPLE = 'Name,Choice 1,Choice 2\nAnn,Clay,Judo\nBo,Judo,Clay\nCy,Clay,';
const LISTS = ['Ann: Clay > Judo', 'Bo: Judo > Clay', 'Cy: Clay'];
const PLACES = 'Club,Seats\nClay,2\nJudo,1';

/** The lists after the first fix that the first error offers. */
async function mended(
  files: Record<string, string>,
  options: ReadOptions = {},
): Promise<string[][]> {
  const sources = Object.entries(files).map(([name, text]) => source(text, name));
  const { findings } = await inspect(sources, options);
  const [fix] = findings.filter(({ level }) => level === 'error')[0].fixes;
  return listsIn(files, withFix(options, fix));
}

describe('exports', () => {
  test.each([
    [
      'SurveyMonkey',
      'Respondent ID,Collector ID,First Name,Your name,Rank the clubs,\n,,,Open-Ended Response,Clay,Judo\n11,5,,Ann,1,2\n12,5,,Bo,2,1\n13,5,,Cy,1,',
    ],
    [
      'LimeSurvey',
      'id,sent,name,Q1[1],Q1[2]\n1,2026-01-02 10:00:07,Ann,Clay,Judo\n2,2026-01-02 10:04:31,Bo,Judo,Clay\n3,2026-01-02 10:09:00,Cy,Clay,',
    ],
    [
      'a form in another language',
      'Aikaleima,Nimi,Toive 1,Toive 2\n2.1.2026 10.00.07,Ann,Clay,Judo\n2.1.2026 10.04.31,Bo,Judo,Clay\n2.1.2026 10.09.00,Cy,Clay,',
    ],
  ])('of %s need no option', async (_, text) => {
    expect((await listsIn(text))[0]).toEqual(LISTS);
  });

  test('headers are known whatever their accents', async () => {
    const a = 'Nom,Prénom,Voeu 1,Voeu 2\nLi,Ann,Clay,Judo';
    expect(await listsIn({ a, b: 'Atelier,Salle,Capacité\nClay,4,2\nJudo,7,3' })).toEqual([
      ['Ann Li: Clay > Judo'],
      ['Clay*2:', 'Judo*3:'],
    ]);
  });

  test('answers such as "2nd" do not make a later row the header', async () => {
    const text =
      'Login id,Year,Joined,Clubs\nAnn,1st,,Clay;Judo\nBo,1st,,Judo;Clay\nCy,3rd,2nd,Clay';
    expect((await listsIn(text, { choiceColumns: ['D'] }))[0]).toEqual(LISTS);
  });

  test('ticked boxes are not taken for an order without a warning', async () => {
    const { warnings } = await read('Name,Tick two clubs\nAnn,"Clay, Judo"\nBo,"Clay, Film"');
    expect(warnings.join()).toMatch('ticked boxes');
  });
});

describe('pairs that are settled beforehand', () => {
  const settled = 'Club,Note,Name\nJudo,captain,Bo';

  test.each([
    ['pre-allocated.csv', 'pins'],
    ['exclusions.csv', 'exclusions'],
  ] as const)('%s holds %s', async (name, rule) => {
    const { preferences } = await read({ a: PEOPLE, b: PLACES, [name]: settled });
    expect(Array.from(preferences[rule] ?? [], preferences.nameOf)).toEqual(['Bo', 'Judo']);
  });

  test('such a table must name both ends', async () => {
    const files = { a: PEOPLE, b: PLACES, 'pins.csv': 'Club,Code\nJudo,77' };
    expect(await refusal(read(files))).toMatch('no two columns of names');
  });

  test('a table of lists may have such a name', async () => {
    expect((await listsIn({ 'with-preassigned.csv': PEOPLE, b: PLACES }))[0]).toEqual(LISTS);
  });

  test('"Yes" pins the only choice of its row', async () => {
    const text = 'Name,Prearranged,Choice 1,Choice 2\nAnn,No,Clay,Judo\nBo,Yes,Clay,';
    const { preferences } = await read(text);
    expect(Array.from(preferences.pins ?? [], preferences.nameOf)).toEqual(['Bo', 'Clay']);
    expect(await refusal(read(text.replace('No', 'Yes')))).toMatch(/row 2.*which partner/);
  });
});

describe('seats', () => {
  test.each(['Size', 'Students', 'Capacity'])('a range under %s has a minimum', async (header) => {
    const b = `Club,Room,${header}\nClay,12,2-4\nJudo,7,1 to 2\nFilm,9,3`;
    expect((await listsIn({ a: PEOPLE, b }))[1]).toEqual(['Clay*2..4:', 'Judo*1..2:', 'Film*3:']);
  });

  test('so it has beside lists', async () => {
    const b = 'Club,Size,Choice 1\nClay,1-2,Ann\nJudo,1,Bo';
    expect((await listsIn({ a: PEOPLE, b }))[1]).toEqual(['Clay*1..2: Ann', 'Judo: Bo']);
  });

  test.each([
    ['Club,Size\nClay,4-2\nJudo,1', /row 2, column 2.*above its capacity/],
    ['Club,Min,Size\nClay,1,2-4\nJudo,0,1', /two minimums/],
  ])('are refused in %j', async (b, message) => {
    expect(await refusal(read({ a: PEOPLE, b }))).toMatch(message);
  });

  test('may stand in a row below their places', async () => {
    const lists = await listsIn({ a: PEOPLE, b: 'Clay,Judo,Film\n2,1,3' });
    expect(lists[1]).toEqual(['Clay*2:', 'Judo:', 'Film*3:']);
  });

  test('numbers that may be seats are offered as such', async () => {
    const { warnings } = await read({ a: PEOPLE, b: 'Club,Easels\nClay,2\nJudo,1' });
    expect(warnings.join()).toMatch(/not used: "Easels" \("2", "1"\)\. If "Easels" has the seats/);
  });

  test('pools hold the first group when the second votes', async () => {
    const clubs = 'Club,Choice 1,Choice 2\nClay,Ann,Cy\nJudo,Bo,Ann';
    const pools = source('Pool,Capacity,Members\nGym,1-2,"Clay, Judo"');
    const { preferences } = await read({ clubs, people: PEOPLE }, { voters: 'people', pools });
    expect(poolsOf(preferences)).toEqual(['Gym*1..2 [Clay, Judo]']);
  });

  test('a stranger in a table of people is missed among the people', async () => {
    const files = { people: PEOPLE, b: PLACES, c: 'Name,Year\nAnn,9\nBo,9\nDi,8' };
    expect(await refusal(read(files))).toMatch('"Di" is not in the group "people"');
  });
});

describe('grids', () => {
  const options = { from: 'ranks' } as const;

  test.each([
    ['no corner', 'Clay Judo Film\nAnn 1 2 3\nBo 2 1 3\nCy 3 2 1'],
    [
      'headings and a legend',
      'Class,Name,Clay,Judo,Film\nJuniors,,,,,Key\n7a,Ann,1,2,3,3 = if need be\n7b,Bo,2,1,3\nSeniors\n9a,Cy,3,2,1',
    ],
  ])('may have %s', async (_, text) => {
    expect((await listsIn(text, options))[0]).toEqual([
      'Ann: Clay > Judo > Film',
      'Bo: Judo > Clay > Film',
      'Cy: Film > Judo > Clay',
    ]);
  });

  test('numbers under no header are one mistake, and may be seats', async () => {
    const a = ',,Ann,Bo\nClay,2,1/1,2/2\nJudo,1,2/2,1/1';
    expect(await refusal(read(a, options))).toMatch(/^[^\n]*no header[^\n]*$/);
    expect((await mended({ a }, options))[0]).toEqual(['Clay*2: Ann > Bo', 'Judo: Bo > Ann']);
  });

  test('of words are refused as such, even with a number on the diagonal', async () => {
    const names = [...'abcdefghijkl'].map((letter) => letter.repeat(3));
    const rows = names.map((name, row) =>
      [name, ...names.map((_, at) => (at === row ? -1 : ['gut', 'mau'][(at * row) % 2]))].join(),
    );
    expect(await refusal(read([['Wer', ...names].join(), ...rows].join('\n')))).toMatch(
      'grid of words',
    );
  });
});

describe('the cause is named, and its mend works', () => {
  test.each([
    'Ann,Bo,Cy,Di\nClay,Clay,Judo,Clay\nJudo,Film,Clay,Film\nFilm,Judo,Film,Judo',
    ',Ann,Bo\n1st choice,Clay,Judo\n2nd choice,Judo,Clay',
  ])('for lists that run down the columns: %#', async (text) => {
    expect(await refusal(read(text, { onDoubt: 'stop' }))).toMatch('run down a column');
  });

  test('but not for roommates who end their lists with themselves', async () => {
    const text = 'Ann,Bo,Cy,Ann\nBo,Cy,Ann,Bo\nCy,Ann,Bo,Cy';
    expect(await listsIn(text, { onDoubt: 'stop' })).toHaveLength(1);
  });

  test('for a row per choice with no ranks', async () => {
    const a = 'Pupil,Club\nAnn,Clay\nBo,Judo\nAnn,Judo\nBo,Clay';
    expect((await mended({ a }))[0]).toEqual(LISTS.slice(0, 2));
  });

  test('for marks beside choices with no header', async () => {
    expect((await mended({ a: 'Ann,Clay,Judo,71\nBo,Judo,Clay,64\nCy,Clay,,80' }))[0]).toEqual(
      LISTS,
    );
  });

  test('for a question on what is not wanted', async () => {
    const a =
      'Name,Choice 1,Choice 2,Which do you like least?\nAnn,Clay,Judo,Film\nBo,Film,Clay,Judo';
    expect(await refusal(read(a))).toMatch(/--column Which do you like least\?=exclusion/);
  });
});

test('a number stands for the place whose name ends in it', async () => {
  const b = 'Project,Seats\nProject 1,1\nProject 2,1\nProject 12,1';
  const lists = ['Ann: Project 12 > Project 1', 'Bo: Project 2 > Project 12'];
  expect((await listsIn({ a: 'Name,Choice 1,Choice 2\nAnn,12,1\nBo,2,12', b }))[0]).toEqual(lists);
  // With no header, the numbers could be ranks.
  expect(await refusal(read({ a: 'Ann,12,1\nBo,2,12', b }))).toMatch('--from choices');
});

test('in a large table, the names are still found in another column', async () => {
  const rows = Array.from({ length: 6000 }, (_, at) => `Person ${at},c${at},c${at ^ 1}`);
  const [lists] = await listsIn(`Name,ID,Choice 1\n${rows.join('\n')}\n`, {
    choicesAre: 'roommates',
  });
  expect(lists[0]).toBe('c0: c1');
});
