import { readFileSync } from 'node:fs';
import { InputError } from '@popmatch/graph-core';
import { blankProject, cardOf, Desk, memoryShelf, pairsIn, published } from '../src/index.js';
import { tasksWith } from '../src/work.js';

export const tasks = tasksWith(() => ({}));

/** As a worker does, it copies all that goes in or out. A fault of our own fails the test. */
export const runner = {
  async run(task, ...inputs) {
    try {
      return { value: structuredClone(await tasks[task](...structuredClone(inputs))) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { code, problem, advice, place } = error;
      return { fault: { code, problem, advice, place } };
    }
  },
  dropRunning() {},
};

/** As the browser's database does, it keeps copies. */
export function copyingShelf() {
  const shelf = memoryShelf();
  return {
    ...shelf,
    store: (card, kept) => shelf.store(card, structuredClone(kept)),
    load: async (id) => structuredClone(await shelf.load(id)),
  };
}

export async function reopened(shelf, id) {
  const desk = new Desk(await shelf.load(id), shelf, runner, () => {});
  await desk.refresh();
  return desk;
}

export const uploads = (files) =>
  Object.entries(files).map(([name, content]) => ({
    name,
    bytes: new Uint8Array(Buffer.from(content)),
  }));

export const examples = (...paths) =>
  Object.fromEntries(
    paths.map((path) => [
      path.split('/').at(-1),
      readFileSync(new URL(`../../../examples/${path}`, import.meta.url)),
    ]),
  );

export async function bring(desk, files, replaces = false) {
  await desk.addFiles(uploads(files));
  const { ready, inspection } = desk.state.intakeView;
  if (!ready) throw new Error(inspection.findings[0].problem);
  await desk.takeFiles(replaces);
  return ready.differences.map(({ is, name }) => `${is} ${name}`);
}

export async function deskWith(files?, shelf = copyingShelf()) {
  const project = { ...blankProject('Test'), plan: { seed: 7, draw: 'names' } };
  const kept = { work: { project }, history: [] };
  await shelf.store(cardOf('test', 1, kept), kept);
  const desk = await reopened(shelf, 'test');
  if (files) await bring(desk, files);
  return desk;
}

export async function publishedWith(files, shelf?) {
  const desk = await deskWith(files, shelf);
  await desk.allocate();
  await desk.amend((project) => published(project, '2026-09-01'));
  return desk;
}

export const placesIn = (desk) => Object.fromEntries(pairsIn(desk.project));

export const listsIn = (desk, side = 'people') =>
  desk.setup.tables[side].map(
    ({ name, choices, seats, isWithdrawn }) =>
      `${name}${seats === undefined ? '' : `*${seats}`}${isWithdrawn ? ' (gone)' : ''}${choices ? `: ${choices.map((tier) => tier.join('=')).join(' ')}` : ''}`,
  );

export const textOf = async (desk, what) =>
  (await tasks.download(desk.project, what, 'today')).text();
