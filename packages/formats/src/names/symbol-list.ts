// The list of all choices in a file, as symbols. Looking up a name in a large table misses the
// cache, so short names wait as keys and are looked up in batches, whose misses overlap.
import { IntList } from '@popmatch/graph-core/internal';
import { KEY_BYTES, pack } from './name-key.js';
import type { NameTable } from './name-table.js';

const BATCH = 256;

export class SymbolList {
  private readonly symbols = new IntList();
  /** Two words for each waiting name. They follow `symbols` in the list. */
  private readonly keys = new Int32Array(2 * BATCH);
  private waiting = 0;

  constructor(readonly names: NameTable) {}

  get length(): number {
    return this.symbols.length + this.waiting;
  }

  reserve(count: number): void {
    this.symbols.reserve(count);
  }

  push(symbol: number): void {
    if (this.waiting > 0) this.settle();
    this.symbols.push(symbol);
  }

  pushSpelling(bytes: Uint8Array, start: number, end: number): void {
    if (end - start > KEY_BYTES) return this.push(this.names.intern(bytes, start, end));
    this.pushKey(pack(bytes, start, end), pack(bytes, start + 4, end));
  }

  pushKey(first: number, second: number): void {
    this.keys[2 * this.waiting] = first;
    this.keys[2 * this.waiting + 1] = second;
    if (++this.waiting === BATCH) this.settle();
  }

  /** The symbols so far, without a copy. */
  view(): Int32Array {
    this.settle();
    return this.symbols.view();
  }

  /** Gives up the symbols. The list is then empty. */
  take(): Int32Array {
    this.settle();
    const symbols = this.symbols.view();
    this.symbols.items = new Int32Array(1);
    this.symbols.length = 0;
    return symbols;
  }

  /** Looks up the waiting names, so that each has a symbol. */
  settle(): void {
    const { symbols, waiting } = this;
    const start = symbols.length;
    if (waiting === 0) return;
    symbols.set(start + waiting - 1, 0);
    this.names.internAll(this.keys, waiting, symbols.items, start);
    this.waiting = 0;
  }
}
