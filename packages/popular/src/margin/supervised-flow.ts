// A bound on the strongest rival where supervisors vote. A full place has a ladder of its own, and the
// newcomers to all other places of a supervisor share one ladder over all of its seats.
//
// That ladder forgets which place a newcomer came through, so the flow may overfill a place that has
// room now. A **price** on each pair of such a place discourages that. Whatever the prices are, the
// greatest gain, plus the prices of the places' seats, bounds the gain of every true rival.
import type { Graph, Instance, Matching, Supervision } from '@popmatch/graph-core';
import { poolCapacities, supervisorsLists } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { type Seats, seatsOf } from '../check/seats.js';
import type { BoundedRival } from './bound.js';
import { SeatNetwork, UNLIMITED } from './seat-network.js';

/** A rival that may overfill places, and a margin that no true rival passes. */
export interface RelaxedRival extends BoundedRival {
  readonly atMost: number;
}

export class SupervisedFlow {
  /** In these, each place has only its filled seats. The empty ones are its supervisor's. */
  private readonly seats: Seats;
  private readonly lists: Graph;

  constructor(
    private readonly instance: Instance,
    private readonly sides: Uint8Array,
    supervision: Supervision,
    matching: Matching,
  ) {
    const seats = seatsOf(instance, matching);
    const capacities = instance.capacities.map((capacity, agent) =>
      sides[agent] === 0 ? capacity : seats.offsets[agent + 1] - seats.offsets[agent],
    );
    this.seats = { ...seats, instance: { ...instance, capacities } };
    this.lists = supervisorsLists(instance, supervision);
  }

  /** `prices` are by place, in votes. The rival has none of the `barred` pairs. */
  *solve(prices: Int32Array, barred: ReadonlySet<number> = new Set()): Steps<RelaxedRival> {
    const { instance, seats } = this;
    const capacities = poolCapacities(instance);
    const rungCount = seats.matching.length + capacities.length;
    const flow = new SeatNetwork(seats, this.sides, { nodes: rungCount, arcs: 3 * rungCount });
    let next = flow.firstSpare;
    const feet = capacities.map(
      (capacity, pool) => (next = this.addLadder(flow, pool, capacity, next) + 1) - 1,
    );
    const { rival, bound, gain } = yield* flow.strongest((entry) =>
      barred.has(entry) ? Infinity : prices[instance.neighbors[entry]],
    );
    const empty = bound.empty.map((dual, agent) =>
      this.sides[agent] === 0 ? dual : 2 * prices[agent],
    );
    const pools = Int32Array.from(feet, (foot) => Math.max(0, 2 + 2 * flow.potential[foot]));
    const paid = prices.reduce((sum, price, place) => sum + price * instance.capacities[place], 0);
    return {
      rival,
      bound: { ...bound, empty, pools },
      atMost: gain + paid - 2 * seats.matching.length,
    };
  }

  /** Adds a supervisor's ladder on the nodes from `top` on, and returns the last of them, its foot. */
  private addLadder(flow: SeatNetwork, pool: number, capacity: number, top: number): number {
    const { neighbors, twin, capacities } = this.instance;
    const { offsets, neighbors: ranked } = this.lists;
    const filled: number[] = [];
    for (const entry of ranked.subarray(offsets[pool], offsets[pool + 1])) {
      const place = neighbors[twin[entry]];
      if (flow.rungs[entry] < this.seats.entries.length) filled.push(flow.rungs[entry]);
      else if (this.seats.instance.capacities[place] < capacities[place])
        flow.rungs[entry] = top + filled.length;
    }
    const foot = top + filled.length;
    flow.link(1, flow.network.sink, foot, Math.min(UNLIMITED, capacity - filled.length), 1);
    filled.forEach((seat, at) => {
      flow.link(1, seat, top + at, UNLIMITED, 2);
      flow.link(1, seat, foot, UNLIMITED, 0);
      flow.link(1, top + at + 1, top + at, UNLIMITED, 0);
    });
    return foot;
  }
}
