import type { Instance, Matching, Pool } from '@popmatch/graph-core';

/** A limit that keeps one person from moving. Without `pool` it is the place's own. */
export interface Obstacle {
  readonly limit: 'capacity' | 'minimum';
  readonly pool?: Pool;
}

/** How many each place and pool holds under a matching. */
export class Loads {
  readonly ofPlace: Int32Array;
  private readonly ofPool: Int32Array;

  constructor(
    private readonly instance: Instance,
    matching: Matching,
  ) {
    this.ofPlace = new Int32Array(instance.agentCount);
    for (const entry of matching) this.ofPlace[instance.neighbors[entry]]++;
    this.ofPool = Int32Array.from(instance.quotas?.pools ?? [], ({ members }) =>
      members.reduce((sum, place) => sum + this.ofPlace[place], 0),
    );
  }

  /** How many more people the places could take together, within the limits of their pools. */
  freeSeats(): number {
    const { groups, capacities, quotas } = this.instance;
    const room = this.ofPool.map(
      (load, at) => Math.min(2 ** 30, quotas?.pools[at].capacity ?? Infinity) - load,
    );
    let free = 0;
    for (let place = groups[1].start; place < groups[1].end; place++) {
      const pools = this.poolsOf(place);
      const seats = Math.min(
        capacities[place] - this.ofPlace[place],
        ...pools.map((at) => room[at]),
      );
      for (const at of pools) room[at] -= seats;
      free += seats;
    }
    return free;
  }

  /** The pools around a place, from the smallest. */
  private poolsOf(place: number): number[] {
    const [{ quotas }, pools] = [this.instance, [] as number[]];
    for (let at = quotas?.poolOf[place] ?? -1; quotas && at >= 0; at = quotas.parentOf[at])
      pools.push(at);
    return pools;
  }

  /** What keeps a person from moving to a place, with nobody else moved. `from` is -1 for no place. */
  obstacle(from: number, to: number): Obstacle | undefined {
    const { capacities, quotas } = this.instance;
    if (this.ofPlace[to] >= capacities[to]) return { limit: 'capacity' };
    if (!quotas) return undefined;
    const [left, entered] = [this.poolsOf(from), this.poolsOf(to)];
    const full = entered.find(
      (at) => !left.includes(at) && this.ofPool[at] >= (quotas.pools[at].capacity ?? Infinity),
    );
    if (full !== undefined) return { limit: 'capacity', pool: quotas.pools[full] };
    if (from >= 0 && this.ofPlace[from] <= quotas.lower[from]) return { limit: 'minimum' };
    const short = left.find(
      (at) => !entered.includes(at) && this.ofPool[at] <= (quotas.pools[at].lowerQuota ?? 0),
    );
    return short === undefined ? undefined : { limit: 'minimum', pool: quotas.pools[short] };
  }
}
