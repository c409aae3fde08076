// An allocation held against the rows of its program, so that a small change is judged by the rows that it touches.
import type { Graph, Matching } from '@popmatch/graph-core';
import { type Program, range, type Row } from '@popmatch/graph-core/internal/event';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';

export class Activity {
  /** By variable. A session's is 1 while it has anyone. */
  readonly values: Uint8Array;
  private readonly loads: Int32Array;
  private readonly sums: Float64Array;
  /** From each variable to its rows, and the same to its factors in them. */
  private readonly rowsOf: Graph;
  private readonly factors: Int32Array;

  /** `matching` has the scene's entries, the pinned ones too. */
  constructor(
    readonly program: Program,
    matching: Iterable<number>,
  ) {
    const { variableCount, rows, scene } = program;
    const byVariable = (of: (row: Row, term: number, at: number) => number): Graph =>
      graphFromArcs(variableCount, (add) =>
        rows.forEach((row, at) =>
          row.variables.forEach((variable, term) => add(variable, of(row, term, at))),
        ),
      );
    this.rowsOf = byVariable((_, __, at) => at);
    this.factors = byVariable(({ factors }, term) => factors?.[term] ?? 1).neighbors;
    this.values = new Uint8Array(variableCount);
    this.loads = new Int32Array(scene.instance.agentCount);
    this.sums = new Float64Array(rows.length);
    for (const entry of matching) this.set(entry, 1);
  }

  matching(): Matching {
    return Int32Array.from(
      range(0, this.program.scene.entryCount).filter((entry) => this.values[entry]),
    );
  }

  loadOf(session: number): number {
    return this.loads[session];
  }

  set(entry: number, bit: 0 | 1): void {
    const { scene } = this.program;
    if (this.values[entry] === bit) return;
    const session = scene.sessionOf(entry);
    this.loads[session] += bit ? 1 : -1;
    this.write(entry, bit);
    this.write(scene.runs(session), Number(this.loads[session] > 0));
  }

  /** The rows that have an entry, or its session. */
  rowsAround(entry: number): number[] {
    const [{ scene }, { offsets, neighbors }] = [this.program, this.rowsOf];
    return [entry, scene.runs(scene.sessionOf(entry))].flatMap((variable) => [
      ...neighbors.subarray(offsets[variable], offsets[variable + 1]),
    ]);
  }

  isAbove = (row: number): boolean => this.sums[row] > (this.program.rows[row].most ?? Infinity);

  isBroken = (row: number): boolean =>
    this.isAbove(row) || this.sums[row] < (this.program.rows[row].least ?? -Infinity);

  /** The rows that a change would break. It is not made. */
  brokenBy(given: readonly number[], taken: readonly number[]): Row[] {
    const change = (out: readonly number[], into: readonly number[]): void => {
      for (const entry of out) this.set(entry, 0);
      for (const entry of into) this.set(entry, 1);
    };
    change(given, taken);
    const broken = [
      ...new Set([...taken, ...given].flatMap((entry) => this.rowsAround(entry))),
    ].filter(this.isBroken);
    change(taken, given);
    return broken.map((row) => this.program.rows[row]);
  }

  private write(variable: number, bit: number): void {
    const [{ offsets, neighbors }, step] = [this.rowsOf, bit - this.values[variable]];
    this.values[variable] = bit;
    for (let at = offsets[variable]; step !== 0 && at < offsets[variable + 1]; at++)
      this.sums[neighbors[at]] += step * this.factors[at];
  }
}
