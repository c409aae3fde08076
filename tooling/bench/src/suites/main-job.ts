// From a file to a verified largest popular matching in a file, beside the C++ peer.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Result } from 'popmatch';
import { type Bench, figures, type Suite } from '../harness/bench.js';
import { runOnce, sideBySide } from '../harness/measure.js';

const FIRST = 'sparse --agents 100000 --list-length 10';

const MARKETS = [
  { work: '100,000 a side, lists of 10', model: FIRST, speedUp: 14, megabytes: 250 },
  { work: 'complete 1,000 × 1,000', model: 'complete --agents 1000', speedUp: 6 },
  {
    work: '10,000 a side, lists of 10',
    model: 'sparse --agents 10000 --list-length 10',
    speedUp: 1.5,
    // Runs this short vary the most.
    repeats: 8,
  },
];

const solving = (bench: Bench, file: string): ReturnType<Bench['popmatch']> =>
  bench.popmatch(`solve ${file} --out result.csv`);

function requireSamePairs(bench: Bench, file: string): void {
  const { pairs = [] } = JSON.parse(bench.popmatch(`solve ${file} --json`)().stdout) as Result;
  const ours = new Set(pairs.map((pair) => pair.join()));
  const theirs = readFileSync(join(bench.folder, 'peer.txt'), 'utf8').trim().split('\n');
  if (theirs.length === ours.size && theirs.every((line) => ours.has(line.split(',', 2).join())))
    return;
  throw new Error(`The peer's matching of ${file} differs from ours.`);
}

function besidePeer(bench: Bench): void {
  const { peer } = bench.settings;
  for (const { work, model, speedUp, megabytes = Infinity, repeats = 1 } of MARKETS) {
    const file = bench.generate('market.txt', `${model} --seed 1 --to graphmatching`);
    const target = `${speedUp}× the peer's speed${megabytes < Infinity ? `, ${megabytes} MB` : ''}`;
    if (!peer) {
      bench.row(work, figures(bench.medians(solving(bench, file))[0]), `${target} (needs --peer)`);
      continue;
    }
    const command = [peer, '-p', '-i', file, '-o', 'peer.txt'];
    const [ours, theirs] = sideBySide(repeats * bench.settings.runs, [
      solving(bench, file),
      () => runOnce(bench.folder, command),
    ]);
    requireSamePairs(bench, file);
    const ratio = theirs.seconds / ours.seconds;
    const measured = `${ratio.toFixed(1)}×: ${figures(ours)}; the peer ${figures(theirs)}`;
    bench.row(work, measured, target, ratio >= speedUp && !(ours.megabytes > megabytes));
  }
}

/** Generated names fit the name table's keys, which real ones seldom do. */
function withLongNames(bench: Bench, file: string): string {
  const text = readFileSync(join(bench.folder, file), 'utf8');
  const longer = text.replace(/\b[ab]\d+/g, (name) => name.padStart(20, 'x'));
  writeFileSync(join(bench.folder, 'long.txt'), longer);
  return 'long.txt';
}

function formatsAndScale(bench: Bench): void {
  const files = [
    bench.generate('market.txt', `${FIRST} --seed 1 --to graphmatching`),
    bench.generate('market.csv', `${FIRST} --seed 1 --to choices`),
    bench.generate('market.json', `${FIRST} --seed 1`),
    bench.generate(
      'large.txt',
      'sparse --agents 1000000 --list-length 10 --seed 1 --to graphmatching',
    ),
  ];
  files.push(withLongNames(bench, files[0]));
  const [text, csv, json, large, long] = bench.medians(
    ...files.map((file) => solving(bench, file)),
  );
  bench.ratio('the first market as CSV, against text', text, csv, 1.5);
  bench.ratio('the first market as JSON, against text', text, json, 1.5);
  bench.row('the first market with names of 20 letters', figures(long));
  bench.ratio('a million a side, against the first market', text, large, 15, 2000);
}

function besideRelease(bench: Bench): void {
  const { release, runs } = bench.settings;
  if (release === undefined) return bench.row('against an earlier release', 'needs --release');
  for (const [name, format] of [
    ['market.txt', 'graphmatching'],
    ['market.csv', 'choices'],
  ]) {
    const file = bench.generate(name, `${FIRST} --seed 1 --to ${format}`);
    const command = [process.execPath, release, 'solve', file, '--out', 'result.csv'];
    const [base, run] = sideBySide(5 * runs, [
      () => runOnce(bench.folder, command),
      solving(bench, file),
    ]);
    bench.ratio(`the first market as ${format}, against an earlier release`, base, run, 1);
  }
}

function startUp(bench: Bench): void {
  const file = bench.generate('small.json', 'complete --agents 5 --seed 1');
  const tasks = [
    bench.popmatch(`solve ${file}`),
    () => runOnce(bench.folder, [process.execPath, '-e', '0']),
  ];
  const [ours, bare] = sideBySide(8 * bench.settings.runs, tasks);
  const extra = 1000 * (ours.seconds - bare.seconds);
  bench.row('a small instance, beyond `node -e 0`', `${extra.toFixed(0)} ms`, '60 ms', extra <= 60);
}

export const mainJob: Suite = (bench) => {
  besidePeer(bench);
  formatsAndScale(bench);
  besideRelease(bench);
  startUp(bench);
};
