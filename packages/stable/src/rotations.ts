// The rotations of a two-sided market and their precedence, with capacities on both sides, in
// O(n + m). Sources: Gusfield and Irving, "The Stable Marriage Problem", chapter 3; for capacities,
// Bansal, Agrawal and Malhotra's meta-rotations.
//
// From the proposers' best stable matching, each proposer points to the next receiver that would
// take it, and so to that receiver's worst partner. A cycle of pointers is a rotation. Pointers and
// the receivers' worst partners only ever move one way, so every list is read a bounded number of times.
import type { Graph, Instance, Matching } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import { galeShapley, type Side } from './proposals.js';
import { requireSides } from './sides.js';

/**
 * All stable matchings in O(m) space: each is `top` after one set of rotations that holds the
 * predecessors of its members. A pair is added at most once, and removed at most once.
 */
export interface RotationPoset {
  /** The stable matching that the proposers like best. */
  readonly top: Matching;
  /** Rotations are numbered from 0, each after all that must precede it. */
  readonly count: number;
  /** The moves of a rotation are the positions from `offsets[rotation]` up to the next offset. */
  readonly offsets: Int32Array;
  /** By move: the pair that a proposer leaves, as the entry in its own list. */
  readonly removed: Int32Array;
  /** By move: the pair that the same proposer enters. Its receiver is left in the next move, cyclically. */
  readonly added: Int32Array;
  /** Arcs from each rotation to earlier ones that it needs. Their transitive closure is the poset. */
  readonly predecessors: Graph;
}

const OFF_PATH = -1;
const STUCK = -2;

class Descent {
  readonly offsets = new IntList();
  readonly removed = new IntList();
  readonly added = new IntList();
  readonly arcOffsets = new IntList();
  readonly arcs = new IntList();
  /** By agent: the entry of its worst partner, or -1 if it has an empty seat. */
  private readonly worst: Int32Array;
  /** By proposer: no receiver between its worst partner and this entry would take it. */
  private readonly pointer: Int32Array;
  /** Kept at the receiver's entry. */
  private readonly isHeld: Uint8Array;
  /** By receiver's entry: 1 more than the rotation after which it is out of reach, or 0. */
  private readonly closedBy: Int32Array;
  /** By agent: 1 more than the latest rotation that changed its worst partner, or 0. */
  private readonly latest: Int32Array;
  /** By rotation: the last one that was given an arc to it. */
  private readonly neededBy = new IntList();
  private readonly path: Int32Array;
  /** By proposer: its place on the path, `OFF_PATH`, or `STUCK` once it can never move again. */
  private readonly depthOf: Int32Array;

  constructor(
    private readonly instance: Instance,
    top: Matching,
    private readonly lowerCopyOf: (proposer: number, entry: number) => number,
  ) {
    const { agentCount, neighbors, twin } = instance;
    const free = instance.capacities.slice();
    const worst = (this.worst = new Int32Array(agentCount));
    this.isHeld = new Uint8Array(twin.length);
    const hold = (agent: number, entry: number): void => {
      this.isHeld[entry] = 1;
      worst[agent] = Math.max(worst[agent], entry);
      free[agent]--;
    };
    for (let pair = 0; pair < top.length; pair++) {
      const back = twin[top[pair]];
      hold(neighbors[back], top[pair]);
      hold(neighbors[top[pair]], back);
    }
    this.pointer = new Int32Array(agentCount);
    this.depthOf = new Int32Array(agentCount);
    for (let agent = 0; agent < agentCount; agent++) {
      if (free[agent] > 0 || instance.capacities[agent] === 0) worst[agent] = -1;
      this.pointer[agent] = worst[agent] + 1;
      this.depthOf[agent] = worst[agent] < 0 ? STUCK : OFF_PATH;
    }
    this.closedBy = new Int32Array(twin.length);
    this.latest = new Int32Array(agentCount);
    this.path = new Int32Array(agentCount);
    this.offsets.push(0);
    this.arcOffsets.push(0);
  }

  /** Eliminates rotations until this proposer has its worst stable partners. */
  exhaust(start: number): void {
    const { path, depthOf } = this;
    for (let depth = 0; depthOf[start] !== STUCK;) {
      const next = depth === 0 ? start : this.displacedBy(path[depth - 1]);
      if (next < 0 || depthOf[next] === STUCK) {
        while (depth > 0) depthOf[path[--depth]] = STUCK;
      } else if (depthOf[next] === OFF_PATH) {
        depthOf[next] = depth;
        path[depth++] = next;
      } else {
        const from = depthOf[next];
        if (this.heldCopy(next) >= 0) this.promote(next);
        else this.eliminate(from, depth);
        while (depth > from) depthOf[path[--depth]] = OFF_PATH;
      }
    }
  }

  /** Who leaves if this proposer moves on; -1 if its list ends, or an empty seat would block. */
  private displacedBy(proposer: number): number {
    const { offsets, neighbors, twin } = this.instance;
    for (let entry = this.pointer[proposer], end = offsets[proposer + 1]; entry < end; entry++) {
      const worst = this.worst[neighbors[entry]];
      if (worst >= 0 && twin[entry] > worst) continue;
      this.pointer[proposer] = entry;
      if (this.heldCopy(proposer) >= 0) return proposer;
      return worst < 0 ? -1 : neighbors[worst];
    }
    return -1;
  }

