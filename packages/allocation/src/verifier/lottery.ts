// Proofs about a lottery, in big integers. Odds that keep the quotas on average are a flow, and a flow of
// N tickets is a sum of N allocations that each keep them. The bound on a rival is that of margin.ts, with
// each vote replaced by its expectation.
import type { Matching } from '@popmatch/graph-core';
import type { FlowInstance } from '@popmatch/graph-core/internal/event';
import type { Lottery, LotteryProof } from '../proofs.js';
import { arePrices, type Fault, type Ledger, ledgerOf, standingOf } from './ledger.js';
import { Moves } from './moves.js';

/** By node: the tickets that win a seat in it. Or else why the odds are none, or could not give the draw. */
function loadsOf(
  instance: FlowInstance,
  ledger: Ledger,
  { tickets, odds }: Lottery,
): bigint[] | string {
  const { offsets, neighbors, nameOf, capacities, claimants } = instance;
  const { people, unplaced, root, parent, least, most, own } = ledger;
  const isCount = (count: number): boolean => Number.isSafeInteger(count) && count >= 0;
  if (
    !isCount(tickets) ||
    tickets === 0 ||
    odds.length !== offsets[people] ||
    !Array.from(odds).every(isCount)
  )
    return 'The odds are not whole numbers of tickets.';
  const [total, loads] = [BigInt(tickets), new Array<bigint>(root + 1).fill(0n)];
  for (let person = 0; person < people; person++) {
    let left = total;
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      left -= BigInt(odds[entry]);
      loads[neighbors[entry] - people] += BigInt(odds[entry]);
    }
    if (capacities[person] > 1) return 'A lottery needs one place each.';
    if (left < 0n) return `${nameOf(person)} has too many tickets.`;
    if (left > 0n && claimants?.needsPlace[person])
      return `${nameOf(person)} has a current place, and must be placed.`;
    if (own[person] < 0 ? left === 0n : odds[own[person]] === 0)
      return `The lottery could not have given ${nameOf(person)} this outcome.`;
    loads[unplaced] += left;
  }
  for (const node of ledger.downward.toReversed()) {
    loads[parent[node]] += loads[node];
    if (
      loads[node] < total * BigInt(least[node]) ||
      loads[node] > total * BigInt(Math.min(people, most[node]))
    )
      return 'The odds break a capacity or a minimum.';
  }
  return loads;
}

/** Checks that the odds keep every quota, and that they could have given `drawn`. */
export function verifyOdds(instance: FlowInstance, drawn: Matching, lottery: Lottery): Fault {
  const ledger = instance.oneSided
    ? ledgerOf(instance, drawn)
    : 'A lottery needs an instance in which only one side ranks.';
  const loads = typeof ledger === 'string' ? ledger : loadsOf(instance, ledger, lottery);
  return typeof loads === 'string' ? loads : null;
}

/** The most that a person gives any rival, in tickets: the expected vote for an option, less its price. */
function exposureOf(
  instance: FlowInstance,
  person: number,
  { tickets, odds }: Lottery,
  priceOf: (entry: number) => bigint,
): bigint {
  const { offsets, claimants } = instance;
  const [standing, held] = [standingOf(instance), new Map<number, bigint>()];
  const options = Array.from(
    { length: offsets[person + 1] - offsets[person] },
    (_, at) => offsets[person] + at,
  );
  const left = options.reduce((rest, entry) => rest - odds[entry], tickets);
  if (!claimants?.needsPlace[person]) options.push(-1);
  for (const entry of options)
    held.set(
      standing(entry),
      (held.get(standing(entry)) ?? 0n) + BigInt(entry < 0 ? left : odds[entry]),
    );
  const votes = new Map<number, bigint>();
  let better = 0n;
  for (const [tier, equal] of [...held].sort(([a], [b]) => a - b)) {
    votes.set(tier, BigInt(tickets) - 2n * better - equal);
    better += equal;
  }
  return options
    .map((entry) => (votes.get(standing(entry)) ?? 0n) - priceOf(entry))
    .reduce((a, b) => (a > b ? a : b));
}

/** Checks the odds, and that no rival wins by as much as 0.01 of a vote in expectation. */
export function verifyLottery(
  instance: FlowInstance,
  drawn: Matching,
  lottery: Lottery,
  { prices, sizePrices }: LotteryProof,
): Fault {
  const ledger = ledgerOf(instance, drawn);
  const loads = typeof ledger === 'string' ? ledger : loadsOf(instance, ledger, lottery);
  if (typeof loads === 'string' || typeof ledger === 'string') return loads as string;
  const { people, unplaced, root, parent, least } = ledger;
  const [total, most] = [
    BigInt(lottery.tickets),
    ledger.most.map((quota) => Math.min(people, quota)),
  ];
  if (sizePrices) {
    most[unplaced] = people - drawn.length;
    if (
      new Moves(instance, ledger).keepLargest(sizePrices) ??
      loads[unplaced] !== total * BigInt(most[unplaced])
    )
      return 'It is not shown that every draw places the most.';
  }
  if (!arePrices(prices, ledger)) return 'There is not one whole price for each node.';
  const priceAt = (node: number): bigint => (node === root ? 0n : BigInt(prices[node]));
  const priceOf = (entry: number): bigint =>
    priceAt(entry < 0 ? unplaced : instance.neighbors[entry] - people);
  let bound = 0n;
  for (let person = 0; person < people; person++)
    bound += exposureOf(instance, person, lottery, priceOf);
  for (let node = 0; node < root; node++) {
    const step = priceAt(node) - priceAt(parent[node]);
    bound += step * BigInt(step > 0n ? most[node] : least[node]);
  }
  return 100n * bound < total
    ? null
    : 'The prices do not rule out that a rival wins by 0.01 of a vote.';
}
