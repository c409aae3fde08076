// Periods are mostly alike, so the search wastes its time on allocations that differ only in them. So first
// choose each person's places and which sessions run, and then fit those choices into the periods.
// The first step adds up the rows of each family. Any allocation obeys the sums, so its best is a bound.
import { gathered, range, type Row } from '@popmatch/graph-core/internal/event';
import type { SeatedProgram } from './goals.js';
import type { Problem } from './solver.js';

export class WithoutPeriods implements Problem {
  readonly count: number;
  readonly rows: Row[];
  /** By variable of the program: its own here. A person's entries for one place share one. */
  private readonly classOf: Int32Array;
  private readonly members: number[][];

  constructor(private readonly program: SeatedProgram) {
    const { scene, count, rows } = program;
    const keyOf = (variable: number): string | number =>
      variable < scene.entryCount
        ? `${scene.personOf(variable)} ${scene.placeOf(scene.sessionOf(variable))}`
        : variable;
    this.members = [...gathered(range(0, count), keyOf).values()];
    this.count = this.members.length;
    this.classOf = new Int32Array(count);
    this.members.forEach((some, at) => some.forEach((variable) => (this.classOf[variable] = at)));
    const sums = [...gathered(rows, (row) => row.family ?? row).values()].flatMap(
      (family) => this.sumOf(family) ?? [],
    );
    this.rows = [...sums, ...this.inOrder()];
  }

  /** Undefined if the cost of a place depends on its period. */
  costsOf(costs: Float64Array): Float64Array | undefined {
    const isAlike = this.members.every((some) =>
      some.every((variable) => costs[variable] === costs[some[0]]),
    );
    return isAlike ? Float64Array.from(this.members, ([first]) => costs[first]) : undefined;
  }

  /** The program in which each person gets just the places that these values give them. */
  fitting(values: Uint8Array): Problem {
    const { scene, count, rows } = this.program;
    const chosen = this.members.flatMap((variables, at) =>
      variables[0] < scene.entryCount ? { variables, least: values[at], most: values[at] } : [],
    );
    return { count, rows: [...rows, ...chosen] };
  }

  /** Sessions of a place that are alike in seats and minimum run from the first, which takes away the last symmetry. */
  private inOrder(): Row[] {
    const { scene } = this.program;
    const isBound = new Set(
      this.program.rows.flatMap(({ variables }) => (variables.length === 1 ? variables : [])),
    );
    const keyOf = (session: number): string =>
      [
        scene.placeOf(session),
        scene.instance.capacities[session],
        scene.minimumOf(session),
        isBound.has(scene.runs(session)),
        scene.applicantsOf(session).length,
      ].join();
    return [...gathered(scene.sessions, keyOf).values()].flatMap((alike) =>
      alike.slice(1).map((session, at) => ({
        variables: [alike[at], session].map((each) => this.classOf[scene.runs(each)]),
        factors: [1, -1],
        least: 0,
      })),
    );
  }

  /** Undefined if the sum still tells the periods apart. */
  private sumOf(family: readonly Row[]): Row | undefined {
    const factorOf = new Map<number, number>();
    for (const { variables, factors } of family)
      variables.forEach((variable, at) =>
        factorOf.set(variable, (factorOf.get(variable) ?? 0) + (factors?.[at] ?? 1)),
      );
    const variables = [
      ...new Set(Array.from(factorOf.keys(), (variable) => this.classOf[variable])),
    ];
    const factors = variables.map((at) => factorOf.get(this.members[at][0]) ?? 0);
    if (
      !variables.every((at, term) =>
        this.members[at].every((variable) => factorOf.get(variable) === factors[term]),
      )
    )
      return undefined;
    const least = family.reduce((sum, row) => sum + (row.least ?? -Infinity), 0);
    return {
      variables,
      factors,
      least,
      most: family.reduce((sum, row) => sum + (row.most ?? Infinity), 0),
    };
  }
}
