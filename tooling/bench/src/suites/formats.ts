// The same market in each format that people type, from the file to a verified matching.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Bench, figures, type Suite } from '../harness/bench.js';

const MARKET = 'sparse --agents 100000 --list-length 10 --seed 1';

/** People who rank places, with spaces in all names. Long names cost `pairs` the most, as it repeats them. */
function spacedNames(bench: Bench): void {
  const lists = Array.from({ length: 100_000 }, (_, at): [string, string[]] => [
    `Alexandra van der Berg ${at + 1}`,
    Array.from({ length: 10 }, (_, rank) => `Project ${((at + rank * (1 + (at % 19))) % 200) + 1}`),
  ]);
  const header = ['student', ...lists[0][1].map((_, rank) => `choice ${rank + 1}`)].join();
  const pairs = lists.flatMap(([name, list]) =>
    list.map((place, rank) => `${name},${place},${rank + 1}`),
  );
  const files = Object.entries({
    choices: [header, ...lists.map(([name, list]) => `${name},${list.join()}`)],
    lines: lists.map(([name, list]) => `${name}: ${list.join(', ')}`),
    pairs: ['student,project,rank', ...pairs],
  }).map(([format, rows]) => bench.write(`spaced-${format}.txt`, rows.join('\n')));
  const [base, ...others] = bench.medians(
    ...files.map((file) => bench.popmatch(`solve ${file} --capacity 1000 --out result.csv`)),
  );
  bench.row('100,000 people rank 10 places, spaces in names, as choices', figures(base));
  ['lines', 'pairs'].forEach((format, at) =>
    bench.ratio(`the same as ${format}, against choices`, base, others[at], 2),
  );
}

export const formats: Suite = (bench) => {
  const [choices, lines, pairs] = ['choices', 'lines', 'pairs'].map((format) =>
    bench.generate(`${format}.txt`, `${MARKET} --to ${format}`),
  );
  // Other questions beside the choices make the reader weigh its columns.
  const [header, ...rows] = readFileSync(join(bench.folder, choices), 'utf8').trimEnd().split('\n');
  const asked = rows.map((row, at) => `${at % 2 === 0 ? 'Online' : 'In person'},${at % 5},${row}`);
  const form = bench.write('form.txt', [`Meeting preference,Year,${header}`, ...asked].join('\n'));
  const files = [choices, lines, pairs, form];
  const [base, ...others] = bench.medians(
    ...files.map((file) => bench.popmatch(`solve ${file} --out result.csv`)),
  );
  bench.row('100,000 a side, lists of 10, as choices', figures(base));
  ['as lines', 'as pairs', 'as choices beside other questions'].forEach((work, at) =>
    bench.ratio(`${work}, against choices`, base, others[at], 2),
  );
  spacedNames(bench);
  const book = bench.generate(
    'book.xlsx',
    'complete --agents 4500 --receivers 5 --capacity 900 --seed 1',
  );
  bench.row(
    'a workbook of 4,500 rows and columns',
    figures(bench.medians(bench.popmatch(`solve ${book} --out result.csv`))[0]),
  );
};
