import { generate } from '@popmatch/graph-core';
import { writePreferences } from '@popmatch/formats';
import { writeRows } from '@popmatch/formats/internal';
import { expect, test } from 'vitest';
import { accessFaults, filesAt, rowsOf, useApp } from './support.js';

const open = useApp();

async function fileOf(options): Promise<Buffer> {
  const { chunks } = await writePreferences(generate({ seed: 1, ...options }), 'json');
  return Buffer.concat([...chunks]);
}

test.each([
  ['Only students rank', /All \d+ pupils/],
  ['Both sides rank', /All 6 mentees/],
  ['Supervisors', /students are placed/],
  ['Roommates', /are placed/],
])('the example and the template of “%s” give one allocation', async (job, placed) => {
  const ui = await open();
  const template = await ui.download(`Template: ${job}`);
  const lists = [];
  for (const load of [
    () => ui.press(`Try it: ${job}`),
    () => ui.upload('Choose files', { 'mine.xlsx': template }),
  ]) {
    await load();
    await ui.title('Check what was read');
    await ui.allocate(3);
    await ui.title(placed);
    await ui.step('Share');
    lists.push(rowsOf(await ui.download('List: CSV')).map((row) => row.slice(1)));
    ui.page.once('dialog', (dialog) => dialog.accept());
    await ui.press('Clear');
  }
  expect(lists[1]).toEqual(lists[0]);
});

test.each([
  ['a laptop', {}],
  ['a phone, in the dark', { viewport: { width: 360, height: 640 }, colorScheme: 'dark' }],
])('on %s, axe-core finds no fault and nothing sticks out', async (_, options) => {
  const ui = await open(options);
  const look = async () => {
    expect(await accessFaults(ui.page)).toEqual([]);
    const overhang = await ui.page.evaluate(
      () => document.documentElement.scrollWidth - innerWidth,
    );
    expect(overhang).toBeLessThanOrEqual(0);
  };
  await look();
  await ui.upload('Choose files', filesAt('examples/form-export.csv', 'examples/form-seats.csv'));
  await ui.title('Check what was read');
  await look();
  await ui.press('Use Robot Arm for these 2');
  await ui.press('Keep the last answer');
  await ui.allocate(7);
  await ui.page.locator('.alternatives').waitFor();
  await look();
  await ui.step('Adjust');
  await ui.open('Lena');
  await look();
  await ui.press('Exclude');
  await look();
  await ui.step('Share');
  await look();
});

test('one click leaves out a stray sheet, and IDs go into the letters but not the list', async () => {
  const ui = await open();
  const header = ['Name', 'Student ID', 'Choice 1', 'Choice 2'];
  const ann = ['Ann', 's1041', 'Clay', 'Judo'];
  const book = await writeRows(
    [
      ['7A', [header, ann]],
      ['7B', [header, ['Bo', 's1042', 'Judo', 'Clay']]],
      ['Copy of 7A', [header, ann]],
    ],
    'xlsx',
  );
  await ui.upload('Choose files', { 'classes.xlsx': Buffer.concat([...book]) });
  await ui.press('Read only 7A, 7B');
  await ui.allocate(3);
  await ui.title(/All 2 /);
  await ui.step('Share');
  expect(rowsOf(await ui.download('List: CSV'))[1].slice(1)).toEqual(['Ann', 'Clay']);
  expect(rowsOf(await ui.download('Letters: CSV'))[1].slice(0, 2)).toEqual(['Ann', 's1041']);
});

test('the keyboard alone goes from an example to a pin and a download', async () => {
  const ui = await open();
  const { keyboard } = ui.page;
  async function use(target, key = 'Enter') {
    const isFocused = () => target.evaluate((element) => element === document.activeElement);
    for (let tabs = 0; !(await isFocused()); tabs++) {
      expect(tabs, 'presses of Tab').toBeLessThan(60);
      await keyboard.press('Tab');
    }
    expect(await target.evaluate((element) => getComputedStyle(element).outlineStyle)).toBe(
      'solid',
    );
    await keyboard.press(key);
    await ui.idle();
  }
  await use(ui.button('Try it: Both sides rank'));
  await use(ui.button('Go on to allocate'));
  await use(ui.page.locator('main .is-large'));
  await use(ui.button('See who goes where'));
  await use(ui.button('Ana'));
  await use(ui.field('With'), 'Home');
  await use(ui.button('Pin'));
  expect(await ui.text('Your rules')).toContain('Ana is pinned to Priya');
  await use(ui.button('Go on to share'));
  const [file] = await Promise.all([ui.page.waitForEvent('download'), use(ui.button('List: CSV'))]);
  expect(file.suggestedFilename()).toBe('mentoring-list.csv');
});

