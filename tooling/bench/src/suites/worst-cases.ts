// Each shape at two sizes. Linear work takes about four times as long on four times the input, and
// quadratic work sixteen times.
import type { Bench, Suite } from '../harness/bench.js';
import { longNames, narrowBand, rejectionChain } from '../kernels/shapes.js';

const MOST_GROWTH = 6;

type Shape = (bench: Bench, file: string, scale: number) => string;

const SHAPES: Record<string, Shape> = {
  'identical master lists, 1,000 → 2,000 a side': (bench, file, scale) =>
    bench.generate(file, `master-list --agents ${1000 * Math.sqrt(scale)} --seed 1`),
  'one rejection chain, 250,000 → 1,000,000 a side': (bench, file, scale) =>
    bench.write(file, rejectionChain(250_000 * scale)),
  'one receiver, capacity 50,000 → 200,000, twice oversubscribed': (bench, file, scale) =>
    bench.generate(
      file,
      `complete --agents ${100_000 * scale} --receivers 1 --capacity ${50_000 * scale} --seed 1`,
    ),
  'names with long shared prefixes, 25,000 → 100,000 a side': (bench, file, scale) =>
    bench.write(file, longNames(25_000 * scale)),
};

function measureGrowth(bench: Bench, work: string, write: Shape, kind = 'popular'): void {
  const tasks = [1, 4].map((scale) =>
    bench.popmatch(
      `solve ${write(bench, `shape${scale}.json`, scale)} --kind ${kind} --out result.csv`,
    ),
  );
  const [small, large] = bench.medians(...tasks);
  bench.ratio(work, small, large, MOST_GROWTH);
}

export const worstCases: Suite = (bench) => {
  for (const [work, write] of Object.entries(SHAPES)) measureGrowth(bench, work, write);
  measureGrowth(
    bench,
    '`--kind maximum` on a narrow band, 50,000 → 200,000 a side',
    (_, file, scale) => bench.write(file, narrowBand(50_000 * scale)),
    'maximum',
  );
  const [small, large] = bench.medians(
    ...[125_000, 500_000].map((depth) => bench.kernel('nested-blossoms', depth)),
  );
  bench.ratio('`check` on blossoms nested 125,000 → 500,000 deep', small, large, MOST_GROWTH);
};
