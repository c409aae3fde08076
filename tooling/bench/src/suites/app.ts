// The app in Chromium, opened from disk.
import { fileURLToPath } from 'node:url';
import type { Suite } from '../harness/bench.js';
import { runOnce } from '../harness/measure.js';

const MEASURE = fileURLToPath(new URL('../../../apps/web/test/measure.js', import.meta.url));

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

type Stage = 'ready' | 'computing' | 'withdrawal';

export const app: Suite = (bench) => {
  const { wpi, runs } = bench.settings;
  if (wpi === undefined) return bench.row('the app', 'needs --wpi');
  const all = Array.from({ length: runs }, () => {
    const { stdout } = runOnce(bench.folder, [process.execPath, MEASURE, wpi]);
    return JSON.parse(stdout) as Record<Stage, number>;
  });
  const timeOf = (key: Stage): { seconds: number; megabytes: number } => ({
    seconds: median(all.map((run) => run[key])),
    megabytes: NaN,
  });
  bench.within('from opening the file until it takes input', timeOf('ready'), 1);
  bench.within('WPI, the computing from dropping its files to the result', timeOf('computing'), 3);
  bench.within('WPI, from a withdrawal until both proposals are shown', timeOf('withdrawal'), 1);
};
