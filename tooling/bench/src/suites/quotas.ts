// From a file to a verified popular matching, with minimums, with supervisors, and with an objective.
import { type Bench, figures, type Suite } from '../harness/bench.js';
import type { Run } from '../harness/measure.js';
import { type Placement, placementJson } from '../harness/placements.js';

const LARGE = { students: 100_000, places: 5000, capacity: 25, listLength: 10 };

function solving(bench: Bench, market: Placement, flags = ''): Run {
  const file = bench.write('market.json', placementJson(market));
  return bench.medians(bench.popmatch(`solve ${file}${flags} --out result.csv`))[0];
}

export const quotas: Suite = (bench) => {
  bench.within(
    '100,000 students, minimums on half of 5,000 places',
    solving(bench, { ...LARGE, minimum: 20 }),
    10,
  );
  const supervised = {
    ...LARGE,
    places: 25_000,
    capacity: 6,
    supervisors: { count: 5000, capacity: 20 },
  };
  bench.within(
    '100,000 students, 25,000 projects, 5,000 supervisors',
    solving(bench, supervised),
    3,
  );
  bench.within('the same, `least-rank`', solving(bench, supervised, ' --kind least-rank'), 10);
  const tight = { ...LARGE, capacity: 20, listLength: 5 };
  bench.row(
    '`maximum` at the least rank, 100,000 students',
    figures(solving(bench, tight, ' --kind maximum --minimize rank')),
  );
  const small = { ...tight, students: 10_000, places: 500 };
  bench.row(
    '`popular` at the least rank, 10,000 students',
    figures(solving(bench, small, ' --minimize rank')),
  );
};
