// Whole jobs, from the files to what is sent out.
import { expect, test } from 'vitest';
import { accessFaults, cliOn, cliVerify, filesAt, rowsOf, sheetsOf, useApp } from './support.js';

const NEEDS_HIGHS = {
  groups: {
    people: {
      a1: ['D', 'C'],
      a2: ['D', 'B'],
      a3: ['C', 'D', 'B'],
      a4: ['A', 'D'],
      a5: ['D', 'C'],
      a6: ['D', 'C', 'B'],
    },
    places: ['A', 'B', 'C', 'D'],
  },
  capacities: { places: { A: 2, B: 2, C: 2, D: 2 } },
  lowerQuotas: { places: { A: 1, B: 1, C: 1, D: 1 } },
};

const open = useApp();
const column = (rows, header) => rows.slice(1).map((row) => row[rows[0].indexOf(header)]);

test('a form export with a typo and a double answer', async () => {
  const ui = await open();
  await ui.upload('Choose files', filesAt('examples/form-export.csv', 'examples/form-seats.csv'));
  await ui.title('Check what was read');
  expect(await ui.text('Problems')).toMatch(
    /Bram[^]*Robot Arn[^]*row 4, column 5; row 7, column 4/,
  );
  expect(await ui.button('Use this data').getAttribute('aria-disabled')).toBe('true');
  await ui.press('Use Robot Arm for these 2');
  await ui.press('Keep the last answer');
  await ui.press('Use this data');
  await ui.press('Projects');
  await ui.enter('Seats of Solar Car', '4');
  await ui.allocate(7);
  await ui.title('All 12 people are placed');
  expect(await ui.text('Choices received')).toMatch(/1st choice\s+10\s+2nd choice\s+2\s/);

  await ui.step('Share');
  const list = rowsOf(await ui.download('List: CSV'));
  expect(list[0]).toEqual(['group', 'name', 'partner', 'Email Address']);
  expect(list.filter(([, name]) => name === 'Bram').map((row) => row.slice(2))).toEqual([
    ['Water Filter', 'bram@example.org'],
  ]);
  const rosters = rowsOf(await ui.download('Rosters: CSV'));
  expect(rosters.find(([name]) => name === 'Solar Car')).toEqual([
    'Solar Car',
    '4',
    '4',
    'Cleo',
    'Hugo',
    'Jun',
    'Kofi',
  ]);
  const letters = rowsOf(await ui.download('Letters: CSV'));
  expect(letters[0]).toEqual([
    'Name',
    'Email Address',
    'Placed with',
    'Outcome',
    'Reason',
    'Letter',
  ]);
  const reasons = column(letters, 'Reason').filter(Boolean);
  expect(reasons).toEqual(
    Array(2).fill(expect.stringMatching(/^Choice 1: Robot Arm is full\. All its 3 seats/)),
  );
  for (const name of column(letters, 'Name')) expect(reasons.join()).not.toContain(name);
  expect(await sheetsOf(await ui.download('List: Excel'))).toEqual(['assignment', 'rosters']);
  const page = String(await ui.download('List: Web page'));
  expect(page.replace(/<style>.*<\/style>/s, '')).toMatch(/^(?!.*rank).*lena@example\.org/is);
  expect(String(await ui.download('Report: Web page'))).toMatch(
    /For the committee.*Made on \d+ \w+ \d{4}, with the lottery seed 7.*form-export\.csv, SHA-256 [\da-f]{16}/s,
  );

  const project = await ui.download('Save the project');
  expect(cliVerify(project)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^The proof holds/),
  });
  const forged = JSON.parse(project);
  forged.result.pairs.pop();
  expect(cliVerify(Buffer.from(JSON.stringify(forged))).status).toBe(1);

  await ui.reload();
  expect(rowsOf(await ui.download('List: CSV'))).toEqual(list);
  await ui.press('popmatch: all projects');
  await ui.agreeTo('Delete: form-export');
  await ui.reload();
  expect(await ui.button(/^Open/).count()).toBe(0);
  await ui.upload('Choose files', { 'saved.popmatch.json': project });
  await ui.step('Share');
  expect(rowsOf(await ui.download('List: CSV'))).toEqual(list);
});

