// Three whole jobs, from the files to what is sent out.
import { expect, test } from 'vitest';
import { cliVerify, filesAt, rowsOf, sheetsOf, useApp } from './support.js';

const open = useApp();
const column = (rows, header) => rows.slice(1).map((row) => row[rows[0].indexOf(header)]);

test('a form export with a typo and a double answer', async () => {
  const ui = await open();
  await ui.upload('Choose files', filesAt('examples/form-export.csv', 'examples/form-seats.csv'));
  await ui.title('Check what was read');
  expect(await ui.text('Problems')).toMatch(
    /Bram[^]*Robot Arn[^]*row 4, column 5; row 7, column 4/,
  );
  expect(await ui.button('Go on to allocate').getAttribute('aria-disabled')).toBe('true');
  await ui.press('Use Robot Arm for these 2');
  await ui.press('Keep the last answer');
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
  expect(letters[0]).toEqual(['Name', 'Email Address', 'Placed with', 'Outcome', 'Reason']);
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

  await ui.page.reload();
  await ui.title('Share the allocation');
  await ui.idle();
  expect(rowsOf(await ui.download('List: CSV'))).toEqual(list);
  ui.page.once('dialog', (dialog) => dialog.accept());
  await ui.press('Clear');
  await ui.title('Place people');
  await ui.page.reload();
  await ui.idle();
  expect(await ui.button('Clear').getAttribute('aria-disabled')).toBe('true');
  await ui.upload('Choose files', { 'saved.popmatch.json': project });
  await ui.title('All 12 people are placed');
  await ui.step('Share');
  expect(rowsOf(await ui.download('List: CSV'))).toEqual(list);
});

test('WPI, with a pin and a withdrawal', async () => {
  const ui = await open();
  const names = ['project_capacity', 'project_preference', 'student_preference'];
  await ui.upload(
    'Choose files',
    filesAt(...names.map((name) => `../shared/data/wpi/2017-2018/${name}.csv`)),
  );
  await ui.title('Check what was read');
  await ui.press('Read as scores');
  await ui.allocate(1);
  await ui.title('All 928 students are placed');
  await ui.page.locator('.alternatives').waitFor();
  expect(await ui.text('The alternatives')).toMatch(
    /\(popular\)\s+928\s+8[678]\d[^]*\(stable\)\s+90\d/,
  );
  const placeOf = async () => {
    await ui.step('Share');
    const rows = rowsOf(await ui.download('List: CSV')).filter(([group]) => group === 'student');
    await ui.step('Adjust');
    return Object.fromEntries(rows.map(([, name, partner]) => [name, partner]));
  };
  const first = await placeOf();

  await ui.open('600');
  await ui.choose('With', first['600'] === '8' ? '6' : '8');
  await ui.press('Pin');
  expect(await ui.text('What the last change did')).toMatch(/moved\. Placed: still 928/);
  const pinned = await placeOf();
  expect(pinned['600']).not.toBe(first['600']);

  await ui.open('100');
  await ui.press('Withdraw');
  await ui.press('Keep everyone else in place');
  expect(await ui.text('What the last change did')).toContain('Nobody who had a place has moved.');
  expect({ ...(await placeOf()), 100: pinned['100'] }).toEqual(pinned);

  await ui.step('Share');
  const letters = rowsOf(await ui.download('Letters: CSV'));
  expect(column(letters, 'Name')).toEqual(Object.keys(pinned).filter((name) => name !== '100'));
  expect(cliVerify(await ui.download('Save the project')).stdout).toMatch(
    /^The proof holds[^]*withdrawn 100/,
  );
  for (let undone = 0; undone < 3; undone++) await ui.press('Undo');
  expect(await placeOf()).toEqual(first);
});

test("Glasgow, with supervisors' loads", async () => {
  const ui = await open();
  const files = filesAt(
    ...['dat', 'soi'].map((end) => `../shared/data/glasgow/00038-00000007.${end}`),
  );
  await ui.upload('Choose files', files);
  await ui.title('Check what was read');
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
});
