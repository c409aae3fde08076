// Problem: of the popular lotteries, one that places the most, at the least expected total rank.
// Method: a linear program. Any popular lottery is a strongest rival of any other, so all of them use only
// options that have no shortfall in one. A large program keeps to those that an estimate finds near that.
import type { AllocationOptions, NoAllocation } from '@popmatch/allocation';
import {
  type DrawnLottery,
  drawnLottery,
  type Game,
  layoutOf,
  type LotterySetting,
  lotterySetting,
  Network,
  requireOneSided,
  worstRankIn,
} from '@popmatch/allocation/internal';
import { Budget, type Instance, rankOf, type Unknown } from '@popmatch/graph-core';
import { isUnlisted } from '@popmatch/graph-core/internal/model';
import { runWithin, Stopped, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { MipSolver } from '../mip.js';
import { LotteryProgram, type Outline } from './lottery-program.js';

/** Up to this many options, the whole program is quicker than an estimate. */
const MOST_UNESTIMATED = 1000;
/** The errors of the estimate that are allowed for, in the order in which they are tried. */
const ERRORS = [0.04, 0.08, 0.2, 0.6];
/** The first try waits for a round that moves no price by this much. Each later one waits for a third of that. */
const SETTLED = 0.009;
const MOST_ROUNDS = 40;

const WHOLE: Outline = { mayUse: () => true, isUsed: () => false };

/** Costs by option, of which each breaks the ties of those before. */
function aimsOf({ layout, arc, first, turns }: Game, atMaximum: boolean): Float64Array[] {
  const { instance, entry } = layout;
  const byEntry = (costOf: (own: number) => number, unplaced: number): Float64Array =>
    Float64Array.from(arc, (at) => (entry[at] < 0 ? unplaced : costOf(entry[at])));
  const rank = (own: number): number => rankOf(instance, own);
  const [count = 0, weighted] = [
    instance.claimants?.turns?.length,
    byEntry(rank, worstRankIn(instance) + 1),
  ];
  turns.forEach((turn, player) => {
    for (let at = first[player]; at < first[player + 1]; at++)
      weighted[at] *= (count - turn) / count;
  });
  return [
    ...(atMaximum ? [] : [byEntry(() => 0, 1)]),
    byEntry(rank, 0),
    ...(instance.unlisted ? [byEntry((own) => Number(isUnlisted(instance, own)), 0)] : []),
    ...(count > 1 ? [weighted] : []),
  ];
}

/** The best chances by the aims, or undefined if no popular lottery has the outline. */
async function chancesWithin(
  mip: MipSolver,
  { game, sizePrices }: LotterySetting,
  outline: Outline,
): Promise<Float64Array | undefined> {
  const program = new LotteryProgram(game, outline);
  let best: Float64Array | undefined;
  for (const costs of aimsOf(game, !!sizePrices)) {
    let solution: Float64Array | undefined;
    await mip.run(program.job(costs), (report) => void (solution = report.solution));
    if (mip.failure) throw mip.failure;
    // Rounding may leave a later aim no solution. The earlier one's is then kept.
    if (!solution) break;
    program.keep(costs, (best = solution));
  }
  return best && program.chancesIn(best);
}

async function chancesOf(
  mip: MipSolver,
  setting: LotterySetting,
  budget: Budget,
): Promise<Float64Array> {
  const { game, estimate } = setting;
  for (const [tries, error] of game.head.length > MOST_UNESTIMATED ? ERRORS.entries() : []) {
    for (let round = 0; round < MOST_ROUNDS; round++)
      if ((await runWithin(budget, 'Estimating the odds', estimate.round())) < SETTLED / 3 ** tries)
        break;
    const [shortfalls, { chances: guess }] = [estimate.shortfalls(), estimate];
    const chances = await chancesWithin(mip, setting, {
      mayUse: (option) => shortfalls[option] < error || guess[option] > 0,
      isUsed: (option) => shortfalls[option] < error && guess[option] > error,
    });
    if (chances) return chances;
  }
  const chances = await chancesWithin(mip, setting, WHOLE);
  if (chances) return chances;
  throw new Stopped('precision', 'HiGHS ended before it had the odds.');
}

/** With `atMaximum`, only allocations that place the most compete. The seed draws, and has no say in the odds. */
export async function searchLottery(
  instance: Instance,
  {
    budget = new Budget(),
    seed = 0,
    atMaximum = false,
  }: AllocationOptions & { readonly atMaximum?: boolean },
): Promise<DrawnLottery | NoAllocation | Unknown> {
  requireOneSided(instance);
  const [network, mip] = [new Network(layoutOf(instance)), new MipSolver(budget)];
  try {
    const setting = await runWithin(budget, 'Placing the most', lotterySetting(network, atMaximum));
    if (setting.status === 'none') return setting;
    const chances = await chancesOf(mip, setting, budget);
    return await runWithin(budget, 'Drawing', drawnLottery(network, setting, chances, seed));
  } catch (error) {
    return stoppedBy(error);
  } finally {
    mip.close();
  }
}
