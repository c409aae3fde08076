// The list of all choices in a file, as symbols. Looking up a name in a large table misses the
// cache, so short names wait as keys and are looked up in batches, whose misses overlap.
import { IntList } from '@popmatch/graph-core/internal';
import { COMMA, SPACE } from '../bytes/ascii.js';
import { KEY_BYTES, type NameTable, pack } from './name-table.js';

const BATCH = 256;

export class SymbolList {
  private readonly symbols = new IntList();
  /** Two words for each waiting name. They follow `symbols` in the list. */
  private readonly keys = new Int32Array(2 * BATCH);
  private waiting = 0;
  private readonly spelling = new Uint8Array(KEY_BYTES);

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
    this.keys[2 * this.waiting] = pack(bytes, start, end);
    this.keys[2 * this.waiting + 1] = pack(bytes, start, end - 4);
    if (++this.waiting === BATCH) this.settle();
  }

  /**
   * Pushes the word at `from`, and those that follow after a comma and at most one space. It makes
   * each key as it passes the bytes, and returns the end of the last word.
   */
  pushWords(bytes: Uint8Array, from: number, endsWord: Uint8Array): number {
    const { keys } = this;
    for (
      let start = from, lastEnd = from;
      ;
      start = bytes[lastEnd + 1] === SPACE ? lastEnd + 2 : lastEnd + 1
    ) {
      let first = -1;
      let second = -1;
      let end = start;
      for (let byte = bytes[end]; endsWord[byte] === 0; byte = bytes[++end]) {
        second = (second << 8) | (first >>> 24);
        first = (first << 8) | byte;
      }
      if (end === start) return lastEnd;
      if (end - start > KEY_BYTES) this.pushSpelling(bytes, start, end);
      else {
        keys[2 * this.waiting] = first;
        keys[2 * this.waiting + 1] = second;
        if (++this.waiting === BATCH) this.settle();
      }
      if (bytes[end] !== COMMA) return end;
      lastEnd = end;
    }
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
    const { items } = symbols;
    this.names.findAll(this.keys, waiting, items, start);
    for (let name = 0; name < waiting; name++) {
      if (items[start + name] < 0) items[start + name] = this.internKey(name);
    }
    this.waiting = 0;
  }

  private internKey(name: number): number {
    const { keys, spelling } = this;
    let start = KEY_BYTES;
    for (let back = 0; back < KEY_BYTES; back++) {
      const byte = (keys[2 * name + (back >> 2)] >>> (8 * (back & 3))) & 0xff;
      if (byte !== 0xff) spelling[--start] = byte;
    }
    return this.names.intern(spelling, start, KEY_BYTES);
  }
}
