// From a file to a verified popular lottery and its draw.
import { join } from 'node:path';
import { figures, type Suite } from '../harness/bench.js';

const REACH_SECONDS = 60;

export const lottery: Suite = (bench) => {
  const { glasgow } = bench.settings;
  if (glasgow === undefined) bench.row('Glasgow, year 7', 'needs --glasgow');
  else {
    const [lists, loads] = ['soi', 'dat'].map((ending) =>
      join(glasgow, `00038-00000007.${ending}`),
    );
    const args = ['solve', lists, '--pools', loads, '--lottery', '--out', 'result.json'];
    bench.within('Glasgow, year 7, with loads', bench.medians(bench.popmatch(args))[0], 1);
  }
  const solving = (people: number, flags = ''): ReturnType<typeof bench.solving> => {
    const sizes = `--agents ${people} --receivers ${people / 20} --capacity 21 --list-length 8`;
    const file = bench.generate('lottery.json', `one-sided ${sizes} --skew 1 --seed 1`);
    return bench.solving(`${file} --lottery ${flags}`, [0, 3]);
  };
  bench.within('3,000 students, 150 places', bench.medians(solving(3000))[0], 10);
  for (let people = 5000, code = 0; code === 0; people += 5000) {
    const run = solving(people, `--time-limit ${REACH_SECONDS}`)();
    ({ code } = run);
    bench.row(
      `${people.toLocaleString('en-US')} students, one run`,
      code === 0 ? figures(run) : `over ${REACH_SECONDS} s`,
    );
  }
};
