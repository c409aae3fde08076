// The playground as a user works it: by labels, and waiting for each answer.
import { readFile } from 'node:fs/promises';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { startSite } from './site.js';

function actionsOn(page) {
  const idle = () => page.locator('.pg-result[data-busy=false]').waitFor();
  const field = (label) => page.getByLabel(label, { exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const settled =
    (act) =>
    async (...inputs) => {
      await act(...inputs);
      await idle();
    };
  return {
    idle,
    field,
    button,
    choose: settled((label, option) => field(label).selectOption({ label: option })),
    press: settled((name) => button(name).click()),
    type: settled((label, text) => field(label).fill(text)),
    tab: settled((name) => page.getByRole('radio', { name }).check()),
    unfold: (title) => page.locator('summary', { hasText: title }).click(),
    upload: settled((files) =>
      page.locator('input[type=file]').setInputFiles(
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: 'application/octet-stream',
          buffer: Buffer.from(content),
        })),
      ),
    ),
    status: async () =>
      (await page.locator('.pg-status [role=status] > *').allTextContents()).join(' '),
    details: () => field('Details').textContent(),
    fault: () => page.locator('.pg-fault').innerText(),
    /** The table, as "agent: partner". */
    rows: () =>
      field('Matching')
        .locator('tbody tr')
        .evaluateAll((rows) =>
          rows.map(
            (row) =>
              `${row.cells[0].textContent}: ${row.querySelector('option:checked').textContent}`,
          ),
        ),
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return readFile(await download.path());
    },
  };
}

/** Gives a way to open the playground. A test fails if its page errs or reaches out of the site. */
export function usePlayground() {
  let site;
  beforeAll(async () => {
    site = await startSite();
  });
  afterAll(() => site?.close());
  // A reload with nothing kept is a fresh start, and costs less than a new context.
  let plain;
  async function visit(options) {
    if (options) return site.visit('/playground', options);
    await plain?.page.evaluate(() => sessionStorage.clear());
    await plain?.page.goto(`${site.origin}/playground`);
    return (plain ??= await site.visit('/playground'));
  }
  return async function open(options) {
    const { page, faults, requests } = await visit(options);
    page.setDefaultTimeout(60_000);
    onTestFinished(async () => {
      if (options) await page.context().close();
      requests.length = 0;
      expect(faults.splice(0)).toEqual([]);
    });
    const actions = actionsOn(page);
    await actions.idle();
    return { page, faults, requests, ...actions };
  };
}
