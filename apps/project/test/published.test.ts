// The week after: what is published stays, and each change is a proposal.
import { describe, expect, test } from 'vitest';
import {
  concernsOf,
  forNextYear,
  markedTold,
  mergePlaces,
  published,
  putRow,
  setPair,
  setSeats,
  setWithdrawn,
  swap,
  untoldIn,
  withPlan,
} from '../src/index.js';
import {
  copyingShelf,
  deskWith,
  examples,
  placesIn,
  publishedWith,
  reopened,
  tasks,
  textOf,
  uploads,
} from './support.js';

/** Each has the place after the one that they want most, but for the first. So one free seat moves them all. */
const CHAIN = {
  'pupils.csv':
    'Pupil,Phone,Email,1st,2nd\nAnn,+44 20 7946 0001,a@example.org,A,\nBo,+44 20 7946 0002,b@example.org,A,B\nCy,+44 20 7946 0003,c@example.org,B,C\nDi,+44 20 7946 0004,d@example.org,C,D',
  'clubs.csv': 'Club,Seats\nA,1\nB,1\nC,1\nD,1',
};

async function chain() {
  const desk = await publishedWith(CHAIN);
  await desk.edit(withPlan({ kind: 'least-rank' }));
  await desk.accept(desk.state.offers.at(-1));
  await desk.amend(markedTold);
  expect(placesIn(desk)).toEqual({ Ann: 'A', Bo: 'B', Cy: 'C', Di: 'D' });
  return desk;
}

const offersOf = (desk) =>
  desk.state.offers.map(({ way, changes }) => [
    way,
    ...changes.map(({ name, effect }) => `${name} ${effect}`),
  ]);

describe('a withdrawal', () => {
  test('is a proposal with both ways, and moves nobody by itself', async () => {
    const desk = await chain();
    await desk.edit(setWithdrawn('people', 'Ann', true));
    expect(offersOf(desk)).toEqual([
      ['hold', 'Ann left'],
      ['fewest', 'Bo better', 'Cy better', 'Di better', 'Ann left'],
    ]);
    expect(placesIn(desk)).toEqual({ Ann: 'A', Bo: 'B', Cy: 'C', Di: 'D' });
  });

  test('under a hold has its true margin, a true reason, and no pin', async () => {
    const desk = await chain();
    await desk.edit(setWithdrawn('people', 'Ann', true));
    await desk.accept(desk.state.offers[0]);
    expect(desk.state.outcome.guarantee).toMatch(
      /^Everyone who could stay is held in place\. .* by 3 votes, no more\.$/,
    );
    expect(await textOf(desk, 'letters.csv')).toMatch(
      /A has a free seat.*\n.*held everyone in place/,
    );
    const report = await textOf(desk, 'report.html');
    expect(report).toContain('holds 3 earlier pairs');
    expect(report).not.toMatch(/\d pins?\b|Pinned/);
    const [first] = await tasks.alternatives(desk.project);
    expect(first.vote).toEqual({ votesFor: 3, votesAgainst: 0 });
  });

  test('and a second one count from what is published', async () => {
    const desk = await chain();
    await desk.edit(setWithdrawn('people', 'Ann', true));
    await desk.edit(setWithdrawn('people', 'Cy', true));
    expect(offersOf(desk)[0]).toEqual(['hold', 'Ann left', 'Cy left']);
  });

  test('of a place lists those who lose theirs first, and only they get a new letter', async () => {
    const desk = await chain();
    await desk.edit(setWithdrawn('places', 'D', true));
    await desk.edit(putRow('people', { name: 'Ed', choices: [] }));
    expect(offersOf(desk)[0]).toEqual(['hold', 'Di lost']);
    await desk.accept(desk.state.offers[0]);
    expect((await textOf(desk, 'changed-letters.csv')).match(/Dear \w+/g)).toEqual(['Dear Di']);
    await desk.amend(markedTold);
    expect(untoldIn(desk.project)).toEqual([]);
  });
});

test('a swap is one action that moves two, and a move into a full place says who must go', async () => {
  const desk = await chain();
  await desk.edit(swap('Bo', 'Di'), 'hold');
  expect(offersOf(desk)[0]).toEqual(['hold', 'Bo worse', 'Di worse']);
  await desk.discard();
  await desk.edit(setPair('pin', ['Di', 'C']), 'hold');
  expect(offersOf(desk)[0]).toEqual(['hold', 'Cy lost', 'Di better']);
});

test('a minimum moves only those who must', async () => {
  const desk = await chain();
  await desk.edit(setSeats('places', 'C', { minimum: 1 }));
  await desk.edit(setWithdrawn('people', 'Cy', true));
  expect(offersOf(desk)).toEqual([['hold', 'Di better', 'Cy left']]);
});

test('a change that affects nobody needs no question, and a new name is no move', async () => {
  const desk = await chain();
  await desk.edit(putRow('places', { name: 'Art', seats: 1 }, 'A'));
  await desk.edit(putRow('people', { name: 'Anne', choices: [['Art']] }, 'Ann'));
  expect([desk.project.pending, placesIn(desk).Anne, untoldIn(desk.project)]).toEqual([
    undefined,
    'Art',
    [],
  ]);
});

test('a change that cannot be followed waits, in a draft too', async () => {
  const desk = await deskWith(CHAIN);
  await desk.allocate();
  const before = placesIn(desk);
  await desk.edit(setSeats('places', 'D', { seats: 3, minimum: 3 }));
  expect([desk.state.offers[0].result.status, placesIn(desk)]).toEqual(['none', before]);
});

