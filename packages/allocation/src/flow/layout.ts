// An instance as a network. The places, the pools and "unplaced" form a tree under a root, and are
// its first nodes, in that order. Arc v leads from tree node v to its parent, and carries v's load.
// The people follow. Each has one arc an option: its list, best first, and then "unplaced". In an event,
// a person has an arc to "unplaced" for each seat, the last seat first, or none if they must be placed.
import type { Instance, Matching } from '@popmatch/graph-core';
import {
  nonzeroIndices,
  permutation,
  type Random,
  seededRandom,
} from '@popmatch/graph-core/internal/arrays';
import { type FlowInstance, flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { abstains, keepsTies } from '@popmatch/graph-core/internal/model';
import { UNBOUNDED } from './arcs.js';

export interface Layout {
  readonly instance: FlowInstance;
  readonly people: number;
  /** The seats of all people together. */
  readonly seats: number;
  readonly unplaced: number;
  /** The last tree node. Its arc is a closed loop, and the options come after it. */
  readonly root: number;
  /** By node after the root: the person's agent number. */
  readonly agents: Int32Array;
  readonly first: Int32Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** By arc: the entry in the person's list, or -1. */
  readonly entry: Int32Array;
  /** By arc: 1 if its person likes it as much as the arc before. "Unplaced" ties for one who abstains. */
  readonly isTied: Uint8Array;
  /** By tree node: its quotas. */
  readonly least: Int32Array;
  readonly most: Int32Array;
  /** The tree nodes below the root, each before its children. */
  readonly downward: Int32Array;
  /** The same nodes, in the order in which flows try them. */
  readonly turns: Int32Array;
}

function plantTree({ instance, people, seats, unplaced, root, ...tree }: Layout): void {
  const { head, least, most, downward } = tree;
  const { quotas, agentCount, capacities } = instance;
  const places = agentCount - people;
  const nodeOf = (pool = -1): number => (pool < 0 ? root : places + pool);
  for (let node = 0; node <= root; node++) tree.tail[node] = tree.first[node] = node;
  for (let place = 0; place < places; place++) {
    head[place] = nodeOf(quotas?.poolOf[people + place]);
    // Any minimum above all seats is as impossible as the next, and this keeps sums small.
    least[place] = Math.min(seats + 1, quotas?.lower[people + place] ?? 0);
    most[place] = capacities[people + place];
  }
  const pools = quotas?.pools ?? [];
  pools.forEach(({ lowerQuota = 0, capacity = UNBOUNDED }, pool) => {
    head[places + pool] = nodeOf(quotas?.parentOf[pool]);
    least[places + pool] = Math.min(seats + 1, lowerQuota);
    most[places + pool] = Math.min(UNBOUNDED, capacity);
  });
  head[unplaced] = head[root] = root;
  most[unplaced] = UNBOUNDED;
  const depthOf = (pool: number): number => {
    let depth = 0;
    for (let node = nodeOf(pool); node !== root; node = head[node]) depth++;
    return depth;
  };
  const depths = pools.map((_, pool) => depthOf(pool));
  const sizeOf = (pool: number): number => pools[pool].members.length;
  // After a withdrawal, a pool may be no larger than one inside it.
  const bySize = [...pools.keys()].sort((a, b) => sizeOf(b) - sizeOf(a) || depths[a] - depths[b]);
  downward.set(bySize.map(nodeOf));
  for (let place = 0; place < places; place++) downward[pools.length + place] = place;
  downward[unplaced] = unplaced;
}

function emptyArcsOf(instance: FlowInstance, person: number): number {
  const { claimants } = instance;
  return !claimants ? 1 : claimants.needsPlace[person] ? 0 : seatsOf(instance, person);
}

function addOptions(layout: Layout, random: Random | undefined): void {
  const { instance, people, root, agents, first, tail, head, entry, isTied } = layout;
  const { offsets, neighbors } = instance;
  const tiers = keepsTies(instance) ? instance.ranks : null;
  let arc = root + 1;
  for (let at = 0; at < people; at++) {
    const start = offsets[agents[at]];
    first[root + 1 + at] = arc;
    for (let own = start, tier = arc; own < offsets[agents[at] + 1]; own++, arc++) {
      if (tiers && own > start && tiers[own] === tiers[own - 1]) isTied[arc] = 1;
      else tier = arc;
      const swap = random && tier < arc ? tier + random(arc - tier + 1) : arc;
      entry[arc] = entry[swap];
      head[arc] = head[swap];
      entry[swap] = own;
      head[swap] = neighbors[own] - people;
      tail[arc] = root + 1 + at;
    }
    for (let empties = emptyArcsOf(instance, agents[at]); empties > 0; empties--) {
      tail[arc] = root + 1 + at;
      head[arc++] = layout.unplaced;
    }
    if (abstains(instance, agents[at])) isTied.fill(1, first[root + 1 + at] + 1, arc);
  }
  first[root + 1 + people] = arc;
}

/** An answer, its margin and its alternatives all need the same layout, and none of them changes it. */
const unshuffled = new WeakMap<Instance, Layout>();

/** A seed shuffles the people, their ties and the tree. Solvers see only the layout, so rows cannot matter. */
export function layoutOf(given: Instance, seed?: number): Layout {
  if (seed !== undefined) return newLayout(given, seed);
  const layout = unshuffled.get(given) ?? newLayout(given);
  unshuffled.set(given, layout);
  return layout;
}

function newLayout(given: Instance, seed?: number): Layout {
  const instance = flowInstanceOf(given);
  const people = instance.groups[0].end;
  const unplaced = instance.agentCount - people + (instance.quotas?.pools.length ?? 0);
  const root = unplaced + 1;
  let arcCount = root + 1 + instance.offsets[people];
  const random = seed === undefined ? undefined : seededRandom(seed);
  const orderOf = (count: number): Int32Array =>
    random ? permutation(count, random) : new Int32Array(count).map((_, at) => at);
  let seats = 0;
  for (let agent = 0; agent < people; agent++) {
    seats += seatsOf(instance, agent);
    arcCount += emptyArcsOf(instance, agent);
  }
  const layout: Layout = {
    instance,
    people,
    seats,
    unplaced,
    root,
    agents: orderOf(people),
    first: new Int32Array(root + people + 2),
    tail: new Int32Array(arcCount),
    head: new Int32Array(arcCount),
    entry: new Int32Array(arcCount).fill(-1),
    isTied: new Uint8Array(arcCount),
    least: new Int32Array(root + 1),
    most: new Int32Array(root + 1),
    downward: new Int32Array(root),
    turns: orderOf(root),
  };
  plantTree(layout);
  addOptions(layout, random);
  return layout;
}

/** The seats that a person could fill. One with an empty list has one, which stays unplaced. */
export function seatsOf({ capacities, offsets }: Instance, agent: number): number {
  return Math.max(1, Math.min(capacities[agent], offsets[agent + 1] - offsets[agent]));
}

/** The pairs whose arcs have a value above 0. */
export function matchingOf({ entry }: Layout, flow: ArrayLike<number>): Matching {
  const isTaken = new Uint8Array(entry.length);
  markTaken(entry, flow, isTaken);
  return nonzeroIndices(isTaken);
}

function markTaken(entry: Int32Array, flow: ArrayLike<number>, isTaken: Uint8Array): void {
  for (let arc = 0; arc < entry.length; arc++)
    if (flow[arc] > 0 && entry[arc] >= 0) isTaken[entry[arc]] = 1;
}

/** By arc: the flow of an allocation. */
export function flowOf(layout: Layout, matching: Matching): Int32Array {
  const { first, entry, head, root, downward } = layout;
  const isTaken = new Uint8Array(layout.instance.offsets[layout.people]);
  for (const taken of matching) isTaken[taken] = 1;
  const flow = new Int32Array(entry.length);
  for (let node = root + 1; node < first.length - 1; node++) {
    let seats = seatsOf(layout.instance, layout.agents[node - root - 1]);
    for (let arc = first[node]; seats > 0 && arc < first[node + 1]; arc++) {
      flow[arc] = entry[arc] >= 0 ? isTaken[entry[arc]] : layout.instance.claimants ? 1 : seats;
      flow[head[arc]] += flow[arc];
      seats -= flow[arc];
    }
  }
  for (const node of downward.toReversed()) if (head[node] < root) flow[head[node]] += flow[node];
  return flow;
}
