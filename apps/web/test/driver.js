// The built app, opened from disk and worked as a coordinator would: by labels, waiting for each answer.
import { readFile } from 'node:fs/promises';

export const APP = new URL('../dist/popmatch.html', import.meta.url).href;

/** `faults` collects uncaught errors, errors on the console, and any request beyond the file itself. */
export async function openApp(browser, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  const faults = [];
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => {
    const url = request.url();
    if (!url.startsWith(APP) && !/^(blob|data):/.test(url))
      faults.push(`A request left the page: ${url}`);
  });
  return { faults, ...(await openTab(context)) };
}

/** A tab with the app in it, at `address` if that is given. */
export async function openTab(context, address = APP) {
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  const idle = () => page.locator('main[data-busy=false]').waitFor();
  const field = (label) => page.getByLabel(label, { exact: true });
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const title = (text) => page.getByRole('heading', { level: 1, name: text }).waitFor();
  const settled =
    (act) =>
    async (...inputs) => {
      await act(...inputs);
      await idle();
    };
  const filesOf = (files) =>
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    }));
  await page.goto(address);
  await idle();
  return {
    page,
    idle,
    field,
    button,
    title,
    press: settled((name) => button(name).click()),
    step: settled((name) => page.getByRole('navigation').getByRole('button', { name }).click()),
    choose: settled((label, option) => field(label).selectOption({ label: option })),
    enter: settled(async (label, text) => {
      await field(label).fill(text);
      await field(label).press('Enter');
    }),
    upload: settled((label, files) => field(label).setInputFiles(filesOf(files))),
    /** Brings files, mends them with the buttons named, and takes them. */
    async bring(files, ...mends) {
      await this.upload('Choose files', files);
      for (const name of [...mends, 'Use this data']) await this.press(name);
    },
    async agreeTo(name) {
      page.once('dialog', (dialog) => dialog.accept());
      await this.press(name);
    },
    async reload() {
      await page.reload();
      await idle();
    },
    async allocate(seed) {
      await this.step('Allocate');
      await this.enter('Lottery seed', String(seed));
      await page.getByRole('main').getByRole('button', { name: 'Allocate', exact: true }).click();
      await title(/placed|no allocation/);
      await idle();
    },
    /** Finds a name in the table of everyone, and opens it. */
    async open(name) {
      await field('Find a name').fill(name);
      await button(name).click();
      await page.locator('dialog :is(.outcome, form)').first().waitFor();
    },
    text: (name) => page.getByRole('region', { name, exact: true }).innerText(),
    async download(name) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return readFile(await file.path());
    },
  };
}
