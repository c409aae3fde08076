// From a file in which only one side ranks to a verified allocation, beside LEMON's network simplex.
import { spawnSync } from 'node:child_process';
import { buildInstance, generate, rankOf } from '@popmatch/graph-core';
import { type Bench, figures, type Suite, worstOf } from '../harness/bench.js';
import { runOnce } from '../harness/measure.js';

const LARGE = { agents: 100_000, receivers: 5000, capacity: 21, listLength: 10, seed: 1 };
/** At the first a popular allocation exists, and at the last a few places are in nearly every list. */
const SKEWS = [0.5, 0.7, 1];
const QUOTAS = { minimum: 10, poolSize: 5, poolCapacity: 101 };
const ALIKE = { agents: 150, receivers: 8, capacity: 20, skew: 3 };
/** More than any chain of moves can save, so that LEMON too places the most. */
const UNPLACED_COST = 1_000_000;
const FOUND_OR_NONE = [0, 1];

const hasLemon = spawnSync('dimacs-solver', ['--help']).error === undefined;

function generated(bench: Bench, file: string, options: Record<string, number>): string {
  const flags = Object.entries(options).map(
    ([name, value]) =>
      `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${value}`,
  );
  return bench.generate(file, `one-sided ${flags.join(' ')}`);
}

/** The same question as a minimum-cost flow, in DIMACS's format. */
function flowText(skew: number): string {
  const instance = buildInstance(generate({ model: 'one-sided', ...LARGE, skew }));
  const { offsets, neighbors, capacities, agentCount } = instance;
  const sink = agentCount + 1;
  const [nodes, arcs]: string[][] = [[`n ${sink} ${-LARGE.agents}`], []];
  for (let person = 0; person < LARGE.agents; person++) {
    nodes.push(`n ${person + 1} 1`);
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      arcs.push(`a ${person + 1} ${neighbors[entry] + 1} 0 1 ${rankOf(instance, entry)}`);
    }
    arcs.push(`a ${person + 1} ${sink} 0 1 ${UNPLACED_COST}`);
  }
  for (let place = LARGE.agents; place < agentCount; place++) {
    arcs.push(`a ${place + 1} ${sink} 0 ${capacities[place]} 0`);
  }
  return `p min ${sink} ${arcs.length}\n${nodes.join('\n')}\n${arcs.join('\n')}\n`;
}

function requireSameTotal(bench: Bench, command: string[]): void {
  const { pairs = [], rankCounts = [] } = bench.lastResult();
  const unplaced = UNPLACED_COST * (LARGE.agents - pairs.length);
  const ours = rankCounts.reduce((total, count, at) => total + count * (at + 1), unplaced);
  const { stderr } = spawnSync(command[0], command.slice(1), {
    cwd: bench.folder,
    encoding: 'utf8',
  });
  const theirs = Number(/Min flow cost: (\d+)/.exec(stderr)?.[1]);
  if (ours !== theirs) throw new Error(`LEMON's total of ${theirs} differs from our ${ours}.`);
}

function besideLemon(bench: Bench, file: string, skew: number): void {
  const [work, target] = [`\`least-rank\`, skew ${skew}`, "2× LEMON's speed"];
  const ours = bench.solving(`${file} --kind least-rank`);
  if (!hasLemon) {
    bench.row(work, figures(bench.medians(ours)[0]), `${target} (needs dimacs-solver)`);
    return;
  }
  const command = ['dimacs-solver', '-long', bench.write('flow.dim', flowText(skew))];
  const [mine, theirs] = bench.medians(ours, () => runOnce(bench.folder, command));
  requireSameTotal(bench, command);
  const ratio = theirs.seconds / mine.seconds;
  const measured = `${ratio.toFixed(2)}×: ${figures(mine)}; LEMON ${figures(theirs)}`;
  bench.row(work, measured, target, ratio >= 2);
}

