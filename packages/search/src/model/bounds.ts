// How low an agent who is not plus can rank its partner, by the runs of `trials.ts`. Say that an agent
// **falls** when it receives a proposal that it prefers to its partner. In any such run no minus or zero
// agent falls, and an odd set falls only through its base's proposals. That stays true if a subject who
// is not plus proposes at once to all whom it prefers to its partner. Its surplus proposals displace
// others until some come back to it, and those bound its rank.
//
// Without the base, a run has one proposal fewer on the move, so the subjects keep at most one fewer. So
// one run serves for every base: a minus or zero agent does no worse than the best proposal that it
// keeps, and an inner agent no worse than the second best. The manual's page on refutations has the
// proof. On random complete lists, about √n and 2√n entries remain, and 1.5n pairs of inner agents.
import type { Instance } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Trials } from './trials.js';

/** Each trial copies arrays by agent. Above this many agents, one run without subjects has to do. */
const MOST_AGENTS_ON_TRIAL = 30_000;

/** A bound at the end of an agent's list means that it may be alone. */
export class Bounds {
  /** By agent: its worst entry in any role but plus. */
  readonly low: Int32Array;
  /** By agent: its worst entry as a minus or zero agent. */
  readonly minus: Int32Array;
  /** By entry: 1 if a trial has shown that its ends are not inner partners. */
  private readonly isRefuted: Uint8Array;
  private readonly trials: Trials;

  constructor(private readonly instance: Instance) {
    this.low = instance.offsets.slice(1);
    this.minus = this.low.slice();
    this.isRefuted = new Uint8Array(instance.twin.length);
    this.trials = new Trials(instance);
  }

  mayBeInner(entry: number): boolean {
    const { neighbors, twin } = this.instance;
    const { low } = this;
    const back = twin[entry];
    return !this.isRefuted[entry] && entry <= low[neighbors[back]] && back <= low[neighbors[entry]];
  }

  *tighten(): Steps {
    if (this.instance.agentCount > MOST_AGENTS_ON_TRIAL) {
      this.trials.park([], this.low);
      return this.minus.set(this.trials.held);
    }
    yield* this.cutLists('low');
    yield* this.refutePairs();
    yield* this.cutLists('minus');
    this.dropUnusedEntries();
    yield* this.cutLists('minus');
  }

  /** The size balances the run that a block shares against what each trial adds to it. */
  private *blocks(): Generator<number[]> {
    const { agentCount } = this.instance;
    const size = Math.ceil(Math.sqrt(agentCount) / 4);
    for (let start = 0; start < agentCount; start += size)
      yield Array.from({ length: Math.min(size, agentCount - start) }, (_, at) => start + at);
  }

  /** Each cut makes later runs go further, so this repeats until a round cuts nothing. */
  private *cutLists(role: 'low' | 'minus'): Steps {
    const { trials, minus, [role]: worst } = this;
    const bound = (): number => (role === 'low' ? trials.secondBest : trials.best);
    for (let isCut = true; isCut;) {
      isCut = false;
      for (const block of this.blocks()) {
        trials.park(block, this.low);
        for (const agent of block) {
          trials.open([agent, worst[agent]]);
          let entry = this.instance.offsets[agent];
          // Each of these proposals assumes that the partner is further down.
          while (entry < bound()) trials.propose(entry++);
          const last = Math.max(entry - 1, bound());
          isCut ||= last < worst[agent];
          worst[agent] = last;
          minus[agent] = Math.min(minus[agent], last);
          yield;
        }
      }
    }
  }

  /** Inner partners keep at most one proposal between them that they prefer to each other. */
  private *refutePairs(): Steps {
    const { offsets, neighbors, twin } = this.instance;
    const { trials } = this;
    for (const block of this.blocks()) {
      const pairs: number[] = [];
      for (let entry = offsets[block[0]]; entry < offsets[block[0] + block.length]; entry++) {
        if (entry < twin[entry] && this.mayBeInner(entry)) pairs.push(entry);
      }
      trials.park([...new Set([...block, ...pairs.map((pair) => neighbors[pair])])], this.low);
      for (const pair of pairs) {
        const ends = [pair, twin[pair]].map((end): [number, number] => [neighbors[twin[end]], end]);
        trials.open(...ends);
        for (const [agent, last] of ends) {
          for (let entry = offsets[agent]; entry < last && trials.keptCount < 2; entry++)
            trials.propose(entry);
        }
        if (trials.keptCount >= 2) this.isRefuted[pair] = this.isRefuted[twin[pair]] = 1;
        yield;
      }
    }
  }

  /** Only an inner agent can do worse than a minus one. */
  private dropUnusedEntries(): void {
    const { low, minus } = this;
    const { agentCount, offsets } = this.instance;
    for (let agent = 0; agent < agentCount; agent++) {
      const isUsed = (entry: number): boolean =>
        entry < offsets[agent + 1] && this.mayBeInner(entry);
      while (low[agent] > minus[agent] && !isUsed(low[agent])) low[agent]--;
    }
  }
}

export function* boundsOf(instance: Instance): Steps<Bounds> {
  const bounds = new Bounds(instance);
  yield* bounds.tighten();
  return bounds;
}
