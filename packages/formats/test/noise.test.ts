// An instance is written as people and forms would write it, with all sorts of things beside the
// lists. Reading must give that instance or refuse, and never give another. Where it asks, a user who
// knows their data follows the first piece of advice that is true of it.
import { InputError, permutation, seededRandom } from '@popmatch/graph-core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspect, withFix } from '../src/index.js';
import { outline, read, source } from './support.js';

const PEOPLE = ['Ann Li', 'Bo', 'Carla Ruiz', 'Dmitri', 'Efua Mensah', 'Finn', 'Gao Yun', 'Hana'];
const PLACES = ['Robot Arm', 'Soil', 'Wind Farm', 'Optics', 'Tide Maps'];
const LIKE_HEADERS = [
  'Feedback Control',
  'Capacity Planning',
  'Time Series',
  'Group Theory',
  'Name Servers',
  'Social Choice',
];
const ORDINALS = ['1st', '2nd', '3rd', '4th', '5th', '6th', '7th', '8th'];
const SERIES = [
  (at) => `Choice ${at + 1}`,
  (at) => `${ORDINALS[at]} preference`,
  (at) => `What is your ${ORDINALS[at]} choice?`,
  (at) => `Pick them [${ORDINALS[at]} choice]`,
];

const shuffled = (items, random) =>
  Array.from(permutation(items.length, random), (at) => items[at]);
const one = (items, random) => items[random(items.length)];

/** Each layout gives its columns, as a header and a cell for each row. A row is an agent, or a pair. */
const LAYOUTS = {
  choices: (rows, _, random) => {
    const header = one(SERIES, random);
    return Array.from({ length: Math.max(...rows.map(({ list }) => list.length)) }, (_, at) => [
      header(at),
      ({ list }) => list[at] ?? '',
    ]);
  },
  'one cell': (_, __, random) => {
    const separator = one([';', ', ', ' > '], random);
    return [[one(['Preferences', 'Your ranking'], random), ({ list }) => list.join(separator)]];
  },
  ranks: (_, candidates, random) => {
    const [header, cell] = [
      one([(name) => name, (name) => `Rank them [${name}]`], random),
      one([(at) => at + 1, (at) => `${ORDINALS[at]} choice`], random),
    ];
    return candidates.map((name) => [
      header(name),
      ({ list }) => (list.includes(name) ? cell(list.indexOf(name)) : ''),
    ]);
  },
  scores: (_, candidates) =>
    candidates.map((name) => [
      name,
      ({ list }) => (list.includes(name) ? 10 - list.indexOf(name) : 0),
    ]),
  pairs: () => [
    ['Candidate', ({ list, at }) => list[at]],
    ['Rank', ({ at }) => at + 1],
  ],
};

/** Columns that have nothing to do with the lists. Each has the same cell in all rows of one agent. */
const NOISE = [
  () => [['Timestamp', ({ id }) => `2027/03/0${id + 1} 9:15:00`]],
  () => [['Email Address', ({ id }) => `user${id}@example.org`]],
  () => [['Age', ({ id }) => 19 + (id % 3)]],
  () => [['Which year are you in?', ({ id }) => 1 + (id % 2)]],
  () => [['Meeting preference', ({ id }) => ['Online', 'In person'][id % 2]]],
  () => [['Why this choice?', ({ id }) => ['It is fun, mostly', '', 'No idea'][id % 3]]],
  () => [['Campus', ({ id }) => ['North', 'South'][(id >> 1) % 2]]],
  () => [1, 2, 3].map((number) => [`Q${number}`, ({ id }) => 1 + ((id * number) % 5)]),
  () =>
    [1, 2].map((number) => [
      `Skill ${number}`,
      ({ id }) => ['Lead', 'Code', 'Draw'][(id + number) % 3],
    ]),
  () =>
    [1, 2].map((number) => [
      `Dislike ${number}`,
      ({ id }) => ['Noise', 'Rain', 'Queues'][(id + number) % 3],
    ]),
  () => [1, 2].map((number) => [`Rank ${number}`, ({ id }) => 1 + ((id + number) % 3)]),
  () =>
    [1, 2].map((number) => [
      `Language ${number}`,
      ({ id }) => ['Dutch', 'Thai', 'Urdu'][(id + number) % 3],
    ]),
  () =>
    [1, 2].map((number) => [
      `Day preference ${number}`,
      ({ id }) => ['Mon', 'Tue', 'Wed'][(id + number) % 3],
    ]),
  () =>
    ['Maths', 'Writing'].map((skill, at) => [
      `Rate your skill [${skill}]`,
      ({ id }) => 1 + ((id + at) % 4),
    ]),
];

