// What the formula of a market needs for places with several seats.
//
// A pair must be covered against every seat of its place. Among the seats of one alpha the one with the
// worst holder demands the most, so a place keeps **cutoffs**: for each entry of its list, a literal
// that promises that it holds nobody from there on. There is one row of them for alpha 0, and one for
// ±1 along the two-level list.
//
// Rotations keep a place's load, so the load depends only on the components' states: it counts the
// zero seekers whom the first stable matching puts there, and the unit ones whom the first dominant
// matching does. The manual's page on capacities has the proofs.
import type { Graph } from '@popmatch/graph-core';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import { type Cnf, FALSE, TRUE } from '../cnf.js';
import type { Span } from './chains.js';
import type { Demands } from './demands.js';
import { isUnitAt, type Options, spansOf } from './options.js';

/** Item k of the result holds if more than k of the literals do. It is Batcher's odd-even merge sort. */
function tally(cnf: Cnf, literals: number[]): number[] {
  const row = [...literals];
  for (let run = 1; run < row.length; run *= 2) {
    for (let gap = run; gap >= 1; gap >>= 1) {
      for (let start = gap % run; start + gap < row.length; start += 2 * gap) {
        for (let at = start; at < start + gap && at + gap < row.length; at++) {
          if ((at ^ (at + gap)) >= 2 * run) continue;
          [row[at], row[at + gap]] = [
            cnf.or(row[at], row[at + gap]),
            cnf.and(row[at], row[at + gap]),
          ];
        }
      }
    }
  }
  return row;
}

/** The items of `some` that are left when each of `others` has cancelled an equal one. */
function without(some: Int32Array, others: Int32Array): number[] {
  const counts = new Map<number, number>();
  for (const item of others) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...some].filter((item) => {
    const count = counts.get(item) ?? 0;
    counts.set(item, count - 1);
    return count <= 0;
  });
}

export class Places {
  /** By place: "is unit" for each seeker that it has in the first stable, and dominant, matching. */
  private readonly states: Graph[];

  constructor(private readonly options: Options) {
    const { instance, tops, seekersEntry } = options;
    this.states = tops.map((top) =>
      graphFromArcs(instance.agentCount, (arc) => {
        for (const pair of top)
          arc(instance.neighbors[seekersEntry(pair)], isUnitAt(options, pair));
      }),
    );
  }

  /** Keeps a place within its capacity, and returns its demands by entry. Call it once for each place. */
  open(place: number): (entry: number) => Demands {
    const { offsets } = this.options.instance;
    const [first, length] = [offsets[place], offsets[place + 1] - offsets[place]];
    const spans = Array.from({ length }, (_, at) => spansOf(this.options, first + at));
    const gate = (at: number): number => isUnitAt(this.options, first + (at % length));
    // An empty seat has alpha 0 and the worst holder of all. A seat at +1 has a seeker at -1.
    const zero = this.cutoffs(
      spans.map((each) => each[0]),
      (at) => -gate(at),
      this.addLoad(place),
    );
    const unit = this.cutoffs(
      [2, 1].flatMap((way) => spans.map((each) => each[way])),
      gate,
      TRUE,
    );
    return (entry) => ({
      zero: [-zero[0], FALSE],
      zeroWanting: [-zero[entry - first], FALSE],
      pastPlus: [-unit[entry - first], FALSE],
      pastMinus: [-unit[entry - first + length], FALSE],
    });
  }

  /** The literal of "this place has nobody". */
  alone(place: number): number {
    const [stable, dominant] = this.statesAt(place);
    const { cnf } = this.options;
    return [...stable, ...dominant.map((state) => -state)].reduce((a, b) => cnf.and(a, b), TRUE);
  }

  private statesAt(place: number): Int32Array[] {
    return this.states.map(({ offsets, neighbors }) =>
      neighbors.subarray(offsets[place], offsets[place + 1]),
    );
  }

  /** A holder is only ever replaced by a better one, so a cutoff needs all below it to have left. */
  private cutoffs(holding: Span[], gateOf: (at: number) => number, last: number): Int32Array {
    const { cnf } = this.options;
    const row = new Int32Array(holding.length);
    for (let at = holding.length - 1, cutoff = last; at >= 0; row[at--] = cutoff) {
      const [from, until] = holding[at];
      if (from === FALSE || cutoff === FALSE) continue;
      const lower = cutoff;
      cutoff = cnf.variable();
      cnf.add(-cutoff, lower);
      cnf.add(-cutoff, -gateOf(at), until);
    }
    return row;
  }

  /** Returns a literal that holds only if the place is full. */
  private addLoad(place: number): number {
    const { cnf, instance } = this.options;
    const [stable, dominant] = this.statesAt(place);
    const spare = instance.capacities[place] - stable.length;
    // When a seeker turns unit, it gives up its stable seat and takes its dominant one.
    const [left, come] = [without(stable, dominant), without(dominant, stable)];
    if (come.length < spare) return FALSE;
    const [leavers, newcomers] = [tally(cnf, left), tally(cnf, come)];
    const atLeast = (row: number[], count: number): number =>
      count === 0 ? TRUE : (row[count - 1] ?? FALSE);
    // Every popular matching fills a place that the stable ones fill.
    const isFull = spare === 0 ? TRUE : cnf.variable();
    for (let count = 0; count <= leavers.length; count++) {
      cnf.add(-atLeast(newcomers, count + spare + 1), atLeast(leavers, count + 1));
      cnf.add(-isFull, -atLeast(leavers, count), atLeast(newcomers, count + spare));
    }
    return isFull;
  }
}