function large(bench: Bench): void {
  for (const skew of SKEWS) {
    const file = generated(bench, 'large.json', { ...LARGE, skew });
    const [popular] = bench.medians(bench.solving(`${file} --kind popular`, FOUND_OR_NONE));
    const work = `100,000 list 10 of 5,000 places, skew ${skew}: \`popular\``;
    bench.within(`${work} (${bench.lastResult().status})`, popular, 3, 400);
    besideLemon(bench, file, skew);
    const [base, answer] = bench.medians(
      bench.solving(`${file} --kind least-rank`),
      bench.solving(file),
    );
    const { margin = 0 } = bench.lastResult();
    bench.ratio(
      `the default against \`least-rank\`, skew ${skew} (margin ${margin})`,
      base,
      answer,
      2.5,
    );
  }
}

function scale(bench: Bench): void {
  for (const [name, quotas] of Object.entries({ 'no quotas': {}, 'minimums and pools': QUOTAS })) {
    const files = [1, 10].map((times) => {
      const sizes = { agents: times * LARGE.agents, receivers: times * LARGE.receivers };
      return generated(bench, `times-${times}.json`, { ...LARGE, ...sizes, ...quotas, skew: 0.7 });
    });
    for (const kind of ['popular', 'least-rank', 'near-popular']) {
      const tasks = files.map((file) => bench.solving(`${file} --kind ${kind}`, FOUND_OR_NONE));
      const [base, run] = bench.medians(...tasks);
      bench.ratio(`a million against 100,000, ${name}: \`${kind}\``, base, run, 20);
    }
  }
}

/** HiGHS starts from the default answer, so it is at least as strong as it would be alone. */
function alikeTastes(bench: Bench): void {
  const margins = [1, 2, 3].map((seed) => {
    const file = generated(bench, 'alike.json', { ...ALIKE, seed });
    const [run] = bench.medians(bench.solving(file));
    const { margin: ours = NaN } = bench.lastResult();
    bench.solving(`${file} --minimize margin --time-limit 30`, [0, 3])();
    return { run, ours, theirs: bench.lastResult().margin ?? NaN };
  });
  bench.within('150 with alike tastes, 8 places', worstOf(margins.map(({ run }) => run)), 5);
  bench.row(
    'their margins, against HiGHS in 30 s',
    margins.map(({ ours, theirs }) => `${ours} and ${theirs}`).join('; '),
    'within 2',
    margins.every(({ ours, theirs }) => ours <= theirs + 2),
  );
}

/** A class for which none is popular, where the whole wait is the search for a small margin. */
function oneClass(bench: Bench): void {
  for (const seed of [1, 2, 3]) {
    const file = generated(bench, 'class.json', {
      agents: 25,
      receivers: 8,
      capacity: 4,
      skew: 3,
      seed,
    });
    const [base, run] = bench.medians(
      bench.solving(`${file} --kind popular`, [1]),
      bench.solving(file),
    );
    bench.ratio(
      `the default against \`popular\`, 25 people (margin ${bench.lastResult().margin})`,
      base,
      run,
      1.5,
    );
  }
}

/** Person i lists places i and i + 1, and each place but the first needs one. So everyone must move on. */
function chainJson(length: number): string {
  const places = Array.from({ length: length + 1 }, (_, at) => `p${at}`);
  const people = places.slice(1).map((next, at) => [`a${at}`, [places[at], next]] as const);
  const minimums = Object.fromEntries(places.slice(1).map((place) => [place, 1]));
  return JSON.stringify({
    groups: { people: Object.fromEntries(people), places },
    lowerQuotas: { places: minimums },
  });
}

function chain(bench: Bench): void {
  const files = [1000, 10_000].map((length) =>
    bench.write(`chain-${length}.json`, chainJson(length)),
  );
  for (const kind of ['popular', 'maximum']) {
    const [base, run] = bench.medians(
      ...files.map((file) => bench.solving(`${file} --kind ${kind}`)),
    );
    bench.ratio(`a chain with minimums, 10,000 against 1,000: \`${kind}\``, base, run, 15);
  }
}

export const allocation: Suite = (bench) => {
  large(bench);
  oneClass(bench);
  chain(bench);
  alikeTastes(bench);
};

export const allocationScale: Suite = scale;