test('a week: places first, a drafted form, late answers, and letters for those who moved', async () => {
  const ui = await open();
  await ui.press('Start with no file');
  for (const name of ['Clay', 'Judo', 'Film']) {
    await ui.press('Add a place');
    await ui.enter('Name', name);
  }
  await ui.press('Collect the choices');
  const header = (await ui.field('Questions').inputValue()).split('\n').join();
  expect(await ui.field('Options').inputValue()).toBe('Clay\nJudo\nFilm');
  await ui.bring({ 'answers.csv': `${header}\nAnn,Clay,Judo,Film\nBo,Judo,Clay,Film` });
  await ui.allocate(2);
  await ui.step('Adjust');
  await ui.press('Publish');
  await ui.open('Ann');
  await ui.press('Swap');
  expect(await ui.text('A proposal')).toMatch(
    /2 people move\. Placed: still 2\. First choices: 0, down from 2/,
  );
  await ui.press('Discard the changes');

  await ui.step('Data');
  await ui.field('Cells from a spreadsheet').fill('Cy\tClay\tFilm\tJudo');
  await ui.press('Add these cells');
  expect(await ui.text('What would change')).toContain('1 new, 0 changed, 2 gone');
  await ui.press('Add');
  await ui.press('Accept: Move nobody else');
  await ui.step('Share');
  await ui.field('Opening').fill('Hello {name}!');
  await ui.field('Opening').blur();
  await ui.page.locator('.letter').getByText('Hello Cy!').waitFor();
  const letters = rowsOf(await ui.download('Letters for those whose place changed: CSV'));
  expect(column(letters, 'Letter')).toEqual([
    expect.stringMatching(/^Hello Cy!\n\nYou were placed with Film/),
  ]);
});

test('minimums that need HiGHS get the answer of the command', async () => {
  const ui = await open();
  await ui.bring({ 'clubs.json': JSON.stringify(NEEDS_HIGHS) });
  await ui.allocate(1);
  await ui.step('Adjust');
  await ui.open('a1');
  await ui.press('Withdraw');
  const project = await ui.download('Save to a file');
  const { result } = JSON.parse(project);
  expect(result).toMatchObject({ status: 'found', method: 'search' });
  expect(JSON.parse(cliOn(project, 'solve', '--json').stdout).pairs).toEqual(result.pairs);
});

test('WPI, with a move and a withdrawal', async () => {
  const ui = await open();
  const names = ['project_capacity', 'project_preference', 'student_preference'];
  await ui.upload(
    'Choose files',
    filesAt(...names.map((name) => `../shared/data/wpi/2017-2018/${name}.csv`)),
  );
  await ui.press('Read as scores');
  await ui.press('Use this data');
  await ui.allocate(1);
  await ui.title('All 928 students are placed');
  await ui.page.locator('.alternatives').waitFor();
  expect(await ui.text('The alternatives')).toMatch(
    /\(popular\)\s+928\s+8[678]\d[^]*\(stable\)\s+90\d/,
  );
  const placeOf = async () => {
    await ui.step('Share');
    const rows = rowsOf(await ui.download('List: CSV')).filter(([group]) => group === 'students');
    await ui.step('Adjust');
    return Object.fromEntries(rows.map(([, name, partner]) => [name, partner]));
  };
  const first = await placeOf();

  await ui.press('Publish');
  await ui.open('600');
  await ui.choose('Place', first['600'] === '8' ? '6' : '8');
  await ui.press('Move there');
  expect(await placeOf()).toEqual(first);
  await ui.press('Accept: Move nobody else');
  const pinned = await placeOf();
  const moved = Object.keys(first).filter((name) => pinned[name] !== first[name]);
  expect([moved.includes('600'), moved.length <= 2]).toEqual([true, true]);

  await ui.open('100');
  await ui.press('Withdraw');
  await ui.press('Accept: Move nobody else');
  expect({ ...(await placeOf()), 100: pinned['100'] }).toEqual(pinned);

  await ui.step('Share');
  const letters = rowsOf(await ui.download('Letters: CSV'));
  expect(column(letters, 'Name')).toEqual(Object.keys(pinned).filter((name) => name !== '100'));
  for (const reason of column(letters, 'Reason')) {
    const sentences = reason.split(/\n|(?<=[.:]) /).filter((each) => each.endsWith('.'));
    expect(new Set(sentences).size).toBe(sentences.length);
  }
  expect(cliVerify(await ui.download('Save the project')).stdout).toMatch(
    /^The proof holds[^]*withdrawn 100/,
  );
  for (let undone = 0; undone < 4; undone++) await ui.press('Undo');
  expect(await placeOf()).toEqual(first);
});

