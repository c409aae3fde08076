// How far the exact search reaches, on instances that the linear algorithms cannot settle.
import { buildInstance, generate } from '@popmatch/graph-core';
import { stronglyDominantMatching } from '@popmatch/popular';
import { irving } from '@popmatch/stable';
import { type Bench, figures, type Suite, worstOf } from '../harness/bench.js';
import { median, type Run } from '../harness/measure.js';
import { decide, reduced, tally } from './search.js';

const SECONDS = 60;
const MEGABYTES = 2000;
/** The share of the instances that must be decided. */
const SHARE = 0.8;

/** Files of random roommates. With `isHard`, only those with no stable or strongly dominant matching. */
function* roommates(
  bench: Bench,
  agents: number,
  listLength: number | undefined,
  isHard: boolean,
): Generator<string, never> {
  for (let seed = 1; ; seed++) {
    const instance = buildInstance(generate({ model: 'roommates', agents, listLength, seed }));
    const isEasy = (): boolean =>
      irving(instance).status === 'found' || stronglyDominantMatching(instance).status === 'found';
    if (isHard && isEasy()) continue;
    const lists = listLength ? ` --list-length ${listLength}` : '';
    yield bench.generate('hard.json', `roommates --agents ${agents}${lists} --seed ${seed}`);
  }
}

/** Runs instances until it is settled whether enough of the sample are decided, and tells that. */
function share(bench: Bench, work: string, next: () => Run, seconds = SECONDS): boolean {
  const { sample } = bench.settings;
  const needed = Math.ceil(SHARE * sample);
  const runs: Run[] = [];
  let decided = 0;
  while (decided < needed && runs.length - decided <= sample - needed) {
    const run = next();
    runs.push(run);
    if (run.code !== 3 && run.seconds <= seconds && !(run.megabytes > MEGABYTES)) decided++;
  }
  const typical = figures({ seconds: median(runs.map((run) => run.seconds)), megabytes: NaN });
  const measured = `${decided} of ${runs.length} (${tally(runs)}); median ${typical}, worst ${figures(worstOf(runs))}`;
  const target = `${needed} of ${sample} in ${seconds} s, ${MEGABYTES.toLocaleString('en-US')} MB`;
  bench.row(work, measured, target, decided >= needed);
  return decided >= needed;
}

/** The first size is the target. Where that is missed, the smaller ones show how far the search gets. */
const QUESTIONS = [
  { work: 'existence, complete lists', sizes: [600, 400] },
  { work: 'existence, mean list of 10', sizes: [5000, 2000], listLength: 10 },
  { work: 'least rank, mean list of 5', sizes: [10_000, 4000], listLength: 5, goal: 'rank' },
];

export const frontier: Suite = (bench) => {
  for (const { work, sizes, listLength, goal } of QUESTIONS) {
    sizes.some((agents) => {
      // An objective needs the search on every instance.
      const files = roommates(bench, agents, listLength, !goal);
      const next = (): Run => decide(bench, files.next().value, goal && `--minimize ${goal}`);
      return share(bench, `${work}, ${agents.toLocaleString('en-US')} roommates`, next);
    });
  }
  let seed = 0;
  const next = (): Run =>
    decide(bench, reduced(bench, 'min-weight', 600, 380, ++seed), '--minimize cost', 10);
  share(bench, 'least cost on G0, 600 variables and 380 clauses', next, 10);
};

/** Each time is that of `solve --proof` and `verify --proof` together. */
export const proofs: Suite = (bench) => {
  const files = roommates(bench, 100, undefined, true);
  const runs: Run[] = [];
  while (runs.length < bench.settings.sample) {
    const file = files.next().value;
    const solved = decide(bench, file, '--proof proof.json');
    if (solved.code === 0) continue;
    const checked = bench.popmatch(`verify ${file} --result result.json --proof proof.json`)();
    const { megabytes } = worstOf([solved, checked]);
    runs.push({ ...solved, megabytes, seconds: solved.seconds + checked.seconds });
  }
  const work = `\`none\` proved and checked, 100 roommates, complete, worst of ${runs.length}`;
  bench.within(work, worstOf(runs), SECONDS);
};
