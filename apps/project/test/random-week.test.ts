// Plays random actions, reloads and bad files, and holds the three promises after each.
import assert from 'node:assert/strict';
import { seededRandom } from '@popmatch/graph-core/internal/arrays';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeProject } from '../src/file.js';
import * as project from '../src/index.js';
import { verifyProject } from '../src/work.js';
import { copyingShelf, deskWith, examples, reopened, runner, uploads } from './support.js';

const STARTS = [
  examples('clubs/pupils.csv', 'clubs/clubs.csv'),
  examples('mentors.csv'),
  examples('rooms.csv'),
  examples('theses/students.csv', 'theses/projects.csv', 'theses/supervisors.csv'),
];

const EVENTS = [
  examples('project-week/pupils.csv', 'project-week/workshops.csv'),
  examples('teams/students.csv', 'teams/projects.csv'),
  examples('electives/students.csv', 'electives/courses.csv'),
];

const BAD_FILES = [
  { 'scan.pdf': '%PDF-1.4\n\0\u00ff' },
  { 'empty.csv': '' },
  { 'twice.csv': 'Name,1st,2nd\nZed,#REF!,\nZed,#REF!,' },
  { 'cut.json': '{"groups":{"a":' },
];

const plain = (value) =>
  JSON.parse(
    JSON.stringify(value ?? null, (_, each) => (each instanceof Uint8Array ? [...each] : each)),
  );

/** Each action gives the names that it changed, if any. */
function actionsOn(desk, random, step, isEvent) {
  const pick = (items) => items[random(items.length)];
  const { tables } = desk.setup;
  const side = project.chosenBy(tables, 'people');
  const [person, other, place] = [pick(tables.people), pick(tables.people), pick(tables[side])];
  const listOf = () => [pick(tables[side]), pick(tables[side])].map(({ name }) => [name]);
  const anyRow = pick([
    ['people', person],
    [side, place],
  ]);
  const rename = async ([on, row]) =>
    (await desk.edit(project.putRow(on, { ...row, name: `Renamed ${step}` }, row.name))) && [
      row.name,
      `Renamed ${step}`,
    ];
  const edits = [
    project.setWithdrawn(anyRow[0], anyRow[1].name, !anyRow[1].isWithdrawn),
    project.putRow('people', { name: `Late ${step}`, choices: listOf() }),
    project.putRow('people', { ...person, choices: listOf() }, person.name),
    project.setPair(pick(['pin', 'exclusion']), [person.name, place.name]),
    project.swap(person.name, other.name),
    project.withPlan(
      pick([
        { seed: random(99) },
        { kind: pick([undefined, 'least-rank', 'stable']) },
        { unlistedLast: pick([undefined, tables.groups[0].name]) },
      ]),
    ),
    ...(side === 'places'
      ? [project.setSeats(side, place.name, { seats: random(4), minimum: random(2) })]
      : []),
    ...(tables.people.length > 3 ? [project.removeRow('people', person.name)] : []),
    ...(tables.rules.length > 0
      ? [pick(project.listedRules(tables))?.undo ?? ((draft) => draft)]
      : []),
    ...(isEvent
      ? [
          project.setCompany(pick(['together', 'apart']), [person.name, other.name]),
          project.setCurrent(person.name, place.name),
          project.setPlacesEach(pick([undefined, 1, 2])),
          project.setPeriods(pick([[], ['Morning', 'Afternoon'], ['Morning', 'Noon', 'Late']])),
          project.setForAll('places', { mayClose: random(2) === 0 }),
          ...tables.columns
            .filter(({ isTrait }) => isTrait)
            .map(({ header }) => project.setMix(header, undefined, 2)),
        ]
      : []),
  ];
  const exported = [
    `Name,1st,2nd`,
    ...[person.name, `New ${step}`].map((name) =>
      [name, ...listOf()].map((cell) => `"${cell}"`).join(),
    ),
  ].join('\n');
  return [
    ...Array(5).fill(
      async () => void (await desk.edit(pick(edits), pick([undefined, undefined, 'hold']))),
    ),
    () => rename(anyRow),
    async () => {
      const into = pick(tables[side]).name;
      return (
        side === 'places' &&
        (await desk.edit(project.mergePlaces(place.name, into))) && [place.name, into]
      );
    },
    () => desk.allocate(),
    async () =>
      void (await desk.amend((it) => (it.published ? it : project.published(it, '2026-09-01')))),
    () => desk.project.pending && random(2) === 0 && desk.discard(),
    () => desk.setIntake({ files: uploads({ 'export.csv': exported }), fixes: [], decisions: {} }),
    () => desk.takeFiles(random(4) === 0),
  ];
}

