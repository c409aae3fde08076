// The list of all choices in a file, as symbols. Looking up a name in a large table misses the
// cache, so names wait as keys and are looked up in batches, whose misses overlap.
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { viewOf } from '../bytes/text.js';
import { FILE_LIMITS } from '../limits.js';
import { hash, KEY_BYTES, LONG, pack } from './name-key.js';
import type { NameTable } from './name-table.js';

const BATCH = 256;

/** By a word's number of bytes plus 4: its padding. The number is negative for a word past the name's end. */
const PADDING = Int32Array.of(-1, -1, -1, -1, -1, -1 << 8, -1 << 16, -1 << 24, 0, 0, 0, 0, 0);

export class SymbolList {
  private readonly symbols = new IntList();
  /** Two words for each waiting name. They follow `symbols` in the list. */
  private readonly keys = new Int32Array(2 * BATCH);
  private waiting = 0;
  /** The waiting names that are long, as `confirmAll` takes them. */
  private readonly spans = new Int32Array(3 * BATCH);
  private longCount = 0;
  /** Where the last spelling came from, and the same bytes for taking four at a time. */
  private source: Uint8Array = new Uint8Array();
  private words: DataView = viewOf(this.source);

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

  /** The spelling is read again later, so its bytes must not change. */
  pushSpelling(bytes: Uint8Array, start: number, end: number): void {
    if (bytes !== this.source) this.readFrom(bytes);
    const length = end - start;
    if (length > KEY_BYTES) return this.pushLong(start, end);
    if (start + KEY_BYTES > bytes.length)
      return this.pushKey(pack(bytes, start, end), pack(bytes, start + 4, end));
    this.pushKey(
      this.words.getInt32(start, true) | PADDING[length + 4],
      this.words.getInt32(start + 4, true) | PADDING[length],
    );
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
    if (this.longCount > 0)
      this.names.confirmAll(this.source, this.spans, this.longCount, symbols.items);
    this.waiting = this.longCount = 0;
  }

  private readFrom(bytes: Uint8Array): void {
    if (this.longCount > 0) this.settle();
    this.source = bytes;
    this.words = viewOf(bytes);
  }

  private pushLong(start: number, end: number): void {
    const { source, spans } = this;
    // A name past the limit is refused at once, while the reader knows where it stands.
    if (end - start > FILE_LIMITS.nameBytes)
      return this.push(this.names.intern(source, start, end));
    spans[3 * this.longCount] = this.length;
    spans[3 * this.longCount + 1] = start;
    spans[3 * this.longCount++ + 2] = end;
    this.pushKey(hash(source, start, end), LONG);
  }
}
