import { readFileSync } from 'node:fs';
import { readMatching, readPreferences, writePreferences } from '@popmatch/formats';
import { namedPairs } from '@popmatch/graph-core';
import { toInstance, verify } from 'popmatch';
import { expect, test } from 'vitest';
import { usePlayground } from './playground-page.js';

const open = usePlayground();

const MENTORS = readFileSync(new URL('../../../examples/mentors.csv', import.meta.url), 'utf8');

const mentors = async () =>
  (await readPreferences([{ name: 'mentors.csv', text: MENTORS }])).preferences;

test('the first example is solved at once, and its downloads hold that answer', async () => {
  const ui = await open();
  expect(await ui.status()).toContain('Largest popular matching: 6 of 6 mentees placed. 2 more');
  expect(await ui.field('Picture').textContent()).toContain('6 pairs among 10 agents');
  expect(ui.page.workers()).toHaveLength(1);
  expect(ui.requests.filter((url) => /wasm|xlsx/.test(url))).toEqual([]);

  const rows = await ui.rows();
  const instance = toInstance(await mentors());
  const result = JSON.parse(await ui.download('JSON'));
  expect(result.pairs.map((pair) => pair.join(': '))).toEqual(rows);
  expect(verify(instance, result)).toMatchObject({ holds: true });
  for (const [label, name] of [
    ['CSV', 'a.csv'],
    ['Excel', 'a.xlsx'],
  ]) {
    const matching = await readMatching({ name, bytes: await ui.download(label) }, instance);
    expect(namedPairs(instance, matching)).toEqual(result.pairs);
  }
  expect(String(await ui.download('Report'))).toMatch(/^<!doctype html>.*Femi/is);
  expect(String(await ui.download('Picture'))).toMatch(/^<svg.*Femi/s);

  await ui.choose('Kind', 'Stable');
  expect(await ui.status()).toContain('Stable matching: 4 of 6');
});

test('each example shows what it promises', async () => {
  const ui = await open();
  for (const [title, promise] of [
    ['Two students, two labs', '2 of 2 students placed. 1 more'],
    ['Shifts, with ties', '4 of 4 volunteers placed. Choices received'],
    ['Clubs, where only pupils rank', 'Near-popular allocation: 4 of 4 pupils placed'],
    ['Four roommates', '4 of 4 roommates placed. No stable matching exists'],
    ['Three roommates', 'No popular matching exists'],
    ['Housemates, least total rank', 'Total rank: 10, the minimum'],
  ]) {
    await ui.choose('Example', title);
    expect(await ui.status()).toContain(promise);
  }
});

test('an edited matching meets the rival that beats it', async () => {
  const ui = await open();
  const solved = await ui.rows();
  await ui.choose('Partner of Ana', '— nobody —');
  expect(await ui.status()).toContain('Not popular: a rival wins the vote 2 to 1');
  expect(await ui.field('For the rival').textContent()).toContain('Ana (mentees) would gain');
  expect(await ui.field('Picture').textContent()).toContain('where the rival differs');
  expect(String(await ui.download('CSV'))).toContain('mentees,Ana,,');
  expect(await ui.button('Report').isDisabled()).toBe(true);
  await ui.press('Undo my edits');
  expect(await ui.rows()).toEqual(solved);

  await ui.choose('Partner of Ana', 'Priya');
  expect(await ui.rows()).toEqual(expect.arrayContaining(['Ana: Priya', 'Ben: — nobody —']));

  await ui.choose('Example', 'Three roommates');
  await ui.choose('Partner of Ida', 'Jo');
  for (const pair of ['Jo: Kit', 'Kit: Ida', 'Ida: Jo']) {
    await ui.press('Adopt the rival');
    expect(await ui.rows()).toContain(pair);
    expect(await ui.status()).toContain('Not popular');
  }
});

