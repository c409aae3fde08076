// What two stable partitions tell about the roles of every popular matching, as literals and clauses.
// These rule out no solution. They state what takes counting to see, which a SAT solver cannot do.
//
// Hold a vote between a popular matching and one of the `Partitions`, and count it by the witness of
// each. The two counts agree only if the partition leaves the odd sets with a weight of 1 on average,
// less whatever the witnesses have to spare. A set is **closed** if the partition does not leave it at
// all, which takes an odd cycle inside it. Each closed set pays for 1 of excess or spare elsewhere.
//
// In the plain partition, the cycle itself uses that up. So no set is left with more than 1, none
// meets two odd cycles, and away from those cycles nothing is spare. In the bidirected partition few
// cycles can lie in a closed set, and usually none. So an odd set has a cut of about 2, which keeps
// most agents from sharing one. The manual's page on the search has the proof.
import type { Instance } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { StablePartition } from '@popmatch/stable';
import { type Cnf, FALSE, TRUE } from '../../cnf.js';
import type { Ladders } from '../ladder.js';
import { Cuts } from './cuts.js';
import { Partitions, sparesOf, WHOLE } from './partitions.js';

/** The cut of an odd set that nothing pays for: 1 in each partition. */
const USUAL_CUT = 2;

/** Each odd set avoids the ground, and one half or the other of the plain partition's odd cycles. */
function cutsOf(partitions: Partitions): Cuts[] {
  const { oddCycles } = partitions.plain;
  const halves = [0, 1].map((half) => oddCycles.filter((_, at) => at % 2 === half).flat());
  return (oddCycles.length < 2 ? [[]] : halves).map(
    (avoided) => new Cuts(partitions, new Set([partitions.ground, ...avoided])),
  );
}

export class Outline {
  /** The literal of "some set is closed in the bidirected partition". */
  private readonly someClosed: number;
  private readonly partitions: Partitions;
  private readonly cuts: Cuts[];
  /** The odd cycles of the bidirected partition that a closed set may hold. */
  private readonly suspects: number[][];
  private readonly onPlainCycle: Set<number>;
  private readonly plainSpares: Int8Array;
  private readonly bidirectedSpares: Int8Array;

  constructor(
    private readonly instance: Instance,
    private readonly cnf: Cnf,
  ) {
    const { plain, bidirected } = (this.partitions = new Partitions(instance));
    this.cuts = cutsOf(this.partitions);
    this.suspects = bidirected.oddCycles.filter((cycle) => this.leastCut(cycle) < USUAL_CUT);
    this.someClosed = this.suspects.length > 0 ? cnf.variable() : FALSE;
    this.onPlainCycle = new Set(plain.oddCycles.flat());
    this.plainSpares = sparesOf(instance, plain);
    this.bidirectedSpares = sparesOf(instance, bidirected);
  }

  /** A literal that holds if this pair is matched. */
  mayMatch(entry: number): number {
    if (this.plainSpares[entry] > 0 && !this.meetsPlainCycle(entry)) return FALSE;
    return this.paysFor(this.bidirectedSpares[entry] / WHOLE);
  }

  /** A literal that holds if this pair's ends are in one odd set. */
  mayLink(entry: number): number {
    return this.paysFor(this.leastCut(this.endsOf(entry)) - USUAL_CUT);
  }

  *addClauses(ladders: Ladders): Steps {
    const { cnf } = this;
    const { plain, bidirected } = this.partitions;
    yield* this.limitSpares(plain, ladders, (entry) =>
      this.meetsPlainCycle(entry) ? TRUE : FALSE,
    );
    yield* this.limitSpares(bidirected, ladders, (_, spare) => this.paysFor(spare));
    const insides: number[] = [];
    for (const cycle of this.suspects) {
      const isInside = cnf.variable();
      // A closed set has a cut of 1 at most, so it breaks no loop. All but its base are inner.
      let hasBase = FALSE;
      for (const agent of this.cuts[0].withLoops(cycle)) {
        const isBase = -cnf.or(ladders.underPlus.has[agent], ladders.underMinus.has[agent]);
        cnf.add(-isInside, -hasBase, -isBase);
        hasBase = cnf.freshOr(hasBase, isBase);
      }
      insides.push(isInside);
      yield;
    }
    cnf.addAny([-this.someClosed, ...insides]);
  }

  /** A literal that holds if enough sets are closed to pay for this much. */
  private paysFor(amount: number): number {
    if (amount <= 0) return TRUE;
    return amount <= this.suspects.length ? this.someClosed : FALSE;
  }

  private leastCut(agents: readonly number[]): number {
    return Math.min(...this.cuts.map((cuts) => cuts.least(agents)));
  }

  private endsOf(entry: number): number[] {
    const { neighbors, twin } = this.instance;
    return [neighbors[entry], neighbors[twin[entry]]];
  }

  private meetsPlainCycle(entry: number): boolean {
    return this.endsOf(entry).some((agent) => this.onPlainCycle.has(agent));
  }

  /** The roles may cover an edge of the partition with something to spare only if `allows` holds. */
  private *limitSpares(
    { successors }: StablePartition,
    { zero, plus, minus, underPlus, underMinus }: Ladders,
    allows: (entry: number, spare: number) => number,
  ): Steps {
    const { cnf } = this;
    const { neighbors, twin } = this.instance;
    for (const step of successors) {
      if (step < 0) continue;
      const isPair = successors[neighbors[step]] === twin[step];
      // A pair is the step of both of its agents, and a step of an odd cycle counts half.
      const weight = isPair ? 1 : 0.5;
      for (const entry of isPair ? [step] : [step, twin[step]]) {
        const back = twin[entry];
        const [other, owner] = this.endsOf(entry);
        const [one, two] = [allows(entry, weight), allows(entry, 2 * weight)];
        cnf.add(one, -zero.has[owner], zero.has[other]);
        cnf.add(two, -zero.better[entry], -zero.better[back]);
        const wishes = [zero, minus, underPlus, underMinus].map(({ worse }) => worse[back]);
        cnf.addAny([two, -plus.better[entry], ...wishes]);
      }
      yield;
    }
  }
}
