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
    await ui.press('Use this data');
    await ui.allocate(3);
    await ui.title(placed);
    await ui.step('Share');
    lists.push(rowsOf(await ui.download('List: CSV')).map((row) => row.slice(1)));
    await ui.press('popmatch: all projects');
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
    const shown = await ui.page.locator('.frame').innerText();
    expect(shown).not.toMatch(/\b(agents?|groups?|declared|false|undefined|[a-z]+[A-Z]\w+)\b|--\w/);
  };
  await look();
  await ui.upload('Choose files', filesAt('examples/form-export.csv', 'examples/form-seats.csv'));
  await ui.title('Check what was read');
  await look();
  await ui.press('Use Robot Arm for these 2');
  await ui.press('Keep the last answer');
  await ui.press('Use this data');
  await look();
  await ui.press('Projects');
  await ui.open('Solar Car');
  await look();
  await ui.press('Close');
  await ui.step('Collect');
  await look();
  await ui.allocate(7);
  await ui.page.locator('.alternatives').waitFor();
  await look();
  await ui.step('Adjust');
  await ui.press('Publish');
  await ui.open('Ada');
  await look();
  await ui.press('Withdraw');
  await look();
  await ui.press('Accept: Move as few as the guarantee allows');
  await ui.step('Share');
  await look();
  await ui.step('Data');
  await ui.upload('Choose files', { 'late.csv': 'Name,1st,2nd\nMo,Solar Car,Robot Arm' });
  await look();
  await ui.press('popmatch: all projects');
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
  await ui.bring({ 'classes.xlsx': Buffer.concat([...book]) }, 'Read only 7A, 7B');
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
  await use(ui.button('Use this data'));
  await use(ui.button('Go on to allocate'));
  await use(ui.page.locator('main .is-large'));
  await use(ui.button('See who goes where'));
  await use(ui.button('Ana'));
  await use(ui.field('Place'), 'Home');
  await use(ui.button('Move there'));
  expect(await ui.text('Your rules')).toContain('Ana is pinned to Priya');
  await use(ui.button('Publish'));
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
  await ui.reload();
  expect(await ui.page.locator('.read-back').innerText()).toMatch(/: Zoë\.$/);
  await ui.press('Remove the choice: Second choice: Not used');
  await ui.press('Use this data');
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

test('a rule that cannot hold waits until seats are added, and a plan made by hand is put to the vote', async () => {
  const ui = await open();
  await ui.press('Try it: Both sides rank');
  await ui.press('Use this data');
  await ui.allocate(1);
  await ui.step('Adjust');
  await ui.upload('Check a plan', filesAt('examples/mentors-plan.csv'));
  expect(await ui.text('A plan of your own')).toMatch(
    /Another allocation beats it[^]*Emi would gain Rosa/,
  );
  for (const name of ['Ana', 'Ben']) {
    await ui.open(name);
    await ui.choose('Place', 'Priya');
    await ui.press('Move there');
  }
  expect(await ui.page.getByRole('alert').innerText()).toContain('but is pinned to 2');
  await ui.press('By place');
  await ui.open('Priya');
  await ui.field('Seats').fill('5');
  await ui.page.keyboard.press('Escape');
  expect(await ui.text('A proposal')).toContain('cannot follow your changes');
  await ui.open('Priya');
  await ui.enter('Seats', '2');
  expect(await ui.text('What the last change did')).toMatch(
    /Placed: 6, up from 5[^]*Ben\s+No place\s+Priya/,
  );
});

const formOf = (...rows) => ({
  'Choices 2026 (Responses).csv': ['Name,First choice,Second choice', ...rows].join('\n'),
});

test('a place outside a list is never called a choice, and no file name stands for the people', async () => {
  const ui = await open();
  await ui.bring(formOf('Ada,Chess,', 'Bram,Chess,', 'Cleo,Judo,Drama', 'Dov,Judo,Art'));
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
  await ui.step('Adjust');
  await ui.upload('Check a plan', { 'plan.csv': 'Ada,Judo\nBram,Chess\n' });
  expect(await ui.text('A plan of your own')).toContain('Another allocation beats it');
});

test('a typo is asked about, a refused number leaves its field, and the first click counts', async () => {
  const ui = await open();
  await ui.bring(
    formOf('Ada,Bridge Design,Judo', 'Bram,Bridge Design,Judo', 'Cleo,Brige Design,Judo'),
  );
  await ui.press('Places');
  await ui.enter('Minimum of Judo', '4');
  expect(await ui.field('Minimum of Judo').inputValue()).toBe('0');
  await ui.field('Seats of Judo').fill('2');
  await ui.press('Go on to allocate');
  await ui.enter('Lottery seed', '-3');
  expect(await ui.field('Lottery seed').inputValue()).toMatch(/^\d{4}$/);
  // A question that is not answered is dismissed.
  await ui.page.locator('main .is-large').click();
  await ui.title('Ready to allocate');
  await ui.press('Use Bridge Design');
  await ui.allocate(1);
  expect(await ui.text('Choices received')).toMatch(/1st choice\s+1\s+2nd choice\s+2\s/);
});

test('a long table draws only what is in view, and can be edited', async () => {
  const ui = await open();
  const options = {
    model: 'one-sided',
    agents: 10_000,
    receivers: 500,
    capacity: 25,
    listLength: 4,
  };
  await ui.bring({ 'large.json': await fileOf(options) });
  await ui.open('a9999');
  await ui.enter('Name', 'Zed');
  await ui.allocate(1);
  await ui.step('Adjust');
  await ui.field('By person').evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await ui.button('Zed').waitFor();
  expect(await ui.field('By person').locator('tr').count()).toBeLessThan(50);
});

test('the SAT solver runs inside the page, and a long search can be stopped', async () => {
  const ui = await open();
  // Only the search can tell that these roommates have no popular matching.
  await ui.bring({ 'rooms.json': await fileOf({ model: 'roommates', agents: 40, seed: 21 }) });
  await ui.allocate(1);
  expect(await ui.page.locator('.lead').innerText()).toMatch(
    /would win a vote among everyone by \d+ vote/,
  );
  await ui.press('popmatch: all projects');
  const crowded = {
    model: 'one-sided',
    agents: 20_000,
    receivers: 1000,
    capacity: 21,
    listLength: 10,
    skew: 1,
  };
  await ui.bring({ 'large.json': await fileOf(crowded) });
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
    /^(It was stopped early|Stopped early: .*|Ready to allocate)$/,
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
