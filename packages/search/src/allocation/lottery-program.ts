// The linear program of a popular lottery, on the options that it may use. It asks for prices that bound
// every rival's expected margin by 0, as in program.ts. Someone with one such option is settled, and only
// says by how much the prices of their other options must exceed that of their own.
// Variables: the tree's prices; the worth of each node's seats; and each open player's exposure and chances.
import type { Game } from '@popmatch/allocation/internal';
import { range } from '@popmatch/graph-core/internal/event';
import { Stopped } from '@popmatch/graph-core/internal/steps';
import type { MipJob } from '../solvers/mip-protocol.js';

/** HiGHS has at most 2 GB in WebAssembly, and needs some hundreds of bytes a term. */
const MOST_TERMS = 5_000_000;

/** What is taken to hold of each option in every popular lottery. */
export interface Outline {
  /** Whether it may have a chance. */
  readonly mayUse: (option: number) => boolean;
  /** Whether it has one in some popular lottery, so that it is among its player's best at any prices. */
  readonly isUsed: (option: number) => boolean;
}

type Term = readonly [variable: number, factor: number];

export class LotteryProgram {
  /** By option: the variable of its chance, or -1 if that is settled. */
  private readonly variableOf: Int32Array;
  private readonly settled: Float64Array;
  private count: number;
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly variables: number[] = [];
  private readonly factors: number[] = [];

  constructor(
    private readonly game: Game,
    private readonly outline: Outline,
  ) {
    const { layout, first, head, members } = game;
    const { root } = layout;
    [this.variableOf, this.settled] = [
      new Int32Array(head.length).fill(-1),
      new Float64Array(head.length),
    ];
    this.count = 2 * root + 1;
    const bound: Term[] = range(root + 1, this.count).map((worth) => [worth, 1]);
    const [gaps, paid] = [new Map<number, number>(), new Float64Array(root)];
    members.forEach(({ length }, player) => {
      const options = range(first[player], first[player + 1]);
      const used = options.filter(outline.mayUse);
      const voteOf = this.votesAmong(options);
      if (used.length > 1) return void bound.push([this.addPlayer(options, used, voteOf), length]);
      const [own] = used;
      this.settled[own] = 1;
      paid[head[own]] += length;
      for (const other of options.filter((each) => each !== own)) {
        const pair = head[own] * root + head[other];
        gaps.set(pair, Math.max(gaps.get(pair) ?? -1, voteOf(other, own)));
      }
    });
    for (const [pair, gap] of gaps)
      this.addRow(
        [
          [pair % root, 1],
          [Math.floor(pair / root), -1],
        ],
        gap,
      );
    this.addNodes();
    this.addRow(
      [...bound, ...Array.from(paid, (count, node): Term => [node, -count])],
      -Infinity,
      0,
    );
  }

  /** `costs` are by option, for one person. */
  job(costs: Float64Array): MipJob {
    const [lower, upper] = [-Infinity, Infinity].map((end) =>
      new Float64Array(this.count).fill(end),
    );
    const own = new Float64Array(this.count);
    lower[this.game.layout.root] = upper[this.game.layout.root] = 0;
    for (const [variable, cost] of this.termsOf(costs))
      [own[variable], lower[variable]] = [cost, 0];
    return {
      ...{ costs: own, lower, upper, isInteger: new Uint8Array(this.count) },
      options: { solver: 'ipm' },
      rowLower: Float64Array.from(this.rowLower),
      rowUpper: Float64Array.from(this.rowUpper),
      starts: Int32Array.from(this.starts),
      variables: Int32Array.from(this.variables),
      factors: Float64Array.from(this.factors),
    };
  }

  /** From now on, the total of these costs is no higher than in `solution`. */
  keep(costs: Float64Array, solution: Float64Array): void {
    const terms = this.termsOf(costs);
    this.addRow(
      terms,
      -Infinity,
      terms.reduce((sum, [variable, cost]) => sum + cost * solution[variable], 0),
    );
  }

  chancesIn(solution: Float64Array): Float64Array {
    return this.settled.map((chance, option) =>
      this.variableOf[option] < 0 ? chance : Math.max(0, solution[this.variableOf[option]]),
    );
  }

  private termsOf(costs: Float64Array): Term[] {
    const { first, members } = this.game;
    return members.flatMap(({ length }, player) =>
      range(first[player], first[player + 1]).flatMap((at): Term[] =>
        this.variableOf[at] < 0 ? [] : [[this.variableOf[at], length * costs[at]]],
      ),
    );
  }

  /** Gives a player's vote for one option against another. */
  private votesAmong(options: readonly number[]): (offered: number, held: number) => number {
    let tier = 0;
    const tiers = options.map((at) => (tier += 1 - this.game.isTied[at]));
    return (offered, held) => Math.sign(tiers[held - options[0]] - tiers[offered - options[0]]);
  }

  /** Returns the variable of the exposure, which is at least the expected vote for any option, less its price. */
  private addPlayer(
    options: readonly number[],
    used: readonly number[],
    voteOf: (offered: number, held: number) => number,
  ): number {
    const exposure = this.count++;
    for (const at of used) this.variableOf[at] = this.count++;
    this.addRow(
      used.map((at) => [this.variableOf[at], 1]),
      1,
      1,
    );
    for (const offered of options) {
      const votes = used.map((held): Term => [this.variableOf[held], -voteOf(offered, held)]);
      this.addRow(
        [[exposure, 1], [this.game.head[offered], 1], ...votes],
        0,
        this.outline.isUsed(offered) ? 0 : Infinity,
      );
    }
    return exposure;
  }

  /** Each load keeps its quotas, and its seats are worth their rise in price times any load that they may have. */
  private addNodes(): void {
    const { layout, first, head, members, most } = this.game;
    const { root, least } = layout;
    const [terms, taken] = [range(0, root).map((): Term[] => []), new Float64Array(root)];
    members.forEach(({ length }, player) => {
      for (let at = first[player]; at < first[player + 1]; at++)
        for (let node = head[at]; node !== root; node = layout.head[node]) {
          if (this.variableOf[at] >= 0) terms[node].push([this.variableOf[at], length]);
          taken[node] += length * this.settled[at];
        }
    });
    for (const node of range(0, root)) {
      this.addRow(terms[node], least[node] - taken[node], most[node] - taken[node]);
      for (const load of [least[node], most[node]])
        this.addRow(
          [
            [root + 1 + node, 1],
            [node, -load],
            [layout.head[node], load],
          ],
          0,
        );
    }
  }

  private addRow(terms: readonly Term[], least: number, most = Infinity): void {
    for (const [variable, factor] of terms.filter((term) => term[1] !== 0)) {
      this.variables.push(variable);
      this.factors.push(factor);
    }
    if (this.variables.length > MOST_TERMS)
      throw new Stopped('memory-limit', 'The instance is too large for a lottery.');
    this.starts.push(this.variables.length);
    this.rowLower.push(least);
    this.rowUpper.push(most);
  }
}
