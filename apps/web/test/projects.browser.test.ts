// Tabs, reloads, the Back button, and what the browser keeps.
import { expect, test } from 'vitest';
import { APP, openTab } from './driver.js';
import { filesAt, useApp } from './support.js';

const open = useApp();
const CLUBS = filesAt('examples/clubs/pupils.csv', 'examples/clubs/clubs.csv');
const standing = (ui) => ui.page.locator('.standing').innerText();

test('each tab keeps its own project, and one project in two tabs is noticed', async () => {
  const one = await open();
  await one.bring(CLUBS);
  const other = await openTab(one.page.context());
  await other.bring(filesAt('examples/mentors.csv'));
  for (const ui of [one, other]) await ui.reload();
  expect([await standing(one), await standing(other)]).toEqual([
    expect.stringMatching(/^pupils/),
    expect.stringMatching(/^mentors/),
  ]);
  const twin = await openTab(one.page.context(), one.page.url());
  await one.page.getByText('open in another tab too').waitFor();
  await twin.enter('Title of the project', 'Clubs 2026');
  await one.page.locator('.standing').getByText('Clubs 2026').waitFor();

  await other.press('popmatch: all projects');
  await other.press('Copy for next year: Clubs 2026');
  expect(await standing(other)).toMatch(/^Clubs 2027/);
  await other.button('Collect the choices').waitFor();
  await other.press('popmatch: all projects');
  await other.press('Delete: mentors');
  await other.agreeTo('Delete: Clubs 2027');
  expect(await other.text('Your projects')).toMatch(/^(?![^]*Clubs 2027)[^]*mentors/);
});

test('a bad file, a damaged project and an example leave the work alone; undo survives a reload; Back goes back', async () => {
  const ui = await open();
  await ui.bring(CLUBS);
  await ui.allocate(5);
  await ui.step('Adjust');
  const everyone = await ui.text('Everyone');
  const saved = await ui.download('Save to a file');
  expect(await standing(ui)).toMatch(/Saved to a file$/);
  await ui.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['%PDF-1.4\n\0'], 'scan.pdf'));
    document
      .querySelector('main')
      .dispatchEvent(new DragEvent('drop', { bubbles: true, dataTransfer }));
  });
  await ui.title('Check what was read');
  await ui.press('Remove scan.pdf');
  await ui.upload('Choose files', { 'cut.popmatch.json': saved.subarray(0, 300) });
  expect(await ui.page.getByRole('alert').innerText()).toContain('This project file is damaged');
  await ui.page.goBack();
  await ui.title('Who goes where');
  expect(await ui.text('Everyone')).toBe(everyone);

  await ui.open('Amara');
  await ui.press('Withdraw');
  expect(await standing(ui)).toMatch(/Changed since it was saved/);
  await ui.reload();
  await ui.press('Undo');
  expect([await ui.text('Everyone'), await standing(ui)]).toEqual([
    everyone,
    expect.stringMatching(/Saved to a file$/),
  ]);
  await ui.press('popmatch: all projects');
  await ui.press('Try it: Roommates');
  await ui.page.goBack();
  await ui.press('Open: pupils');
  expect(await ui.text('Everyone')).toBe(everyone);
});

test('it can keep nothing', async () => {
  const ui = await open();
  await ui.bring(CLUBS);
  await ui.press('popmatch: all projects');
  ui.page.once('dialog', (dialog) => dialog.accept());
  await ui.field('Keep nothing in this browser').click();
  await ui.page.locator('footer').getByText('Nothing is kept').waitFor();
  await ui.press('Try it: Roommates');
  const later = await openTab(ui.page.context());
  expect(await later.field('Keep nothing in this browser').isChecked()).toBe(true);
  await later.field('Keep nothing in this browser').click();
  await later.page.locator('footer').getByText('Projects are kept').waitFor();
  expect(await later.button(/^Open/).count()).toBe(0);
});

test("the work in the first release's database opens whole, once", async () => {
  const ui = await open();
  const [saved] = Object.values(
    filesAt('../shared/released/7e7cc04/mends-and-rules.popmatch.json'),
  );
  const { title, settings, plan, result, files } = JSON.parse(saved.toString());
  await ui.page.evaluate(
    ({ files, ...rest }) =>
      new Promise((resolve) => {
        const uploads = files.map(({ base64, ...file }, at) => ({
          ...file,
          id: `${at}-1`,
          bytes: Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0)),
        }));
        const request = indexedDB.open('popmatch', 1);
        request.onupgradeneeded = () =>
          request.result
            .createObjectStore('work')
            .put({ work: { ...rest, files: uploads }, step: 'Share' }, 'current');
        request.onsuccess = () => resolve(request.result.close());
      }),
    { title, settings, plan, result, files },
  );
  for (let visits = 0; visits < 2; visits++) await ui.reload();
  await ui.press(`Open: ${title}`);
  expect(await ui.text('Your rules')).toMatch(
    /Mo is pinned to Solar Car[^]*Farid is kept from Robot Arm[^]*Inès has withdrawn/,
  );
  expect(JSON.parse(await ui.download('Save to a file')).result.pairs).toEqual(result.pairs);
  await ui.page.goto(`${APP}#/gone/Share`);
  await ui.page.getByText('That project is not in this browser').waitFor();
});
