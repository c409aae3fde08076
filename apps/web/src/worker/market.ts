// From the work in hand to its lists, its instance and its verified answer. The last of each is kept,
// since most requests share them.
import { readPreferences } from '@popmatch/formats';
import { readingOfProject } from '@popmatch/formats/internal';
import { NameIndex, type Preferences } from '@popmatch/graph-core';
import { choicesIn, type Planned, settle, type Settled } from 'popmatch/internal';
import type { Agent, Reasons, Work } from '../protocol.js';

function keepingLast<Value>(
  keyOf: (work: Work) => unknown,
  make: (work: Work) => Promise<Value>,
): (work: Work) => Promise<Value> {
  let last: { key: string; value: Promise<Value> } | undefined;
  return (work) => {
    const key = JSON.stringify([
      work.files.map(({ id, role }) => [id, role]),
      work.settings,
      keyOf(work),
    ]);
    if (last?.key !== key) last = { key, value: make(work) };
    return last.value;
  };
}

export const listsOf = keepingLast(
  () => null,
  async (work): Promise<Preferences> =>
    (await readPreferences(...readingOfProject(work))).preferences,
);

export async function plannedOf(work: Work): Promise<Planned> {
  return { lists: await listsOf(work), plan: work.plan, voters: work.settings.voters };
}

export const settledOf = keepingLast(
  ({ plan, result }) => [plan, result?.kind, result?.pairs],
  async (work) => settle(await plannedOf(work), work.result),
);

export function reasonsFor({ open, explain }: Settled, { group, name }: Agent): Reasons {
  const side = open.groups.findIndex((each) => each.name === group);
  const agent = new NameIndex(open).require(name, side);
  const choices = choicesIn(open)(agent)
    .filter(({ isAdded }) => !isAdded)
    .map(({ label, rank }) => ({ label, rank }));
  return { ...explain(agent), choices };
}
