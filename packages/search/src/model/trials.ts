// Runs of proposals that put one or two agents, the **subjects**, on trial. Everyone else proposes down
// their list, never past the proposal that they hold, and holds their best one, as in the first phase of
// Irving's algorithm. A subject proposes only when told to, and keeps every proposal that it accepts.
// `bounds.ts` says what a run proves.
//
// Most of a run is the same whoever is on trial. So a block of agents is parked, the others run once, and
// each trial starts from a copy of that state. Proposals to a parked agent wait until then.
import type { Instance } from '@popmatch/graph-core';

const NOBODY = -1;
const Mode = { free: 0, parked: 1, subject: 2 } as const;

export class Trials {
  /** The best two proposals that the subjects have kept, as entries of their lists, and how many they have. */
  best = 0;
  secondBest = 0;
  keptCount = 0;
  /** By agent: the entry of the proposal that it holds, or else the last that it would accept. */
  readonly held: Int32Array;
  private readonly holder: Int32Array;
  /** By agent: the first entry to which it has not proposed. */
  private readonly next: Int32Array;
  private readonly mode: Uint8Array;
  /** The three arrays above, and their copy from when only the block was parked. */
  private readonly state: Int32Array;
  private readonly saved: Int32Array;
  private block: readonly number[] = [];
  /** The proposers' entries. */
  private waiting: number[] = [];

  constructor(private readonly instance: Instance) {
    const count = instance.agentCount;
    this.state = new Int32Array(3 * count);
    this.saved = this.state.slice();
    [this.held, this.holder, this.next] = [0, count, 2 * count].map((start) =>
      this.state.subarray(start, start + count),
    );
    this.mode = new Uint8Array(count);
  }

  /** Runs everyone outside the block. `last` has each agent's last acceptable entry. */
  park(block: readonly number[], last: Int32Array): void {
    const { agentCount, offsets } = this.instance;
    [this.block, this.waiting] = [block, []];
    this.held.set(last);
    this.holder.fill(NOBODY);
    this.next.set(offsets.subarray(0, agentCount));
    this.mode.fill(Mode.free);
    for (const agent of block) this.mode[agent] = Mode.parked;
    for (let agent = 0; agent < agentCount; agent++) this.goOn(agent);
    this.saved.set(this.state);
  }

  /** Finishes the run for subjects from the block, each with its last acceptable entry. */
  open(...subjects: [agent: number, last: number][]): void {
    this.state.set(this.saved);
    for (const agent of this.block) this.mode[agent] = Mode.free;
    for (const [agent, last] of subjects) {
      this.mode[agent] = Mode.subject;
      this.held[agent] = this.best = this.secondBest = last;
    }
    this.keptCount = 0;
    for (const agent of this.block) this.goOn(agent);
    for (const entry of this.waiting) this.propose(entry);
  }

  /** Makes one proposal, and all that follow from it. */
  propose(entry: number): void {
    const { neighbors, twin } = this.instance;
    this.goOn(this.offer(neighbors[twin[entry]], entry));
  }

  private goOn(first: number): void {
    const { held, next, mode } = this;
    const { offsets } = this.instance;
    for (let agent = first; agent !== NOBODY && mode[agent] === Mode.free;) {
      if (next[agent] > held[agent] || next[agent] === offsets[agent + 1]) return;
      agent = this.offer(agent, next[agent]++);
    }
  }

  /** Returns who is rejected: the proposer, the one whom it displaces, or nobody. */
  private offer(proposer: number, entry: number): number {
    const receiver = this.instance.neighbors[entry];
    const back = this.instance.twin[entry];
    if (back > this.held[receiver]) return proposer;
    if (this.mode[receiver] === Mode.free) {
      const displaced = this.holder[receiver];
      this.held[receiver] = back;
      this.holder[receiver] = proposer;
      return displaced;
    }
    if (this.mode[receiver] === Mode.parked) this.waiting.push(entry);
    else {
      this.secondBest = Math.min(this.secondBest, Math.max(this.best, back));
      this.best = Math.min(this.best, back);
      this.keptCount++;
    }
    return NOBODY;
  }
}
