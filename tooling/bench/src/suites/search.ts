// The NP-hard questions under `--method auto`, as whole processes. Each instance runs once.
import { buildInstance, generate } from '@popmatch/graph-core';
import { stronglyDominantMatching } from '@popmatch/popular';
import { irving } from '@popmatch/stable';
import { randomFormula } from '../../../testkit/src/formulas.js';
import { type Bench, type Suite, worstOf } from '../harness/bench.js';
import type { Run } from '../harness/measure.js';

const seeds = (count: number): number[] => Array.from({ length: count }, (_, at) => at + 1);

/** An `unknown` comes only at the time limit, which is past every target. */
export function decide(bench: Bench, file: string, flags = '', seconds = 60): Run {
  return bench.popmatch(
    `solve ${file} --time-limit ${seconds} --out result.json ${flags}`.trim(),
    [0, 1, 3],
  )();
}

export function tally(runs: Run[]): string {
  const withCode = (code: number): number => runs.filter((run) => run.code === code).length;
  return `${withCode(0)} yes, ${withCode(1)} no`;
}

/** The file of the instance that a random formula reduces to. */
export function reduced(
  bench: Bench,
  target: string,
  variables: number,
  clauses: number,
  seed: number,
): string {
  const formula = randomFormula(variables, clauses, seed);
  const lines = formula.clauses.map((clause) => `${clause.join(' ')} 0\n`);
  bench.write('formula.cnf', `p cnf ${variables} ${clauses}\n${lines.join('')}`);
  bench.popmatch(`reduce formula.cnf --target ${target} --out hard.json`)();
  return 'hard.json';
}

/** Random formulas of a size, until three have been satisfiable and three have not. */
function onFormulas(
  bench: Bench,
  target: string,
  variables: number,
  clauses: number,
  flags: string,
): Run[] {
  const wanted = [3, 3];
  const runs: Run[] = [];
  for (let seed = 1; wanted.some((count) => count > 0); seed++) {
    const run = decide(bench, reduced(bench, target, variables, clauses, seed), flags);
    if (run.code === 3) return [...runs, run];
    wanted[run.code]--;
    runs.push(run);
  }
  return runs;
}

export const search: Suite = (bench) => {
  const onModel = (model: string, count: number, flags?: string): Run[] =>
    seeds(count).map((seed) =>
      decide(bench, bench.generate('hard.json', `${model} --seed ${seed}`), flags),
    );
  const cheapest = (model: string): Run[] =>
    onModel(`${model} --max-cost 100`, 3, '--minimize cost');
  const existence = (work: string, runs: Run[], seconds: number): void =>
    bench.within(`${work} (${tally(runs)})`, worstOf(runs), seconds);
  bench.within(
    'minimum cost, 20,000 a side, lists of 5',
    worstOf(cheapest('sparse --agents 20000 --list-length 5')),
    5,
  );
  bench.within(
    'minimum cost, complete 1,000 × 1,000',
    worstOf(cheapest('complete --agents 1000')),
    5,
  );
  existence(
    '`intermediate` on G, 60 variables and 38 clauses',
    onFormulas(bench, 'intermediate', 60, 38, '--kind intermediate'),
    5,
  );
  existence(
    'existence on H, 15 variables and 10 clauses',
    onFormulas(bench, 'roommates', 15, 10, ''),
    10,
  );
  existence('existence, 40 roommates, complete', onModel('roommates --agents 40', 100), 10);
  existence(
    'existence, 1,000 roommates, mean list of 5',
    onModel('roommates --agents 1000 --list-length 5', 20),
    10,
  );
  const margins = seedsNeedingSearch(40, 20).map((seed) => {
    const file = bench.generate('hard.json', `roommates --agents 40 --seed ${seed}`);
    return decide(bench, file, '--minimize margin');
  });
  bench.within(
    'least margin, 40 roommates, complete, 20 that need the search',
    worstOf(margins),
    10,
  );
};

/** Seeds of complete instances that have neither a stable nor a strongly dominant matching. */
function seedsNeedingSearch(agents: number, count: number): number[] {
  const found: number[] = [];
  for (let seed = 1; found.length < count; seed++) {
    const instance = buildInstance(generate({ model: 'roommates', agents, seed }));
    if (irving(instance).status === 'none' && stronglyDominantMatching(instance).status === 'none')
      found.push(seed);
  }
  return found;
}