  /** If the proposer points to a receiver who holds it on the lower level, that entry; or -1. */
  private heldCopy(proposer: number): number {
    const copy = this.lowerCopyOf(proposer, this.pointer[proposer]);
    return copy >= 0 && this.isHeld[this.instance.twin[copy]] ? this.instance.twin[copy] : -1;
  }

  private eliminate(from: number, to: number): void {
    const { neighbors } = this.instance;
    const { path, pointer, worst, latest } = this;
    const receivers: number[] = [];
    for (let at = from; at < to; at++) receivers.push(neighbors[pointer[path[at]]]);
    for (let at = from; at < to; at++) {
      const left = receivers[(at === from ? to : at) - from - 1];
      this.need(latest[left] - 1);
      this.move(path[at], worst[left]);
    }
    this.endRotation();
    const stamp = this.neededBy.length;
    for (const receiver of receivers) this.tighten(receiver, stamp);
  }

  /** A pair that only moves up a level is a rotation by itself, and pushes no one out. */
  private promote(proposer: number): void {
    const receiver = this.instance.neighbors[this.pointer[proposer]];
    const held = this.heldCopy(proposer);
    this.move(proposer, held);
    this.endRotation();
    this.closedBy[held] = this.neededBy.length;
    if (held === this.worst[receiver]) this.tighten(receiver, this.latest[receiver]);
  }

  private move(proposer: number, held: number): void {
    const { twin } = this.instance;
    const entry = this.pointer[proposer]++;
    this.removed.push(twin[held]);
    this.added.push(entry);
    this.need(this.latest[proposer] - 1);
    for (let passed = this.worst[proposer] + 1; passed < entry; passed++) {
      this.need(this.closedBy[twin[passed]] - 1);
    }
    this.isHeld[held] = 0;
    this.isHeld[twin[entry]] = 1;
    this.worst[proposer] = entry;
    this.latest[proposer] = this.neededBy.length + 1;
  }

  private endRotation(): void {
    this.neededBy.push(-1);
    this.offsets.push(this.added.length);
    this.arcOffsets.push(this.arcs.length);
  }

  /**
   * Finds the receiver's new worst partner. Passing a promoted pair needs its promotion as well as
   * all that came before, so a rotation without moves joins the two.
   */
  private tighten(receiver: number, since: number): void {
    const { isHeld, closedBy } = this;
    let stamp = since;
    let last = this.worst[receiver];
    for (; !isHeld[last]; last--) {
      if (closedBy[last] > 0) {
        this.need(stamp - 1);
        this.need(closedBy[last] - 1);
        this.endRotation();
        stamp = this.neededBy.length;
      }
      closedBy[last] = stamp;
    }
    this.worst[receiver] = last;
    this.latest[receiver] = stamp;
  }

  private need(earlier: number): void {
    const rotation = this.neededBy.length;
    if (earlier < 0 || this.neededBy.items[earlier] === rotation) return;
    this.neededBy.items[earlier] = rotation;
    this.arcs.push(earlier);
  }
}

/**
 * Finds every rotation of a two-sided market, and their order. Constraints play no part.
 *
 * @example
 * ```ts
 * const groups = { left: { A: ['X', 'Y'], B: ['Y', 'X'] }, right: { X: ['B', 'A'], Y: ['A', 'B'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * namedPairs(instance, rotationPoset(instance).added); // => [['A', 'Y'], ['B', 'X']]
 * ```
 */
export function rotationPoset(instance: Instance, proposers: Side = 0): RotationPoset {
  requireSides(instance, 'Finding rotations');
  return rotationsBelow(instance, galeShapley(instance, proposers), proposers, () => -1);
}

/**
 * The rotations below `top` in a market that may list a pair on two levels, of which a matching
 * holds one. `lowerCopyOf` maps a proposer's entry on the upper level to its copy, and others to -1.
 */
export function rotationsBelow(
  instance: Instance,
  top: Matching,
  proposers: Side,
  lowerCopyOf: (proposer: number, entry: number) => number,
): RotationPoset {
  const sides = requireSides(instance, 'Finding rotations');
  const descent = new Descent(instance, top, lowerCopyOf);
  for (let agent = 0; agent < sides.length; agent++) {
    if (sides[agent] === proposers) descent.exhaust(agent);
  }
  return {
    top,
    count: descent.offsets.length - 1,
    offsets: descent.offsets.view(),
    removed: descent.removed.view(),
    added: descent.added.view(),
    predecessors: {
      offsets: descent.arcOffsets.view(),
      neighbors: descent.arcs.view(),
    },
  };
}

/**
 * The stable matching after a set of rotations, given by a nonzero item for each. The set must hold
 * the predecessors of its members.
 */
export function matchingAfter(
  instance: Instance,
  { top, count, offsets, removed, added }: RotationPoset,
  isEliminated: ArrayLike<number>,
): Matching {
  requireInstance(instance);
  const { twin } = instance;
  const pairs = new Set(top);
  for (let rotation = 0; rotation < count; rotation++) {
    if (!isEliminated[rotation]) continue;
    for (let move = offsets[rotation]; move < offsets[rotation + 1]; move++) {
      pairs.delete(Math.min(removed[move], twin[removed[move]]));
      pairs.add(Math.min(added[move], twin[added[move]]));
    }
  }
  return Int32Array.from(pairs).sort();
}
