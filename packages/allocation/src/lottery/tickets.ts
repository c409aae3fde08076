// Problem: chances in floating point, as whole tickets that keep every quota exactly.
// Method: round each player's share of each option, and let a small flow repair the sums. A player's
// members get the same tickets if their number divides the total, which is chosen so that most do.
import { range } from '@popmatch/graph-core/internal/event';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Router } from '../flow/router.js';
import type { Game } from './game.js';

const LEAST_TICKETS = 1e9;
/** Prices are in tickets too, and with more their sums would not be exact. */
const MOST_TICKETS = 1e12;
/** A seat is cut into at least this many shares for each open chance, so that rounding costs no vote. */
const SHARES_EACH = 1e4;
const LEAST_SHARES = 1e6;
/** A chance below this is the solver's rounding. */
const NOISE = 1e-8;

export interface Tickets {
  readonly total: number;
  /** By arc of the layout. Only the people's arcs have any. */
  readonly byArc: Float64Array;
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** The shares of a seat, and the tickets of a share. */
function unitsFor(
  { first, members }: Game,
  chances: Float64Array,
): [shares: number, tickets: number] {
  const isOpen = (chance: number): boolean => chance > NOISE && chance < 1 - NOISE;
  const open = members.filter((_, player) =>
    chances.subarray(first[player], first[player + 1]).some(isOpen),
  );
  let [shares, tickets] = [LEAST_SHARES, 1];
  while (shares < SHARES_EACH * open.length) shares *= 10;
  for (const size of open.map(({ length }) => length).sort((a, b) => a - b)) {
    const multiple = (tickets * size) / greatestDivisor(tickets, size);
    if (shares * multiple <= MOST_TICKETS) tickets = multiple;
  }
  while (shares * tickets < LEAST_TICKETS) shares *= 10;
  return [shares, tickets];
}

/** By option: its player's shares, each within `leeway` of the chance. Undefined if no such shares keep the quotas. */
function* sharesWithin(
  game: Game,
  chances: Float64Array,
  shares: number,
  leeway: number,
): Steps<Float64Array | undefined> {
  const { layout, first, members, most } = game;
  const { root, downward, least } = layout;
  const head = Int32Array.from([...layout.head.subarray(0, root), ...game.head]);
  const [tail, lower, upper, flow] = range(0, 4).map(() => new Int32Array(head.length));
  const [rounded, excess] = [
    new Float64Array(head.length),
    new Float64Array(root + 1 + members.length),
  ];
  const set = (arc: number, from: number, amount: number, [low, high]: readonly number[]): void => {
    [tail[arc], rounded[arc]] = [from, Math.max(low, Math.min(high, Math.round(amount)))];
    [lower[arc], upper[arc]] = [
      Math.max(-leeway, low - rounded[arc]),
      Math.min(leeway, high - rounded[arc]),
    ];
    excess[from] -= rounded[arc];
    excess[head[arc]] += rounded[arc];
  };
  members.forEach(({ length }, player) => {
    const whole = length * shares;
    excess[root + 1 + player] += whole;
    excess[root] -= whole;
    for (let at = first[player]; at < first[player + 1]; at++)
      set(root + at, root + 1 + player, chances[at] * whole, [0, chances[at] > NOISE ? whole : 0]);
  });
  for (const node of downward.toReversed())
    set(node, node, excess[node], [least[node] * shares, most[node] * shares]);
  const router = new Router({ first, tail, head, lower, upper, flow, excess }, layout.turns);
  router.chosen.set(range(0, head.length));
  yield* router.route(head.length);
  return excess.every((amount) => amount === 0)
    ? rounded.map((amount, arc) => amount + flow[arc]).subarray(root)
    : undefined;
}

/** Deals a player's tickets round its members, so that each gets the total and no two differ by more than one on an option. */
function deal(
  { layout, first, head, members }: Game,
  player: number,
  ticketsOf: (option: number) => bigint,
  byArc: Float64Array,
): void {
  const size = BigInt(members[player].length);
  let dealt = 0n;
  for (let at = first[player]; at < first[player + 1]; at++) {
    const [before, after] = [dealt, (dealt += ticketsOf(at))];
    for (const [index, node] of after > before ? members[player].entries() : []) {
      const upTo = (count: bigint): bigint => (count + BigInt(index)) / size;
      byArc[layout.head.indexOf(head[at], layout.first[node])] = Number(upTo(after) - upTo(before));
    }
  }
}

/** Undefined if the chances are too far from keeping the quotas. */
export function* ticketsOf(game: Game, chances: Float64Array): Steps<Tickets | undefined> {
  const [shares, tickets] = unitsFor(game, chances);
  for (let leeway = 1; leeway <= shares / 1000; leeway *= 8) {
    const found = yield* sharesWithin(game, chances, shares, leeway);
    if (!found) continue;
    const byArc = new Float64Array(game.layout.head.length);
    for (const player of game.members.keys())
      deal(game, player, (at) => BigInt(found[at]) * BigInt(tickets), byArc);
    return { total: shares * tickets, byArc };
  }
  return undefined;
}