test('objectives and constraints change the answer', async () => {
  const ui = await open();
  await ui.choose('Objective', 'Least total rank');
  expect(await ui.status()).toMatch(/^Popular matching.*the minimum/);
  await ui.choose('Kind', 'Intermediate');
  expect(await ui.fault()).not.toContain('--');
  await ui.press('Find a dominant matching');
  expect(await ui.status()).toMatch(/^Dominant matching.*the minimum/);

  await ui.choose('Example', 'Two students, two labs');
  await ui.choose('Objective', 'Least cost');
  expect(await ui.rows()).toEqual(['Ann: Lab X', 'Bo: — nobody —']);
  await ui.unfold('Constraints');
  await ui.choose('Agent', 'Bo (students)');
  await ui.choose('Rule', 'must be placed');
  await ui.press('Add constraint');
  expect(await ui.status()).toContain('Total cost: 2.5, the minimum');
  await ui.choose('Partner of Ann', 'Lab X');
  expect(await ui.status()).toMatch(/^Popular.*It breaks a constraint/);

  await ui.choose('Agent', 'Lab Y (labs)');
  await ui.choose('Rule', 'must not be with');
  await ui.press('Add constraint');
  expect(await ui.status()).toContain('No popular matching meets the constraints');
  await ui.press('Remove “Ann must not be with Lab Y”');
  expect(await ui.rows()).toEqual(['Ann: Lab Y', 'Bo: Lab X']);
});

test('an error points at its line, and goes once that is mended', async () => {
  const ui = await open();
  await ui.type('Preference lists', MENTORS.replace('Dev,1,Rosa', 'Dev,1,Rossa'));
  expect(await ui.fault()).toMatch(/^Line 5.*"Rossa".*"Rosa"/s);
  expect(await ui.page.locator('.is-faulty').textContent()).toBe('5');
  expect(await ui.field('Matching').count()).toBe(0);
  await ui.press('Go to line 5');
  await ui.page.keyboard.insertText('mentees,Dev,1,Rosa,Sam,,');
  await ui.idle();
  expect(await ui.field('Preference lists').inputValue()).toBe(MENTORS);
  expect(await ui.status()).toContain('6 of 6');

  await ui.type('Preference lists', ' ');
  expect(await ui.status()).toContain('Nothing to solve yet');
  await ui.tab('Files');
  await ui.upload({ 'mentors.csv': MENTORS.replace('Dev,1,Rosa', 'Dev,1,Rossa') });
  expect(await ui.fault()).toContain('mentors.csv, line 5');
  expect(await ui.page.locator('.pg-excerpt').textContent()).toBe('mentees,Dev,1,Rossa,Sam,,');
  await ui.upload({ 'mentors.csv': MENTORS });
  expect(await ui.status()).toContain('6 of 6');
});

test('two dropped grids and their capacities are settled with buttons', async () => {
  const ui = await open();
  const files = {
    'students.csv': 'student,North,South\nAnn,2,1\nBo,2,1\nCy,2,2\n',
    'labs.csv': 'lab,Ann,Bo,Cy\nNorth,3,2,1\nSouth,1,2,3\n',
    'capacities.csv': 'lab,capacity\nNorth,2\nSouth,1\n',
  };
  const dataTransfer = await ui.page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await ui.page.dispatchEvent('.pg-result', 'drop', { dataTransfer });
  await ui.idle();
  expect(await ui.fault()).toMatch(/With “Ranks”: .*Ann: South[^]*With “Scores”: .*Ann: North/);
  await ui.press('Scores');
  expect(await ui.details()).toContain('so that more get a better choice');
  await ui.unfold('Ties, format and columns');
  await ui.choose('Break ties', 'By lottery');
  expect(await ui.rows()).toEqual(['Ann: North', 'Bo: North', 'Cy: South']);
  expect(await ui.details()).toContain('by lottery with seed 1');

  await ui.field('Seed').fill('7');
  await ui.field('Seed').press('Enter');
  await ui.idle();
  expect(await ui.details()).toContain('by lottery with seed 7');
  await ui.choose('Format', 'Ranks');
  expect(await ui.rows()).toEqual(['Ann: South', 'Bo: North', 'Cy: North']);
  await ui.press('Swap the two sides');
  expect(await ui.rows()).toEqual(['North: Cy', 'North: Bo', 'South: Ann']);
  await ui.press('Remove capacities.csv');
  expect(await ui.rows()).toEqual(['North: Cy', 'South: Ann']);
});

