// The strongest rival in a market with capacities on either or both sides: a flow of greatest gain,
// in a network of size O(n + m). The gain of a path is at most 4, so it takes four maximum flows.
//
// Each agent has a **ladder**: a rung per filled seat, best first, and a foot. Flow only climbs it.
// An unmatched pair leaves from the rung of the best holder that it beats, or else from the foot.
// A filled seat keeps its pair, or steps on its rung and gains 2, or on the foot and gains nothing.
// An empty seat steps on the foot and gains 1. The second side is the mirror image of the first.
//
// Where ties are kept, the seats of one tier share a **landing**, from which the pairs of that tier
// leave. They gain 1 by stepping on it, and the ladder leads to it from below. Where a place has a
// lower quota, its filled seats drain through a **funnel** that must carry that many. The funnels are
// filled first, whatever it costs, which takes one maximum flow for each vote that a path can lose.
import { indicesWhere } from '@popmatch/graph-core/internal/arrays';
import { MaximumFlow } from '@popmatch/graph-core/internal/graphs';
import { keepsTies, tiersOf } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { agentAt, type Seats } from '../check/seats.js';
import type { BoundedRival, MarginBound } from './bound.js';

export const UNLIMITED = 2 ** 30;
const GREATEST_GAIN = 4;

export class SeatNetwork {
  readonly network: MaximumFlow;
  /** By arc, halved. */
  private readonly gains: Int32Array;
  /** By node: no arc with room gains more than the rise in potential along it. */
  readonly potential: Int32Array;
  /** By entry: the node from which its pair leaves, which is its seat if it is matched. */
  readonly rungs: Int32Array;
  /** The nodes from here on are the caller's, for ladders of its own. */
  readonly firstSpare: number;
  /** The arcs from the funnels that must be full. */
  private readonly quotaArcs = new Set<number>();
  private readonly firstLanding: number;
  private readonly firstFunnel: number;

  constructor(
    private readonly seats: Seats,
    private readonly sides: Uint8Array,
    spare = { nodes: 0, arcs: 0 },
  ) {
    const { agentCount, twin } = seats.instance;
    const seatCount = seats.entries.length;
    const landings = keepsTies(seats.instance) ? seatCount : 0;
    const funnels = seats.instance.quotas ? agentCount : 0;
    const mostArcs =
      agentCount + 5 * seatCount + 2 * (landings + funnels) + twin.length / 2 + spare.arcs;
    this.firstLanding = 2 * seatCount + agentCount;
    this.firstFunnel = this.firstLanding + landings;
    this.firstSpare = this.firstFunnel + funnels;
    this.network = new MaximumFlow(this.firstSpare + spare.nodes, mostArcs);
    this.gains = new Int32Array(mostArcs);
    this.potential = new Int32Array(this.network.sink + 1).fill(2);
    this.potential[this.network.source] = 0;
    this.potential[this.network.sink] = GREATEST_GAIN;
    this.rungs = new Int32Array(twin.length);
    for (let agent = 0; agent < agentCount; agent++) this.addLadder(agent, this.rungs);
  }

  /**
   * Adds the pairs and finds the flow, once. A pair costs the price of its first side's entry, and an
   * infinite one keeps it out. A matched pair joins its two seats directly, and no other two.
   */
  *strongest(
    priceOf: (entry: number) => number = () => 0,
  ): Steps<BoundedRival & { readonly gain: number }> {
    const { network } = this;
    yield;
    const arcOf = this.addPairs(priceOf);
    yield;
    yield* this.maximize();
    const rival = indicesWhere(
      arcOf.length,
      (entry) => arcOf[entry] >= 0 && network.room[arcOf[entry]] === 0,
    );
    const gain = this.gains.reduce((sum, each, arc) => sum + each * network.room[2 * arc + 1], 0);
    return { rival, gain, bound: this.duals() };
  }

  /** Returns, by the smaller entry of each pair, its arc or -1. */
  private addPairs(priceOf: (entry: number) => number): Int32Array {
    const { rungs, sides } = this;
    const { neighbors, twin } = this.seats.instance;
    const arcOf = new Int32Array(twin.length).fill(-1);
    for (let entry = 0; entry < twin.length; entry++) {
      const price = sides[neighbors[entry]] === 1 ? priceOf(entry) : Infinity;
      if (price === Infinity) continue;
      const gain = rungs[entry] < this.seats.entries.length ? 2 : 0;
      arcOf[Math.min(entry, twin[entry])] = this.link(
        0,
        rungs[entry],
        rungs[twin[entry]],
        1,
        gain - price,
      );
    }
    return arcOf;
  }

