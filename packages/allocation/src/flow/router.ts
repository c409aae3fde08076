// Problem: move as much excess as possible to deficits, along a chosen set of arcs.
// Method: Dinitz's blocking flows, with levels counted back from all deficits at once, so that one
// round serves sources at every distance. The chosen arcs are first copied side by side.
// Invariant: no level ever falls. Cost: O(m) a round for unit arcs, and few rounds in practice.
// Each long loop has a method of its own. V8 compiles a running loop, and throws that code away at the next.
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Arcs } from './arcs.js';

export class Router {
  /** The caller writes the arcs that may be used here. */
  readonly chosen: Int32Array;
  /** Slots and nodes visited so far, at most. */
  work = 0;
  /** Each chosen arc has a slot at either end. A node's slots begin at `start[node]`. */
  private readonly start: Int32Array;
  private readonly target: Int32Array;
  private readonly mate: Int32Array;
  private readonly room: Int32Array;
  /** By slot: whether its mate has room, which spares the backward search a jump in memory. */
  private readonly isEntrance: Uint8Array;
  private readonly backSlot: Int32Array;
  private readonly next: Int32Array;
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  private readonly path: Int32Array;
  /** The sources and deficits, in their turn. */
  private readonly unbalanced: Int32Array;
  private unbalancedCount = 0;

  /** The first nodes are drained in the order of `turns`, and the rest in their own. */
  constructor(
    private readonly arcs: Arcs,
    private readonly turns: Int32Array,
  ) {
    const [nodeCount, arcCount] = [arcs.excess.length, arcs.head.length];
    this.chosen = new Int32Array(arcCount);
    this.backSlot = new Int32Array(arcCount);
    this.target = new Int32Array(2 * arcCount);
    this.mate = new Int32Array(2 * arcCount);
    this.room = new Int32Array(2 * arcCount);
    this.isEntrance = new Uint8Array(2 * arcCount);
    this.start = new Int32Array(nodeCount + 1);
    this.next = new Int32Array(nodeCount + 1);
    this.level = new Int32Array(nodeCount);
    this.queue = new Int32Array(nodeCount);
    this.path = new Int32Array(nodeCount);
    this.unbalanced = new Int32Array(nodeCount);
  }

  /** Routes along the first `count` chosen arcs, until no excess can reach a deficit. */
  *route(count: number): Steps {
    this.countSlots(count);
    this.sumSlots();
    this.copyIn(count);
    this.listUnbalanced();
    do {
      this.work += 2 * count + this.level.length;
      if (count > 1000) yield;
    } while (this.round());
    this.copyOut(count);
  }

  private copyOut(count: number): void {
    const { flow, lower } = this.arcs;
    const { chosen, room, backSlot } = this;
    for (let at = 0; at < count; at++) flow[chosen[at]] = lower[chosen[at]] + room[backSlot[at]];
  }

  private countSlots(count: number): void {
    const { tail, head } = this.arcs;
    const { chosen, start } = this;
    start.fill(0);
    for (let at = 0; at < count; at++) {
      start[tail[chosen[at]] + 1]++;
      start[head[chosen[at]] + 1]++;
    }
  }

  private sumSlots(): void {
    const { start } = this;
    for (let node = 1; node < start.length; node++) start[node] += start[node - 1];
  }

  private copyIn(count: number): void {
    const { tail, head, lower, upper, flow } = this.arcs;
    const { chosen, start, next, target, mate, room, isEntrance, backSlot } = this;
    next.set(start);
    for (let at = 0; at < count; at++) {
      const arc = chosen[at];
      const forth = next[tail[arc]]++;
      const back = next[head[arc]]++;
      target[forth] = head[arc];
      target[back] = tail[arc];
      mate[forth] = backSlot[at] = back;
      mate[back] = forth;
      room[forth] = upper[arc] - flow[arc];
      room[back] = flow[arc] - lower[arc];
      isEntrance[forth] = flow[arc] > lower[arc] ? 1 : 0;
      isEntrance[back] = flow[arc] < upper[arc] ? 1 : 0;
    }
  }