test('pasted cells are read, a role can be changed, and names stay text', async () => {
  const ui = await open();
  const [tag, formula] = ['<img src=x onerror=alert(1)>', '=1+1'];
  const cells = [
    'Student\tFirst choice\tSecond choice',
    `${tag}\tZoë\t${formula}`,
    `Bo\tZoë\t${formula}`,
  ];
  await ui.field('Cells from a spreadsheet').fill(cells.join('\n'));
  await ui.press('Add these cells');
  await ui.choose('Role of Second choice', 'Not used');
  await ui.allocate(1);
  await ui.title('1 of 2 students are placed');
  await ui.step('Review');
  await ui.choose('Role of Second choice', 'Choice');
  await ui.allocate(1);
  await ui.step('Adjust');
  await ui.open(tag);
  expect(await ui.page.locator('img').count()).toBe(0);
  await ui.press('Close');
  await ui.step('Share');
  const rosters = await ui.download('Rosters: CSV');
  expect([rosters[0], rowsOf(rosters)[1][0]]).toEqual([0xef, `'${formula}`]);
  expect(String(await ui.download('List: Web page'))).not.toContain('<img');
});

test('a rule that cannot hold is taken back, seats can change, and a plan made by hand is put to the vote', async () => {
  const ui = await open();
  await ui.press('Try it: Both sides rank');
  await ui.allocate(1);
  await ui.step('Adjust');
  await ui.upload('Check a plan', filesAt('examples/mentors-plan.csv'));
  await ui.page.getByText('Another allocation beats it').waitFor();
  expect(await ui.text('A plan of your own')).toContain('Emi would gain Rosa');
  for (const name of ['Ana', 'Ben']) {
    await ui.open(name);
    await ui.choose('With', 'Priya');
    await ui.press('Pin');
  }
  await ui.page.getByRole('alert').getByText('has a capacity of 1, but is pinned to 2').waitFor();
  expect(await ui.text('Your rules')).not.toContain('Ben');
  await ui.press('By place');
  await ui.open('Priya');
  await ui.enter('Seats', '2');
  expect(await ui.text('What the last change did')).toMatch(
    /Placed: 6, up from 5[^]*Ben no place → Priya/,
  );
});

const FORM = 'Choices 2026 (Responses).csv';
const formOf = (...rows) => ({ [FORM]: ['Name,First choice,Second choice', ...rows].join('\n') });

test('own files replace an example, and a place outside a list is never called a choice', async () => {
  const ui = await open();
  await ui.press('Try it: Supervisors');
  await ui.step('Load');
  await ui.upload(
    'Choose files',
    formOf('Ada,Chess,', 'Bram,Chess,', 'Cleo,Judo,Drama', 'Dov,Judo,Art'),
  );
  await ui.title('Check what was read');
  await ui.allocate(1);
  await ui.title('3 of 4 people are placed');
  await ui.press('Count unlisted names as last');
  await ui.title('All 4 people are placed');
  expect(await ui.text('Choices received')).toMatch(
    /1st choice\s+2\s+2nd choice\s+1\s+Not on their list\s+1\s/,
  );
  await ui.step('Share');
  expect(String(await ui.download('Letters: CSV'))).toContain('which was not on your list');
  expect(rowsOf(await ui.download('List: CSV'))[1][0]).toBe('people');
  expect(String(await ui.download('Report: Web page')).split('(Responses)')).toHaveLength(2);
});

