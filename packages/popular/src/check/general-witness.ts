// Popularity in any graph by one Edmonds search, after Bérczi-Kovács and Kosztolányi, "Testing
// popularity in linear time via maximum matching".
//
// The search runs on G_M without its blocking pairs, with exposed nodes added: one for all the
// unmatched agents; a pendant node for each agent in two or more blocking pairs; and for each agent
// x, one shared by those whose only blocking pair is with x. An augmenting path is a forbidden
// structure. Without one, even agents get -1, odd ones +1, and each blossom is an odd set. All those
// values are forced, so an odd set appears only when no witness can do without.
import { type Graph, ownerOf } from '@popmatch/graph-core';
import { edmondsSearch, graphFromArcs, Reach } from '@popmatch/graph-core/internal/graphs';
import { type Certificate, zeroCertificate } from '../certificate.js';
import { agentAt, type Seats, worstSeat } from './seats.js';

/** By seat: the other seat of its first and of its second blocking pair, or -1. */
interface Blockers {
  readonly first: Int32Array;
  readonly second: Int32Array;
}

function blockersOf({ instance, offsets, entries }: Seats, blocking: Int32Array): Blockers {
  const first = new Int32Array(entries.length).fill(-1);
  const second = first.slice();
  for (const entry of blocking) {
    const seat = offsets[ownerOf(instance, entry)];
    const other = offsets[instance.neighbors[entry]];
    (first[seat] < 0 ? first : second)[seat] = other;
    (first[other] < 0 ? first : second)[other] = seat;
  }
  return { first, second };
}

/** Nodes are the seats, then the unmatched node, then the roots. */
interface Roots {
  /** By seat: the pendant or shared node that it is joined to, or 0. */
  readonly rootOf: Int32Array;
  /** By root, counted from 0: the seat that shares it out, or that it hangs from. */
  readonly owners: number[];
}

function rootsOf({ first, second }: Blockers): Roots {
  const rootOf = new Int32Array(first.length);
  const shared = new Int32Array(first.length);
  const owners: number[] = [];
  for (let seat = 0; seat < first.length; seat++) {
    if (second[seat] >= 0) rootOf[seat] = first.length + owners.push(seat);
    else if (first[seat] >= 0)
      rootOf[seat] = shared[first[seat]] ||= first.length + owners.push(first[seat]);
  }
  return { rootOf, owners };
}

function searchGraph(seats: Seats, { rootOf, owners }: Roots): Graph {
  const { instance, entries } = seats;
  const { agentCount, offsets, neighbors, twin } = instance;
  const unmatched = entries.length;
  return graphFromArcs(entries.length + 1 + owners.length, (arc) => {
    for (let agent = 0; agent < agentCount; agent++) {
      const seat = worstSeat(seats, agent);
      const end = seat < 0 ? offsets[agent + 1] : entries[seat];
      for (let entry = offsets[agent]; entry < end; entry++) {
        const other = seats.offsets[neighbors[entry]];
        if (twin[entry] < entries[other]) continue;
        arc(other, seat < 0 ? unmatched : seat);
        if (seat >= 0) arc(seat, other);
      }
    }
    for (let seat = 0; seat < entries.length; seat++) {
      if (rootOf[seat] === 0) continue;
      arc(seat, rootOf[seat]);
      arc(rootOf[seat], seat);
    }
  });
}

/** Replaces the added nodes at the ends of an augmenting path by the seats that they stand for. */
function walkOf(seats: Seats, { first, second }: Blockers, path: number[]): number[] {
  const { offsets, neighbors } = seats.instance;
  const last = path.length - 1;
  const [start, end] = [path[1], path[last - 1]];
  let [before, after] = [first[start], first[end]];
  if (path[last] === first.length) {
    const agent = agentAt(seats, end);
    const list = neighbors.subarray(offsets[agent], offsets[agent + 1]);
    after = ~list.filter((neighbor) => worstSeat(seats, neighbor) < 0)[0];
  } else if (before === after) {
    if (second[start] >= 0) before = second[start];
    else after = second[end];
  }
  return [before, ...path.slice(1, last), after];
}

function certificateOf(
  seats: Seats,
  { owners }: Roots,
  reach: Uint8Array,
  base: Int32Array,
): Certificate {
  const seatCount = seats.slot.length;
  const alpha = new Int32Array(seatCount);
  const blossoms = new Map<number, number[]>();
  for (let seat = 0; seat < seatCount; seat++) {
    if (reach[seat] !== Reach.none) alpha[seats.slot[seat]] = reach[seat] === Reach.odd ? 1 : -1;
    if (base[seat] === seat) continue;
    // Only a shared node can be the base of a blossom at a root; its agent takes its place.
    const baseSeat = base[seat] < seatCount ? base[seat] : owners[base[seat] - seatCount - 1];
    const members = blossoms.get(baseSeat) ?? [agentAt(seats, baseSeat)];
    members.push(agentAt(seats, seat));
    blossoms.set(baseSeat, members);
  }
  return { alpha, oddSets: Array.from(blossoms.values(), (set) => set.sort((a, b) => a - b)) };
}

/** A certificate, or a walk for `rivalFromWalk`. No blocking pair may have an unmatched agent. */
export function generalWitness(seats: Seats, blocking: Int32Array): Certificate | number[] {
  if (blocking.length === 0) return zeroCertificate(seats.matching);
  const blockers = blockersOf(seats, blocking);
  const roots = rootsOf(blockers);
  const firstRoot = seats.mate.length + 1;
  const mate = new Int32Array(firstRoot + roots.owners.length).fill(-1);
  mate.set(seats.mate);
  const result = edmondsSearch(
    searchGraph(seats, roots),
    mate,
    roots.owners.map((_, root) => firstRoot + root),
  );
  return result.status === 'augmenting'
    ? walkOf(seats, blockers, result.path)
    : certificateOf(seats, roots, result.reach, result.base);
}