  /** Sets the levels, and drains each source that has one. False if there is none. */
  private round(): boolean {
    const deficits = this.startAtDeficits();
    const sources = this.unbalancedCount - deficits;
    if (this.setLevels(deficits, sources) === sources) return false;
    this.next.set(this.start);
    this.drainSources();
    return true;
  }

  /** Routing only ever balances a node, so one list serves all rounds. */
  private listUnbalanced(): void {
    const { excess } = this.arcs;
    const { turns, unbalanced } = this;
    this.unbalancedCount = 0;
    for (let at = 0; at < excess.length; at++) {
      const node = at < turns.length ? turns[at] : at;
      if (excess[node] !== 0) unbalanced[this.unbalancedCount++] = node;
    }
  }

  /** Queues the deficits and returns their number. Those who are balanced by now leave the list. */
  private startAtDeficits(): number {
    const { excess } = this.arcs;
    const { level, queue, unbalanced, unbalancedCount } = this;
    let end = 0;
    level.fill(-1);
    this.unbalancedCount = 0;
    for (let at = 0; at < unbalancedCount; at++) {
      const node = unbalanced[at];
      if (excess[node] !== 0) unbalanced[this.unbalancedCount++] = node;
      if (excess[node] < 0) level[(queue[end++] = node)] = 0;
    }
    return end;
  }

  /** Returns how many sources are still unreached. */
  private setLevels(end: number, unreached: number): number {
    const { excess } = this.arcs;
    const { start, target, isEntrance, level, queue } = this;
    for (let at = 0; at < end && unreached > 0; at++) {
      const node = queue[at];
      for (let slot = start[node], stop = start[node + 1]; slot < stop; slot++) {
        if (isEntrance[slot] === 0) continue;
        const from = target[slot];
        if (level[from] >= 0) continue;
        level[from] = level[node] + 1;
        queue[end++] = from;
        if (excess[from] > 0) unreached--;
      }
    }
    return unreached;
  }

  private drainSources(): void {
    const { unbalanced, unbalancedCount, level } = this;
    for (let at = 0; at < unbalancedCount; at++)
      if (level[unbalanced[at]] > 0) this.drain(unbalanced[at]);
  }

  /** Follows falling levels to deficits. A dead end loses its level for this round. */
  private drain(source: number): void {
    const { excess } = this.arcs;
    const { start, next, target, room, level, path } = this;
    for (let node = source, depth = 0; ;) {
      if (excess[node] < 0) {
        this.augment(source, node, depth);
        if (excess[source] === 0) return;
        node = source;
        depth = 0;
      }
      const below = level[node] - 1;
      const stop = start[node + 1];
      let slot = below < 0 ? stop : next[node];
      while (slot < stop && (room[slot] === 0 || level[target[slot]] !== below)) slot++;
      next[node] = slot;
      if (slot < stop) {
        path[depth++] = slot;
        node = target[slot];
        continue;
      }
      level[node] = -1;
      if (depth-- === 0) return;
      node = depth === 0 ? source : target[path[depth - 1]];
    }
  }

  private augment(source: number, sink: number, depth: number): void {
    const { excess } = this.arcs;
    const { path, room, mate, isEntrance } = this;
    let amount = Math.min(excess[source], -excess[sink]);
    for (let at = 0; at < depth; at++) amount = Math.min(amount, room[path[at]]);
    for (let at = 0; at < depth; at++) {
      const slot = path[at];
      room[slot] -= amount;
      room[mate[slot]] += amount;
      isEntrance[slot] = 1;
      if (room[slot] === 0) isEntrance[mate[slot]] = 0;
    }
    excess[source] -= amount;
    excess[sink] += amount;
  }
}