test('a rule that a new file leaves without its person can be removed', async () => {
  const ui = await open();
  await ui.upload('Choose files', formOf('Ada,Chess,Judo', 'Bram,Chess,Judo', 'Cleo,Judo,Chess'));
  await ui.title('Check what was read');
  expect(await ui.page.locator('.lead').innerText()).toContain('only 2 seats for 3');
  await ui.allocate(1);
  await ui.step('Adjust');
  await ui.open('Cleo');
  expect(await ui.page.locator('dialog').innerText()).toContain('Their list: 1st Judo; 2nd Chess.');
  await ui.press('Pin');
  await ui.step('Load');
  await ui.upload('Choose files', formOf('Ada,Chess,Judo', 'Bram,Chess,Judo'));
  await ui.title('Check what was read');
  await ui.step('Allocate');
  await ui.page.locator('main .is-large').click();
  await ui.page.getByRole('alert').getByText('Cleo').waitFor();
  await ui.press(/^Remove the rule: Cleo/);
  await ui.allocate(1);
  await ui.title('All 2 people are placed');
});

test('a plan may go outside the lists, and keeping everyone in place may not miss a minimum', async () => {
  const ui = await open();
  await ui.upload('Choose files', formOf('Ada,Chess,Judo', 'Bram,Judo,'));
  await ui.title('Check what was read');
  await ui.enter('Minimum of Judo', '1');
  await ui.allocate(1);
  await ui.step('Adjust');
  await ui.upload('Check a plan', { 'plan.csv': 'Ada,Judo\nBram,Chess\n' });
  await ui.page.getByText('Another allocation beats it').waitFor();
  expect(await ui.text('A plan of your own')).toMatch(/2 to 0[^]*unlisted names count as last/);
  await ui.open('Bram');
  await ui.press('Withdraw');
  await ui.press('Keep everyone else in place');
  await ui.page.getByRole('alert').getByText('Judo needs 1 more').waitFor();
  expect(await ui.text('What the last change did')).toContain('Ada Chess → Judo');
});

test('a long table draws only what is in view', async () => {
  const ui = await open();
  const options = {
    model: 'one-sided',
    agents: 10_000,
    receivers: 500,
    capacity: 25,
    listLength: 4,
  };
  await ui.upload('Choose files', { 'large.json': await fileOf(options) });
  await ui.title('Check what was read');
  await ui.allocate(1);
  await ui.step('Adjust');
  await ui.field('By person').evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await ui.button('a10000').waitFor();
  expect(await ui.field('By person').locator('tr').count()).toBeLessThan(50);
});

test('the SAT solver runs inside the page, and a long search can be stopped', async () => {
  const ui = await open();
  // Only the search can tell that these roommates have no popular matching.
  await ui.upload('Choose files', {
    'rooms.json': await fileOf({ model: 'roommates', agents: 40, seed: 21 }),
  });
  await ui.title('Check what was read');
  await ui.allocate(1);
  expect(await ui.page.locator('.lead').innerText()).toMatch(
    /would win a vote among everyone by \d+ vote/,
  );
  await ui.step('Load');
  await ui.upload('Choose files', {
    'rooms.json': await fileOf({
      model: 'one-sided',
      agents: 60_000,
      receivers: 3000,
      capacity: 21,
      listLength: 10,
      skew: 1,
    }),
  });
  await ui.title('Check what was read');
  await ui.step('Allocate');
  // The request is held back until Stop is pressed, so the search cannot finish first.
  await ui.page.evaluate(() => {
    const [{ postMessage }, held] = [Worker.prototype, []];
    Worker.prototype.postMessage = function (message) {
      held.push(message);
      if (message.task !== 'allocate')
        for (const each of held.splice(0)) postMessage.call(this, each);
    };
  });
  await ui.page.locator('main .is-large').click();
  await ui.press('Stop');
  // A worker that is slow to answer is ended, which leaves the step as it was.
  expect(await ui.page.locator('h1').innerText()).toMatch(
    /^(It was stopped early|Ready to allocate)$/,
  );
});

test('the policy lets no request out', async () => {
  const ui = await open();
  const blocked = await ui.page.evaluate(() => {
    const refusal = new Promise((resolve) => addEventListener('securitypolicyviolation', resolve));
    fetch('data:text/plain,x').catch(() => undefined);
    return refusal.then(({ effectiveDirective }) => effectiveDirective);
  });
  expect(blocked).toBe('connect-src');
  expect(ui.faults.splice(0).join()).toContain('Content Security Policy');
});