test("Glasgow, with supervisors' loads", async () => {
  const ui = await open();
  const files = filesAt(
    ...['dat', 'soi'].map((end) => `../shared/data/glasgow/00038-00000007.${end}`),
  );
  await ui.bring(files);
  await ui.allocate(1);
  await ui.title(/All 51 \w+ are placed/);
  expect(await ui.page.locator('.lead').innerText()).toMatch(
    /would win a vote among the \w+ by [67] votes/,
  );

  await ui.step('Share');
  const rosters = rowsOf(await ui.download('Rosters: CSV')).slice(1);
  const loadOf = (projects) =>
    rosters.filter(
      ([name, , placed]) => placed === '1' && projects.split(' ').includes(name.split(' ')[1]),
    ).length;
  const supervisors = rowsOf(files['00038-00000007.dat']).slice(1);
  expect(supervisors.reduce((sum, [, , projects]) => sum + loadOf(projects), 0)).toBe(51);
  for (const [, load, projects] of supervisors)
    expect(loadOf(projects)).toBeLessThanOrEqual(Number(load));
  expect(column(rowsOf(await ui.download('Letters: CSV')), 'Reason').join()).toContain(
    'shares a limit',
  );
  expect(cliVerify(await ui.download('Save the project')).stdout).toContain(
    'No rival wins by more.',
  );

  await ui.step('Allocate');
  await ui.press('Use this: Drawn from odds that lose no vote');
  await ui.page.locator('.lead', { hasText: 'against the lottery' }).waitFor();
  await ui.step('Share');
  expect(rowsOf(await ui.download('Odds: CSV')).length).toBeGreaterThan(52);
  expect(cliVerify(await ui.download('Save the project')).stdout).toContain(
    'The odds keep every quota',
  );
});

test('a project week, from the example to the timetable', async () => {
  const ui = await open();
  await ui.press('Try it: Workshops in periods');
  await ui.press('Use this data');
  expect(await ui.text('Your rules')).toMatch(
    /Morning, Afternoon[^]*Film is open only[^]*Ada, Bo are kept together/,
  );
  await ui.enter('At most, of each Year', '3');
  await ui.choose('One person', 'Jo');
  await ui.choose('And another', 'Kai');
  await ui.press('Keep apart');
  await ui.press('Workshops');
  await ui.open('Robots');
  await ui.field('Open only to Year').fill('8 then 9');
  await ui.press('Save');
  expect(await ui.page.getByRole('dialog').innerText()).toContain('Write it as "7a, 7b"');
  await ui.field('Open only to Year').fill('8, 9');
  await ui.press('Save');
  await ui.allocate(7);
  expect(await ui.page.getByRole('main').innerText()).toMatch(/do not run: .*Latin \(Morning\)/);

  await ui.step('Adjust');
  expect(await accessFaults(ui.page)).toEqual([]);
  const rowOf = async (name) =>
    (
      await ui.page
        .getByRole('row')
        .filter({ has: ui.button(name) })
        .getByRole('cell')
        .allInnerTexts()
    ).slice(0, 2);
  expect(await rowOf('Ada')).toEqual(await rowOf('Bo'));
  expect(await rowOf('Ada')).not.toContain('');
  await ui.press('Cost of the rule: Ada, Bo are kept together');
  expect(await ui.text('Your rules')).toMatch(/Without it, 12 would be placed \(now 12\)/);
  await ui.open('Cy');
  expect(await ui.page.getByRole('dialog').innerText()).toContain('is not open to your year');
  await ui.press('Close');
  await ui.press('Remove the rule: Jo, Kai are kept apart');
  await ui.press('Publish');
  await ui.reload();

  await ui.step('Share');
  expect(rowsOf(await ui.download('Rosters: CSV'))).toContainEqual([
    'Latin',
    'Morning',
    '6',
    'closed',
  ]);
  expect(await sheetsOf(await ui.download('List: Excel'))).toEqual(
    expect.arrayContaining(['timetable']),
  );
  const saved = await ui.download('Save the project');
  expect([cliVerify(saved).status, cliOn(saved, 'solve').stdout]).toEqual([
    0,
    expect.stringMatching(/Morning +Afternoon/),
  ]);
});
