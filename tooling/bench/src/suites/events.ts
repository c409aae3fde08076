// From the file of an event to a verified allocation. The small ones need HiGHS, and the large ones are flows.
import { type Bench, type Suite, worstOf } from '../harness/bench.js';
import { type EventShape, eventJson } from '../harness/events.js';

const SEEDS = [1, 2, 3];
const MEGABYTES = 600;

const SMALL: [work: string, shape: EventShape, seconds: number][] = [
  [
    '240 pupils, 24 workshops of 8 to 16 or closed',
    { people: 240, places: 24, listLength: 4, seats: [8, 16] },
    5,
  ],
  [
    '300 students, 100 teams of 4 or 5 or closed',
    { people: 300, places: 100, listLength: 6, seats: [4, 5] },
    5,
  ],
  [
    '1,000 pupils, 70 workshops, 100 pairs of friends, 4 per class',
    {
      people: 1000,
      places: 70,
      listLength: 5,
      seats: [8, 18],
      friends: 100,
      classes: { count: 36, most: 4 },
    },
    5,
  ],
  [
    '2,000 students, 3 of 80 electives each',
    { people: 2000, places: 80, listLength: 8, seats: [30, 90], placesEach: 3 },
    5,
  ],
  [
    '400 pupils, 3 periods, 24 workshops of 8 to 22 or closed',
    { people: 400, places: 24, listLength: 6, seats: [8, 22], periods: 3 },
    10,
  ],
];

const LARGE = { people: 100_000, places: 5000, listLength: 10, seats: [0, 21] } as const;

const FLOWS: [work: string, shape: EventShape, flags: string, seconds: number][] = [
  ['three places each', { ...LARGE, seats: [0, 63], placesEach: 3 }, '', 20],
  [
    'eligibility and 4 per class, `least-rank`',
    { ...LARGE, hasYears: true, classes: { count: 8, most: 4 } },
    '--kind least-rank',
    20,
  ],
  ['the same, the default', { ...LARGE, hasYears: true, classes: { count: 8, most: 4 } }, '', 20],
  ['`generous`', LARGE, '--kind generous', 10],
  ['`priority`, with 4 priorities', { ...LARGE, priorities: 4 }, '--kind priority', 10],
  ['`priority`, nearly all different', { ...LARGE, priorities: 1e9 }, '--kind priority', 10],
];

export const events: Suite = (bench) => {
  for (const [work, shape, seconds] of SMALL) {
    const files = SEEDS.map((seed) => bench.write(`event-${seed}.json`, eventJson(shape, seed)));
    const slowest = (flags: string): ReturnType<typeof worstOf> =>
      worstOf(files.map((file) => bench.medians(bench.solving(`${file} ${flags}`))[0]));
    bench.within(`${work}: \`least-rank\``, slowest('--kind least-rank'), seconds, MEGABYTES);
    if (!shape.placesEach && !shape.periods)
      bench.within('the same, the default', slowest(''), 10, MEGABYTES);
  }
};

export const eventFlows: Suite = (bench: Bench) => {
  for (const [work, shape, flags, seconds] of FLOWS) {
    const file = bench.write('event.json', eventJson(shape));
    bench.within(
      `100,000 students, ${work}`,
      bench.medians(bench.solving(`${file} ${flags}`))[0],
      seconds,
    );
  }
};
