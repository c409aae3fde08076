import type { Instance } from '@popmatch/graph-core';
import { type Cnf, FALSE } from '../cnf.js';

/** One role's literals. Each implies that the agent has this role. */
export class Ladder {
  /** By entry: it is matched. */
  readonly matched: Int32Array;
  /** By entry: its owner has a better partner. */
  readonly better: Int32Array;
  /** By entry: its owner has a worse partner, or none. */
  readonly worse: Int32Array;
  /** By agent: it has this role. */
  readonly has: Int32Array;

  constructor(
    private readonly cnf: Cnf,
    private readonly instance: Instance,
  ) {
    this.matched = new Int32Array(instance.twin.length).fill(FALSE);
    this.better = this.matched.slice();
    this.worse = this.matched.slice();
    this.has = new Int32Array(instance.agentCount).fill(FALSE);
  }

  /** Defines an agent's literals from `matched` and `alone`, and allows one of those at most. */
  climb(agent: number, alone: number): void {
    const { cnf, matched, better, worse } = this;
    const [start, end] = [this.instance.offsets[agent], this.instance.offsets[agent + 1]];
    let has = alone;
    for (let entry = end - 1; entry >= start; entry--) {
      worse[entry] = has;
      has = cnf.freshOr(has, matched[entry]);
    }
    this.has[agent] = has;
    for (let entry = start, above = FALSE; entry < end; entry++) {
      better[entry] = above;
      if (matched[entry] === FALSE) continue;
      if (worse[entry] === FALSE) {
        if (above !== FALSE) cnf.add(-has, above, matched[entry]);
        above = has;
        continue;
      }
      above = cnf.freshOr(above, matched[entry]);
      cnf.add(-above, -worse[entry]);
      cnf.add(-above, has);
      cnf.add(-has, above, worse[entry]);
    }
  }
}

export const ROLES = ['zero', 'plus', 'minus', 'underPlus', 'underMinus'] as const;

/** A ladder for each role. `underPlus` and `underMinus` are the inner agents with a base of that sign. */
export type Ladders = Readonly<Record<(typeof ROLES)[number], Ladder>>;
