import type { Instance, Matching } from '@popmatch/graph-core';
import { partnerEntries } from '@popmatch/graph-core/internal/model';
import type { StablePartition } from '@popmatch/stable';

/** A matching with single seats that is being changed. */
export class Draft {
  /** By agent: the entry of its partner, or -1. */
  readonly partners: Int32Array;

  constructor(
    private readonly instance: Instance,
    matching: Matching,
  ) {
    this.partners = partnerEntries(instance, matching);
  }

  /** Matches a pair, which leaves the former partners of its agents alone. */
  join(entry: number): void {
    const { neighbors, twin } = this.instance;
    for (const end of [entry, twin[entry]]) {
      const before = this.partners[neighbors[end]];
      if (before >= 0) this.partners[neighbors[before]] = -1;
      this.partners[neighbors[end]] = twin[end];
    }
  }

  /**
   * Matches a pair and keeps it. Each agent who loses a partner then takes the best one who would have
   * it, and so on for at most `steps` moves. Such a chain adds few blocking pairs, however far it leads.
   */
  joinAndSettle(pair: number, steps: number): void {
    const { offsets, neighbors, twin } = this.instance;
    const { partners } = this;
    const left: number[] = [];
    const join = (entry: number): void => {
      for (const end of [entry, twin[entry]])
        if (partners[neighbors[end]] >= 0) left.push(neighbors[partners[neighbors[end]]]);
      this.join(entry);
    };
    const isWilling = (entry: number): boolean => {
      const held = partners[neighbors[entry]];
      return held < 0 || (twin[entry] < held && held !== pair && held !== twin[pair]);
    };
    join(pair);
    for (let head = 0; head < Math.min(left.length, steps); head++) {
      const agent = left[head];
      for (let entry = offsets[agent]; partners[agent] < 0 && entry < offsets[agent + 1]; entry++)
        if (isWilling(entry)) join(entry);
    }
  }

  /** Pairs off each odd cycle from the agent after the one that `leftOut` picks. */
  joinCycles(
    { oddCycles, successors }: StablePartition,
    leftOut: (length: number) => number,
  ): void {
    for (const cycle of oddCycles) {
      const first = leftOut(cycle.length);
      for (let step = 1; step < cycle.length; step += 2) {
        this.join(successors[cycle[(first + step) % cycle.length]]);
      }
    }
  }

  /** Gives each agent who is alone its best choice among those who are, and returns the matching. */
  completed(): Matching {
    const { agentCount, offsets, neighbors } = this.instance;
    const { partners } = this;
    for (let agent = 0; agent < agentCount; agent++) {
      for (let entry = offsets[agent]; partners[agent] < 0 && entry < offsets[agent + 1]; entry++) {
        if (partners[neighbors[entry]] < 0) this.join(entry);
      }
    }
    return this.matching();
  }

  matching(): Matching {
    return this.partners.filter((entry) => entry >= 0 && entry < this.instance.twin[entry]);
  }
}
