// The tables of questions.md come from the record of kinds, and each cell is tried on an instance.
// With UPDATE_DOCS=1 they are rewritten.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, KINDS, METHODS, solve } from 'popmatch';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { KIND_SPECS } from '../../../packages/popmatch/src/kinds/index.js';
import { supporting, sureRoutes } from '../../../packages/popmatch/src/kinds/support.js';
import { codeIn, read, ROOT, rowsOf } from './repository.js';

const PAGE = 'apps/docs/questions.md';
const market = JSON.parse(read('examples/projects.json'));
const seats = { ...market, capacities: { labs: { Z: 2 } } };
const { students, labs } = market.groups;
const oneSided = { ...seats, groups: { students, labs: Object.keys(labs) } };
const supervisor = { members: ['X', 'Y', 'Z'], capacity: 3, list: ['Ann', 'Bo', 'Cy'] };

/** Each with the features that it stands for, and an instance that has them. */
const COLUMNS = {
  Market: [[], market],
  'Market with capacities': [['capacities'], seats],
  'Seats on both sides': [
    ['capacities', 'seats-on-both-sides'],
    { ...market, capacities: { students: { Cy: 2 }, labs: { Z: 2 } } },
  ],
  Minimums: [['capacities', 'lower-quotas'], { ...seats, lowerQuotas: { labs: { Z: 1 } } }],
  Supervisors: [['capacities', 'supervisors'], { ...oneSided, pools: { Ng: supervisor } }],
  'Ties kept': [['ties'], { groups: { students: { ...students, Ann: [['X', 'Y'], 'Z'] }, labs } }],
  'One side ranks': [['one-side', 'capacities'], oneSided],
  Roommates: [['roommates'], JSON.parse(read('examples/roommates.json'))],
};

const tied = { ...students, Ann: [['X', 'Y'], 'Z'] };
const minimums = COLUMNS.Minimums[1];
const bothSeats = COLUMNS['Seats on both sides'][1];
const supervised = COLUMNS.Supervisors[1];
const withTies = (instance) => ({ ...instance, groups: { ...instance.groups, students: tied } });
const { lowerQuotas } = minimums;
const [[, rooms]] = Object.entries(COLUMNS.Roommates[1].groups);
const [roommate] = Object.keys(rooms);

/** Two columns at once, with an instance that has both. */
const MIXES = [
  ['Seats on both sides', 'Minimums', { ...bothSeats, lowerQuotas }],
  ['Seats on both sides', 'Supervisors', { ...supervised, capacities: bothSeats.capacities }],
  ['Seats on both sides', 'Ties kept', withTies(bothSeats)],
  ['Seats on both sides', 'One side ranks', { ...oneSided, capacities: bothSeats.capacities }],
  ['Minimums', 'Supervisors', { ...supervised, lowerQuotas }],
  ['Minimums', 'Ties kept', withTies(minimums)],
  ['Minimums', 'One side ranks', { ...oneSided, lowerQuotas }],
  ['Supervisors', 'Ties kept', withTies(supervised)],
  ['Ties kept', 'One side ranks', withTies(oneSided)],
  ['Ties kept', 'Roommates', { groups: { rooms: { ...rooms, [roommate]: [rooms[roommate]] } } }],
];

async function rowOfMix([first, second, instance]) {
  const kinds = [];
  const isRefusal = (error) => (error instanceof InputError ? null : Promise.reject(error));
  for (const kind of KINDS)
    if (await solve(instance, { kind, ties: 'keep' }).catch(isRefusal)) kinds.push(`\`${kind}\``);
  return `${first} | ${second} | ${kinds.join(', ') || 'none'}`;
}

const GOALS = {
  nothing: [[], {}],
  size: [['size'], { maximize: 'size' }],
  'cost or rank': [['cost-or-rank'], { minimize: 'rank' }],
  constraints: [['constraints'], {}],
  margin: [['margin'], { minimize: 'margin' }],
};

const cellOf = (kind, goal, column) =>
  supporting(sureRoutes(kind), [...COLUMNS[column][0], ...GOALS[goal][0]])[0]?.speed ?? 'no';

/** Goals with the same cells share a row, and a row of refusals is left out. */
function rowsFor(kind) {
  const goalsBy = new Map();
  for (const goal of Object.keys(GOALS)) {
    const cells = Object.keys(COLUMNS).map((column) => cellOf(kind, goal, column));
    if (cells.some((cell) => cell !== 'no'))
      goalsBy.set(cells.join(' | '), [...(goalsBy.get(cells.join(' | ')) ?? []), goal]);
  }
  return [...goalsBy].map(([cells, goals]) => `\`${kind}\` | ${goals.join(', ')} | ${cells}`);
}

const tableOf = (header, rows) =>
  [header.join(' | '), header.map(() => '-').join(' | '), ...rows]
    .map((row) => `| ${row} |\n`)
    .join('');

test('the tables are those of the record', async () => {
  const kinds = KINDS.map((kind) => `\`${kind}\` | ${KIND_SPECS[kind].meaning}`);
  const mixes = await Promise.all(MIXES.map(rowOfMix));
  const page = read(PAGE)
    .replace(/^\| Column +\| With.*\n(\|.*\n)+/m, () =>
      tableOf(['Column', 'With', 'Kinds that take both'], mixes),
    )
    .replace(/^\| `--kind`.*\n(\|.*\n)+/m, () => tableOf(['`--kind`', 'Meaning'], kinds))
    .replace(/^\| Kind +\| With.*\n(\|.*\n)+/m, () =>
      tableOf(['Kind', 'With', ...Object.keys(COLUMNS)], KINDS.flatMap(rowsFor)),
    );
  const wanted = await format(page, { parser: 'markdown' });
  if (process.env.UPDATE_DOCS) writeFileSync(join(ROOT, PAGE), wanted);
  expect(read(PAGE)).toBe(wanted);
});

const refusal = (error) =>
  error instanceof InputError && error.code === 'UNSUPPORTED' ? 'refused' : Promise.reject(error);
const ALLOWED = { fast: /^(?!refused|search|treewidth)/, hard: /^(?!refused)/, no: /^refused$/ };

test.each(KINDS)('%s does what its cells say', async (kind) => {
  for (const [column, [, instance]] of Object.entries(COLUMNS)) {
    const [[group, agents]] = Object.entries(instance.groups);
    for (const [goal, [, options]] of Object.entries(GOALS)) {
      const cell = cellOf(kind, goal, column);
      const constraints =
        goal === 'constraints' ? { forcedAgents: { [group]: Object.keys(agents) } } : undefined;
      // A hard question only has to be taken, and a stop at once shows that.
      const timeLimit = cell === 'hard' ? 0 : undefined;
      const question = { kind, ...options, constraints, timeLimit, ties: { method: 'keep' } };
      const method = await solve(instance, question).then((result) => result.method, refusal);
      const mayPass = KIND_SPECS[kind].routes.some(({ speed }) => speed === 'shortcut');
      if (cell !== 'no' || !mayPass) expect(method, `${column}, ${goal}`).toMatch(ALLOWED[cell]);
    }
  }
});

test('every method is described', () => {
  const described = rowsOf(read(PAGE)).flatMap(([names]) => codeIn(names));
  expect(described).toEqual(expect.arrayContaining([...METHODS]));
});
