// The real runs that the manual quotes.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, popmatch, ROOT } from './run-cli.js';

/** Runs commands on one input, and verifies each result that it saves. */
function on(folder: string, input: string) {
  const cwd = join(ROOT, '../shared/data', folder);
  const run = (command, ...flags) => popmatch([command, ...input.split(' '), ...flags], { cwd });
  const solve = (...flags) => {
    const file = join(folderWith(), 'result.json');
    const result = run('solve', ...flags, '--json', '--out', file).json();
    expect(run('verify', '--result', file).code).toBe(0);
    return { ...result, file };
  };
  return { run, solve };
}

const SCORES = '--from scores --capacities project_capacity.csv';
const BOTH = `student_preference.csv project_preference.csv ${SCORES}`;

describe('WPI', () => {
  it.each([
    ['2017-2018', 928, 885],
    ['2018-2019', 927, 927],
  ])(
    "%s, by the students' scores alone: all %i are placed, %i in their first tier",
    (year, all, first) => {
      const result = on(`wpi/${year}`, `student_preference.csv ${SCORES}`).solve();
      expect([result.kind, result.pairs.length, result.rankCounts[0]]).toEqual([
        'popular',
        all,
        first,
      ]);
    },
  );

  it.each([
    ['2017-2018', '928 of 928', '875 first, 53 second'],
    ['2018-2019', '927 of 927', '927 first'],
  ])('%s, with adaptive ties: %s are placed, %s', (year, placed, choices) => {
    const { stdout, stderr } = on(`wpi/${year}`, BOTH).run('solve');
    expect(stdout).toContain(placed);
    expect(stdout).toContain(`Choices received: ${choices}.`);
    expect(stderr).not.toContain('warning');
  });

  it('ties by file order lose by 590 when the indifferent abstain', () => {
    const { run, solve } = on('wpi/2017-2018', BOTH);
    const { file } = solve('--ties', 'order');
    expect(
      run('check', '--matching', file, '--ties', 'keep', '--margin', '--json').json().margin,
    ).toBe(590);
  });

  it('a pin and a withdrawal leave everyone placed', () => {
    const { solve } = on('wpi/2017-2018', BOTH);
    for (const pin of ['6,8', '1,6']) expect(solve('--pin', pin).pairs).toHaveLength(928);
    const last = solve().file;
    expect(solve('--withdraw', '100', '--pins', last).moves.moved).toEqual([]);
    const { pairs, moves } = solve('--withdraw', '100', '--previous', last);
    expect(pairs).toHaveLength(927);
    expect(moves.moved.length).toBeLessThan(10);
  });

  it('the least total rank of any popular matching, with capacities', () => {
    const result = on('wpi/2017-2018', BOTH).solve('--ties', 'order', '--minimize', 'rank');
    expect(result).toMatchObject({ status: 'found', optimal: true });
  });
});

describe('Glasgow', () => {
  const year = (number) => `00038-0000000${number}`;
  const withLoads = (number) => on('glasgow', `${year(number)}.soi --pools ${year(number)}.dat`);

  it('year 4 has a popular allocation, and so has year 7 without the loads', () => {
    const figures = ({ kind, pairs, rankCounts }) => [kind, pairs.length, rankCounts[0]];
    expect(figures(withLoads(4).solve())).toEqual(['popular', 34, 25]);
    expect(figures(on('glasgow', `${year(7)}.soi`).solve())).toEqual(['popular', 51, 35]);
  });

  it('year 7 has none with the loads, and its least margin is 6', () => {
    const { solve } = withLoads(7);
    const result = solve();
    expect(result).toMatchObject({ kind: 'near-popular', noPopular: true, margin: 6 });
    expect([result.pairs.length, result.leastRank.totalRank]).toEqual([51, 111]);
    expect(solve('--minimize', 'margin')).toMatchObject({ margin: 6, optimal: true });
  });
});

it("GraphMatching's market with lower quotas has a largest popular matching, with its proof", () => {
  const result = on('graphmatching', 'hrlq_m6.txt').solve();
  expect(result.proved).toContain('No popular matching is larger.');
});