/** The pairs, with each name traced back to the first that its row had. */
function lasting(it, renames) {
  const first = (name) => renames.reduceRight((now, [from, to]) => (now === to ? from : now), name);
  const last = (name) =>
    renames.reduce((now, [from, to]) => (now === from ? to : now), first(name));
  return project
    .pairsIn(it)
    .map((pair) => pair.map(last).sort().join())
    .sort();
}

async function play(seed, seen, starts) {
  const [random, shelf] = [seededRandom(seed), copyingShelf()];
  let desk = await deskWith(starts[random(starts.length)], shelf);
  await desk.allocate();
  let renames = [];
  for (let step = 0; step < 16; step++) {
    const { work, history } = desk.state;
    const turn = random(10);
    if (turn === 0) {
      desk = await reopened(shelf, 'test');
      assert.deepEqual(
        plain([desk.state.work, desk.state.history]),
        plain([work, history]),
        'A reload lost work.',
      );
    } else if (turn === 1) {
      await desk.setIntake({
        files: uploads(BAD_FILES[random(BAD_FILES.length)]),
        fixes: [],
        decisions: {},
      });
      await desk.takeFiles(true);
      await desk.setIntake();
      assert.equal(desk.project, work.project, 'A bad file changed the project.');
    } else if (turn <= 3 && desk.state.offers?.some(({ result }) => result.pairs)) {
      const offers = desk.state.offers.filter(({ result }) => result.pairs);
      const [offer, { before }] = [offers[random(offers.length)], work.project.pending];
      await desk.accept(offer);
      const [then, now] = [before, project.pairsIn(desk.project)].map((pairs) =>
        project.partnersOn('people', desk.project.tables, pairs),
      );
      const differing = [...new Set([...then.keys(), ...now.keys()])].filter(
        (name) => String(then.get(name)?.sort()) !== String(now.get(name)?.sort()),
      );
      assert.deepEqual(
        offer.changes.map(({ name }) => name).sort(),
        differing.sort(),
        'The proposal did not list everyone.',
      );
      seen.add(`accepted ${offer.way}`);
    } else {
      const actions = actionsOn(desk, random, step, starts === EVENTS);
      const renamed = await actions[random(actions.length)]();
      renames = Array.isArray(renamed) ? [...renames, renamed] : renames;
      if (work.project.published)
        assert.deepEqual(
          lasting(desk.project, renames),
          lasting(work.project, renames),
          'Someone moved unasked.',
        );
      if (work.project.published && desk.project.pending) seen.add('proposed');
    }
    if (desk.project.result)
      assert.notEqual(verifyProject(desk.project).verification.status, 'fails');
    if (turn === 4 && desk.state.history.length === history.length + 1) {
      await desk.undo();
      assert.deepEqual(
        plain([desk.state.work, desk.state.history]),
        plain([work, history]),
        'Undo did not restore.',
      );
      seen.add('undone');
    }
    if (!desk.project.pending) renames = [];
  }
  const [file] = uploads({ 'saved.json': writeProject(desk.project) });
  assert.deepEqual(
    plain(await runner.run('open', file)),
    plain({ value: { project: desk.project } }),
    'The file lost work.',
  );
}

// Each answer for an event starts HiGHS, so there are fewer of those.
test.each([
  ['a market', STARTS, Math.max(20, Number(process.env.POPMATCH_RUNS ?? 0) / 25)],
  ['an event', EVENTS, Math.max(3, Number(process.env.POPMATCH_RUNS ?? 0) / 250)],
])(
  'in %s no work is lost, nobody published moves unasked, and undo restores',
  async (_, starts, numRuns) => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(fc.noBias(fc.nat()), (seed) => play(seed, seen, starts)),
      { numRuns },
    );
    if (numRuns >= 60)
      expect([...seen]).toEqual(expect.arrayContaining(['accepted hold', 'proposed', 'undone']));
  },
);