test('the list has no phone numbers unless they are asked for', async () => {
  const desk = await chain();
  expect((await textOf(desk, 'list.csv')).split('\n').slice(0, 2)).toEqual([
    'group,name,partner,Email',
    'pupils,Ann,A,a@example.org',
  ]);
  await desk.amend((project) => ({ ...project, listed: ['Phone'] }));
  expect((await textOf(desk, 'list.csv')).split('\n')[0]).toBe('group,name,partner,Phone');
});

test('the places may have the only say, and pairs keep their order', async () => {
  const desk = await publishedWith(examples('mentors.csv'));
  const before = placesIn(desk);
  await desk.edit(withPlan({ voters: desk.setup.tables.groups[0].name }));
  expect(placesIn(desk)).toEqual(before);
  const rooms = await publishedWith({
    'a.csv': 'Student,1st,2nd\nAnn,Ng,Oz\nBo,Oz,Ng',
    'b.csv': 'Mentor,1st,2nd\nNg,Bo,Ann\nOz,Ann,Bo',
  });
  await rooms.edit(withPlan({ voters: rooms.setup.tables.groups[1].name }));
  await rooms.accept(rooms.state.offers.at(-1));
  expect(placesIn(rooms)).toEqual({ Ann: 'Oz', Bo: 'Ng' });
  expect(await textOf(rooms, 'letters.csv')).toContain('Dear Ann');
});

test.each([
  ['', /places nobody/],
  ['Name,Club\nAnn,A\nBo,B', /"Bo" has withdrawn/],
  ['Name,Club\nAnn,Not placed\nDi,C', /breaks your rule: Di is pinned to D/],
])('the plan %j is refused by its cause', async (plan, cause) => {
  const desk = await deskWith(CHAIN);
  await desk.edit(setWithdrawn('people', 'Bo', true));
  await desk.edit(setPair('pin', ['Di', 'D']));
  await desk.allocate();
  await expect(tasks.judge(desk.project, uploads({ 'plan.csv': plan })[0])).rejects.toThrow(cause);
  const verdict = await tasks.judge(
    desk.project,
    uploads({ 'plan.csv': 'Ann,Not placed\nCy,B\nDi,D' })[0],
  );
  expect([verdict.words.tone, verdict.tally.placed, verdict.isOffList]).toEqual(['no', 2, false]);
});

test('of two tabs that write at once, the later goes on as a copy, and an idle one follows', async () => {
  const shelf = copyingShelf();
  const one = await deskWith(CHAIN, shelf);
  const [other, idle] = [await reopened(shelf, 'test'), await reopened(shelf, 'test')];
  await one.edit(setSeats('places', 'A', { seats: 2 }));
  await other.edit(setSeats('places', 'A', { seats: 3 }));
  await idle.follow();
  const seatsOf = async ({ id }) => (await reopened(shelf, id)).setup.tables.places[0].seats;
  expect(await Promise.all((await shelf.cards()).map(seatsOf))).toEqual([2, 3]);
  expect([other.project.title, idle.setup.tables.places[0].seats]).toEqual(['Test (copy)', 2]);
});

test('those of a merged place are moved by a proposal, and get a letter', async () => {
  const desk = await chain();
  await desk.edit(mergePlaces('D', 'C', 2));
  expect(desk.state.offers[0].changes).toMatchObject([{ name: 'Di', from: ['D'], to: ['C'] }]);
  await desk.accept(desk.state.offers[0]);
  expect(untoldIn(desk.project)).toEqual(['Di']);
  expect(
    forNextYear(desk.project, 'Next').tables.places.flatMap((row) => row.formerly ?? []),
  ).toEqual([]);
  await desk.amend((project) => published({ ...project, published: undefined }, '2026-09-02'));
  expect(untoldIn(desk.project)).toEqual(['Di']);
});

test('a new seat is offered even while people are held', async () => {
  const desk = await chain();
  await desk.edit(setWithdrawn('people', 'Ann', true));
  await desk.accept(desk.state.offers[0]);
  await desk.edit(setSeats('places', 'C', { seats: 2 }));
  expect(offersOf(desk).map(([way]) => way)).toEqual(['hold', 'fewest']);
});

test('discarding keeps a corrected contact, and forgets a file', async () => {
  const desk = await chain();
  const { sources, tables } = desk.project;
  await desk.addFiles(uploads({ 'late.csv': 'Pupil,Phone,Email,1st,2nd\nBo,,,D,' }));
  await desk.takeFiles(false);
  const facts = ['+44 20 7946 0009', 'c@example.org'];
  await desk.edit(putRow('people', { ...tables.people[2], facts, seats: 1 }, 'Cy'));
  expect(desk.project.pending.provenance.sources).toHaveLength(sources.length + 1);
  await desk.discard();
  expect(desk.project.sources).toEqual(sources);
  expect(desk.project.tables.people.slice(1, 3)).toMatchObject([tables.people[1], { facts }]);
});

test('a late entrant whom nobody lists is pointed out', async () => {
  const desk = await publishedWith(examples('mentors.csv'));
  await desk.edit(putRow('people', { name: 'Gil', choices: [[desk.setup.tables.places[0].name]] }));
  expect(
    concernsOf(desk.setup)
      .map(({ problem }) => problem)
      .join(),
  ).toMatch(/cannot be placed: Gil\./);
});
