// A popular lottery: chances such that no allocation wins a vote against the draw in expectation. One always
// exists (Kavitha, Mestre and Nasre, "Popular Mixed Matchings"). These are the steps before and after its
// linear program, which is in `@popmatch/search`.
import type { Matching } from '@popmatch/graph-core';
import { type Steps, Stopped } from '@popmatch/graph-core/internal/steps';
import { keepLargest, keepLightest } from '../aims.js';
import type { Network } from '../flow/network.js';
import type { NoAllocation } from '../outcomes.js';
import type { Lottery, LotteryProof, Prices } from '../proofs.js';
import { rivalSteps } from '../rival.js';
import { explainNoFlow } from '../shortage.js';
import { drawFrom } from './draw.js';
import { Estimate } from './estimate.js';
import { type Game, gameOf, writeVotes } from './game.js';
import { ticketsOf } from './tickets.js';

export interface LotterySetting {
  readonly status: 'found';
  readonly game: Game;
  readonly estimate: Estimate;
  /** Present if only allocations that place the most compete. */
  readonly sizePrices?: Prices;
}

/** The estimate starts from the least-rank allocation and the prices of its margin. */
export function* lotterySetting(
  network: Network,
  atMaximum: boolean,
): Steps<LotterySetting | NoAllocation> {
  const { layout } = network;
  const sizePrices = yield* keepLargest(network);
  if (!sizePrices) return yield* explainNoFlow(network);
  const most = layout.most.map((quota) => Math.min(quota, layout.people));
  if (atMaximum) most[layout.unplaced] = network.flow[layout.unplaced];
  yield* keepLightest(network);
  const [game, flow] = [gameOf(layout, most), network.flow.slice()];
  const { prices } = yield* rivalSteps(network, network.matching(), atMaximum);
  const estimate = new Estimate(game, flow, Float64Array.from([...Array.from(prices), 0]));
  return { status: 'found', game, estimate, ...(atMaximum && { sizePrices }) };
}

export interface DrawnLottery {
  readonly status: 'found';
  readonly lottery: Lottery;
  readonly proof: LotteryProof;
  /** The allocation that was drawn. */
  readonly matching: Matching;
}

/** Makes the chances exact, finds the prices that bound the strongest rival, and draws. */
export function* drawnLottery(
  network: Network,
  { game, sizePrices }: LotterySetting,
  chances: Float64Array,
  seed: number,
): Steps<DrawnLottery> {
  const { layout, cost } = network;
  const { root, first, isTied, entry, instance, people } = layout;
  const inexact = new Stopped('precision', 'HiGHS could not make the odds exact enough.');
  const tickets = yield* ticketsOf(game, chances);
  if (!tickets) throw inexact;
  const { total, byArc } = tickets;
  network.open(game.most);
  cost.fill(0);
  for (let node = root + 1; node < first.length - 1; node++)
    writeVotes(isTied, [first[node], first[node + 1]], byArc, total, cost);
  cost.forEach((vote, arc) => (cost[arc] = -vote));
  yield* network.minimize();
  const lead = cost.reduce((sum, each, arc) => sum - BigInt(each * network.flow[arc]), 0n);
  if (100n * lead >= total) throw inexact;
  const odds = new Float64Array(instance.offsets[people]);
  entry.forEach((own, arc) => own >= 0 && (odds[own] = byArc[arc]));
  return {
    status: 'found',
    lottery: { tickets: total, odds },
    proof: { prices: network.treePrices(), sizePrices },
    matching: drawFrom(layout, tickets, seed),
  };
}