function csvOf(agents, candidates, layout, random) {
  const rows =
    layout === 'pairs'
      ? agents.flatMap((agent) => agent.list.map((_, at) => ({ ...agent, at })))
      : agents;
  const noise = shuffled(NOISE, random)
    .slice(0, random(4))
    .map((make) => make());
  const blocks = shuffled([LAYOUTS[layout](agents, candidates, random), ...noise], random);
  blocks.splice(random(2), 0, [['Name', ({ name }) => name]]);
  const columns = blocks.flat();
  const lines = [
    columns.map(([header]) => header),
    ...rows.map((row) => columns.map(([, cell]) => cell(row))),
  ];
  if (random(4) === 0) lines.unshift(['Spring round'], []);
  if (random(4) === 0) lines.push(['Total', rows.length]);
  return lines.map((cells) => cells.map((cell) => `"${cell}"`).join()).join('\n');
}

function caseOf(seed, layout) {
  const random = seededRandom(seed);
  const market = one(['roommates', 'two sides', 'listed places', 'chosen places'], random);
  const isNumbered = random(4) === 0;
  const named = (names) => (isNumbered ? names.map((_, at) => `${at + 1}`) : names);
  const people = named(PEOPLE.slice(0, 5 + random(4)));
  const titles = random(2) ? PLACES : shuffled([...PLACES, ...LIKE_HEADERS], random);
  const places = market === 'roommates' ? people : named(titles.slice(0, 3 + random(2)));
  const sideOf = (names, candidates) =>
    names.map((name, id) => ({
      name,
      id,
      list: shuffled(
        candidates.filter((other) => candidates !== names || other !== name),
        random,
      ).slice(0, 2 + random(3)),
    }));
  const sides = [
    sideOf(people, places),
    ...(market === 'two sides' ? [sideOf(places, people)] : []),
  ];
  const files = Object.fromEntries(
    sides.map((agents, at) => [
      `${'ab'[at]}.csv`,
      csvOf(agents, at === 0 ? places : people, layout, random),
    ]),
  );
  if (market === 'listed places')
    files['b.csv'] = [
      'Project,Room,Seats',
      ...places.map((name, at) => `${name},${at + 1},1`),
    ].join('\n');
  const isGrid = layout === 'ranks' || layout === 'scores';
  const bare = places.filter(
    (name) =>
      market === 'listed places' || isGrid || sides[0].some(({ list }) => list.includes(name)),
  );
  const lists = sides.map((agents) =>
    agents.map(({ name, list }) => `${name}: ${list.join(' > ')}`),
  );
  return {
    files,
    market,
    from: isGrid && (layout === 'scores' || random(3) > 0) ? layout : undefined,
    lists: market.endsWith('places') ? [...lists, bare.map((name) => `${name}:`)] : lists,
  };
}

const sorted = (groups) => groups.map((lines) => lines.toSorted());

async function outcomeOf(files, options) {
  const result = await read(files, options).catch((error) => error);
  if (result instanceof Error && !(result instanceof InputError)) throw result;
  return result instanceof InputError ? undefined : sorted(outline(result.preferences));
}

const NOISE_HEADERS = NOISE.flatMap((make) => make().map(([header]) => header));

/** Whether all that a piece of advice states or reads back is true of the data. */
function isTrue({ options, detail = '' }, { lists, market }, layout) {
  const {
    from = [],
    choiceColumns = [],
    ignoreColumns = [],
    choicesAre,
    nameColumn = 'Name',
  } = options;
  const shown = [...detail.replace(/ Still to mend.*/, '').matchAll(/(?<=\. )([^.]+: [^.]+)\./g)];
  return (
    !options.corrections &&
    nameColumn === 'Name' &&
    [from].flat().every((shape) => shape === layout.replace('one cell', 'choices')) &&
    !choiceColumns.some((header) => NOISE_HEADERS.includes(header)) &&
    ignoreColumns.every((header) => NOISE_HEADERS.includes(header)) &&
    market.endsWith(choicesAre ?? '') &&
    shown.every(([, line], side) => lists[side]?.includes(line.replaceAll(', then ', ' > ')))
  );
}

test.each(Object.keys(LAYOUTS))(
  '%s with noise gives the same instance, or a refusal',
  async (layout) => {
    const numRuns = Number(process.env.POPMATCH_RUNS ?? 60);
    let wholeRuns = 0;
    await fc.assert(
      fc.asyncProperty(fc.noShrink(fc.nat()), async (seed) => {
        const made = caseOf(seed, layout);
        const { files, from, lists } = made;
        const sources = Object.entries(files).map(([name, text]) => source(text, name));
        let options = { from, onDoubt: 'stop' };
        for (let step = 0; step < 3; step++) {
          const { findings, reading } = await inspect(sources, options);
          const outcome = await outcomeOf(files, options);
          if (outcome) {
            const shown = `${Object.values(files).join('\n\n')}\n${JSON.stringify(options)}`;
            expect(outcome, shown).toEqual(sorted(lists));
            expect(await outcomeOf(files, { reading }), shown).toEqual(outcome);
            return void wholeRuns++;
          }
          const fix = findings[0].fixes.find((each) => isTrue(each, made, layout));
          if (!fix) return;
          options = withFix(options, fix);
        }
      }),
      { numRuns },
    );
    expect(wholeRuns).toBeGreaterThan(0.8 * numRuns);
  },
);