test('a workbook, or cells pasted from it, are read', async () => {
  const ui = await open();
  const solved = await ui.rows();
  const { chunks } = await writePreferences(await mentors(), 'choices', 'xlsx');
  await ui.type('Preference lists', MENTORS.replaceAll(',', '\t'));
  expect(await ui.rows()).toEqual(solved);
  await ui.tab('Files');
  await ui.upload({ 'mentors.xlsx': Buffer.concat([...chunks]) });
  expect(await ui.rows()).toEqual(solved);
});

test('a look at the manual ends the worker, and keeps the input', async () => {
  const ui = await open();
  await ui.type('Preference lists', 'Ann: Bo\nBo: Ann');
  await ui.page.getByRole('link', { name: 'spreadsheet or list', exact: true }).click();
  await expect.poll(() => ui.page.workers().length, { timeout: 20_000 }).toBe(0);
  await ui.page.goBack();
  await ui.idle();
  expect(await ui.rows()).toEqual(['Ann: Bo', 'Bo: Ann']);
});

test('a name that is markup stays text wherever it shows', async () => {
  const ui = await open();
  const name = '<img src=x onerror=alert(1)>';
  const [other, group] = ['</text></svg><script>alert(2)</script>', '<img src=y onerror=alert(3)>'];
  ui.page.on(
    'dialog',
    (dialog) => ui.faults.push(`Dialog ${dialog.message()}`) && dialog.dismiss(),
  );
  const expectOnlyText = async () => {
    expect(await ui.page.locator('.pg :is(img, script)').count()).toBe(0);
    expect(await ui.page.locator('.pg').innerText()).toContain(name);
  };
  const instance = (choice) =>
    JSON.stringify({
      groups: {
        [group]: { [name]: [choice], ['__proto__']: [other] },
        b: { [other]: [name, '__proto__'] },
      },
    });

  await ui.tab('Files');
  await ui.upload({ [`${name}.json`]: instance(`${name}?`) });
  expect(await ui.fault()).toContain(`${name}?`);
  await expectOnlyText();
  await ui.upload({ [`${name}.json`]: instance(other) });
  expect(await ui.rows()).toEqual([`${name}: ${other}`, '__proto__: — nobody —']);
  expect(await ui.field('Picture').textContent()).toContain(name);
  await ui.unfold('Constraints');
  await ui.press('Add constraint');
  const report = String(await ui.download('Report'));
  expect(report).toContain('img src=x onerror');
  expect(report).not.toContain('<img');
  await ui.choose('Partner of __proto__', other);
  expect(await ui.field('For the rival').textContent()).toContain(name);
  await expectOnlyText();
});

test('a formula survives a reload, its instance can be saved, and a negative time limit is refused', async () => {
  const ui = await open();
  await ui.tab('Formula');
  await ui.page.locator('textarea').fill('1 2 3\n2 3 4\n');
  await ui.unfold('Method and limits');
  await ui.field('Time limit in seconds').fill('-1');
  await ui.field('Time limit in seconds').press('Enter');
  expect(await ui.field('Time limit in seconds').inputValue()).toBe('');
  await ui.page.reload();
  await ui.page.getByRole('button', { name: 'Instance' }).waitFor();
  expect(await ui.page.locator('textarea').inputValue()).toBe('1 2 3\n2 3 4\n');
  expect(JSON.parse(await ui.download('Instance'))).toMatchObject({ version: 1, groups: {} });
});
