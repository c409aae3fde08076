// From a file with ties to a verified popular matching, with the ties broken adaptively.
import { join } from 'node:path';
import type { Result } from 'popmatch';
import { type Bench, figures, type Suite } from '../harness/bench.js';
import { placementJson } from '../harness/placements.js';

/** Three tiers of four, and 5% too few seats. */
function tiered(bench: Bench, students: number): string {
  const sizes = { students, places: students / 20, capacity: 19, listLength: 12, tierSize: 4 };
  return bench.write(`tiers-${students}.json`, placementJson(sizes));
}

export const ties: Suite = (bench) => {
  const [small, middle, large] = [10_000, 100_000, 1_000_000].map((students) =>
    tiered(bench, students),
  );
  const solving = (file: string, method = 'adaptive'): ReturnType<Bench['popmatch']> =>
    bench.popmatch(`solve ${file} --ties ${method} --out result.csv`);
  const [tenth, base, tenfold, byOrder] = bench.medians(
    solving(small),
    solving(middle),
    solving(large),
    solving(middle, 'order'),
  );
  bench.within('100,000 students, three tiers of four, 5,000 places', base, 10, 600);
  bench.row('the same with `--ties order`', figures(byOrder));
  bench.ratio('100,000 students, against 10,000', tenth, base, 20);
  bench.ratio('a million students, against 100,000', base, tenfold, 20);

  const { pairs = [] } = JSON.parse(
    bench.popmatch(`solve ${small} --ties order --json`)().stdout,
  ) as Result;
  const matching = bench.write('order.json', JSON.stringify({ pairs }));
  const [margin] = bench.medians(
    bench.popmatch(`check ${small} --matching ${matching} --ties keep --margin`, [0, 1]),
  );
  bench.row('the margin with ties kept, 10,000 students', figures(margin));
};

/** The real market that the manual quotes. */
export const wpi: Suite = (bench) => {
  const { wpi: folder } = bench.settings;
  if (folder === undefined) return bench.row('WPI', 'needs --wpi');
  const [students, projects, seats] = [
    'student_preference',
    'project_preference',
    'project_capacity',
  ].map((name) => join(folder, `${name}.csv`));
  const solving = (...flags: string[]): ReturnType<Bench['popmatch']> =>
    bench.popmatch([
      'solve',
      students,
      projects,
      '--from',
      'scores',
      '--capacities',
      seats,
      ...flags,
    ]);
  const [adaptive, leastRank] = bench.medians(
    solving(),
    solving('--ties', 'order', '--minimize', 'rank'),
  );
  bench.within('with adaptive ties', adaptive, 2);
  bench.within('`--ties order --minimize rank`, to the optimum', leastRank, 30);
};
