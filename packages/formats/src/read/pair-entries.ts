import { IntList } from '@popmatch/graph-core/internal/arrays';

/** The rows of a table of pairs that name a candidate. A key is NaN where the candidate is not acceptable. */
export class Entries {
  symbols: Int32Array = new Int32Array(0);
  keys: Float64Array;
  readonly positions = new IntList();
  readonly costs: number[] = [];
  /** By run of one agent's rows: its first entry, and the same agent's run before it plus 1. */
  readonly starts = new IntList();
  readonly previous = new IntList();
  /** By record: its last run plus 1. */
  readonly last = new IntList();

  /** Room that is never written costs no memory, and a row has at least four bytes. */
  constructor(bytes: number) {
    this.keys = new Float64Array(Math.ceil(bytes / 4) + 1);
    this.positions.reserve(bytes >> 3);
  }

  startRun(record: number): void {
    this.starts.push(this.positions.length);
    this.previous.push(this.last.get(record));
    this.last.set(record, this.starts.length);
  }

  /** A record's entries, in file order. */
  of(record: number): number[] {
    const entries: number[] = [];
    for (let run = this.last.get(record) - 1; run >= 0; run = this.previous.items[run] - 1) {
      const end = run + 1 < this.starts.length ? this.starts.items[run + 1] : this.positions.length;
      for (let entry = end - 1; entry >= this.starts.items[run]; entry--) entries.push(entry);
    }
    return entries.reverse();
  }
}