  private duals(): MarginBound {
    const { seats, sides, potential } = this;
    const worth = (agent: number, node: number): number =>
      (sides[agent] === 0 ? -2 : 2) * potential[node];
    const filled = new Int32Array(seats.slot.length);
    seats.slot.forEach((slot, seat) => {
      const agent = agentAt(seats, seat);
      filled[slot] = Math.max(worth(agent, seat), worth(agent, this.terminalOf(agent)));
    });
    const empty = new Int32Array(sides.length).map((_, agent) =>
      Math.max(0, 2 + worth(agent, this.rung(agent, seats.offsets[agent + 1]))),
    );
    return { filled, empty, layers: [] };
  }

  /** The node of a seat's rung, or of the foot for the position after an agent's last seat. */
  private rung(agent: number, seat: number): number {
    return this.seats.entries.length + agent + seat;
  }

  /** The node that an agent's filled seats are joined to. */
  private terminalOf(agent: number): number {
    if (this.seats.instance.quotas?.lower[agent]) return this.firstFunnel + agent;
    return this.sides[agent] === 0 ? this.network.source : this.network.sink;
  }

  private *maximize(): Steps {
    const { network, potential, gains } = this;
    const isTight = (arc: number): boolean =>
      potential[network.head[arc]] - potential[network.head[arc + 1]] === gains[arc >> 1];
    const lowerUnreached = (reach: Int32Array): void => {
      for (let node = 0; node < reach.length; node++) if (reach[node] === 0) potential[node]--;
    };
    const fillsQuota = (arc: number): boolean =>
      network.head[arc] === network.sink ? this.quotaArcs.has(arc) : isTight(arc);
    while ([...this.quotaArcs].some((arc) => network.room[arc] > 0))
      lowerUnreached(yield* network.saturate(fillsQuota));
    potential[network.sink] = GREATEST_GAIN;
    while (potential[network.sink] > 0) lowerUnreached(yield* network.saturate(isTight));
  }

  /** Adds an arc as the first side would have it. The second side's runs the other way. */
  link(side: number, from: number, to: number, capacity: number, gain: number): number {
    const { network } = this;
    const arc = side === 0 ? network.add(from, to, capacity) : network.add(to, from, capacity);
    this.gains[arc >> 1] = gain;
    return arc;
  }

  private addLadder(agent: number, rungs: Int32Array): void {
    const { instance, offsets, entries } = this.seats;
    const side = this.sides[agent];
    const [first, end] = [offsets[agent], offsets[agent + 1]];
    const terminal = side === 0 ? this.network.source : this.network.sink;
    const foot = this.rung(agent, end);
    this.link(side, terminal, foot, instance.capacities[agent] - (end - first), 1);
    const ofFilled = this.terminalOf(agent);
    if (ofFilled !== terminal) {
      this.potential[ofFilled] = GREATEST_GAIN;
      this.quotaArcs.add(
        this.link(side, terminal, ofFilled, instance.quotas?.lower[agent] ?? 0, 0),
      );
      this.link(side, terminal, ofFilled, UNLIMITED, 0);
    }
    for (let seat = first; seat < end; seat++) {
      this.potential[seat] = side * GREATEST_GAIN;
      this.link(side, ofFilled, seat, 1, 0);
      this.link(side, seat, this.rung(agent, seat), UNLIMITED, 2);
      this.link(side, seat, foot, UNLIMITED, 0);
      const below = this.rung(agent, seat + 1);
      this.link(side, below, below - 1, UNLIMITED, 0);
      // Leaps of a power of two keep the paths on a long ladder short.
      const leap = (seat + 1 - first) & -(seat + 1 - first);
      if (leap > 1) this.link(side, below, below - leap, UNLIMITED, 0);
    }
    for (
      let entry = instance.offsets[agent], seat = first;
      entry < instance.offsets[agent + 1];
      entry++
    ) {
      rungs[entry] = seat < end && entries[seat] === entry ? seat++ : this.rung(agent, seat);
    }
    if (keepsTies(instance)) this.addLandings(agent, rungs);
  }

  private addLandings(agent: number, rungs: Int32Array): void {
    const { instance, offsets, entries } = this.seats;
    const tierOf = tiersOf(instance);
    const side = this.sides[agent];
    let entry = instance.offsets[agent];
    for (let seat = offsets[agent]; seat < offsets[agent + 1];) {
      const tier = tierOf(entries[seat]);
      const landing = this.firstLanding + seat;
      for (; seat < offsets[agent + 1] && tierOf(entries[seat]) === tier; seat++)
        this.link(side, seat, landing, UNLIMITED, 1);
      this.link(side, this.rung(agent, seat), landing, UNLIMITED, 0);
      for (; entry < instance.offsets[agent + 1] && tierOf(entry) <= tier; entry++) {
        const isMatched = rungs[entry] < entries.length;
        if (tierOf(entry) === tier && !isMatched) rungs[entry] = landing;
      }
    }
  }
}
