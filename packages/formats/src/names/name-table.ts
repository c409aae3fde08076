// Turns spellings into small integers, called symbols, straight from the bytes of a file.
// Open addressing with linear probing, at most half full. A slot holds a name's key and its symbol. So
// finding a short name touches one cache line; a long one is then compared. Expected O(length) per look-up.
import type { InputError } from '@popmatch/graph-core';
import { keepFetched } from '@popmatch/graph-core/internal/arrays';
import { decode, encode } from '../bytes/text.js';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import { hash, KEY_BYTES, LONG, pack, spread, unpack } from './name-key.js';

const SLOT = 3;

/** One more than `2 ** bits`, so that every first slot of a search has a next. */
function emptySlots(bits: number): Int32Array {
  // A page that is read before it is written costs the system two faults, and one if it is filled first.
  return new Int32Array(SLOT * (2 ** bits + 1)).fill(0);
}

const nextSlot = (slots: Int32Array, slot: number): number =>
  slot + SLOT === slots.length ? 0 : slot + SLOT;

function nameTooLong(): InputError {
  const mend = 'Shorten it, or look for a missing separator or quote.';
  return tooLarge('A name has', FILE_LIMITS.nameBytes, 'bytes', mend);
}

export class NameTable {
  /** A symbol's spelling is `pool[startOf(symbol)..startOf(symbol + 1))`. */
  pool = new Uint8Array(1024);
  count = 0;
  /** A guess at the final count. The table grows towards it in fewer, larger steps. */
  expected = 0;
  /** It has half as many items as there are slots, and the two grow together. */
  starts: Int32Array;
  /** By slot: the two words of the key, then the symbol plus 1. */
  private slots: Int32Array;
  private shift: number;

  /** It starts with `2 ** bits` slots. Few suit a table that is made often and mostly stays small. */
  constructor(bits = 6) {
    this.slots = emptySlots(bits);
    this.starts = new Int32Array(1 << (bits - 1));
    this.shift = 32 - bits;
  }

  startOf(symbol: number): number {
    return this.starts[symbol];
  }

  text(symbol: number): string {
    return decode(this.pool, this.startOf(symbol), this.startOf(symbol + 1));
  }

  /** The symbol of a spelling. One not met before gets the next symbol, or -1 if not `isAdded`. */
  intern(bytes: Uint8Array, start: number, end: number, isAdded = true): number {
    const isLong = end - start > KEY_BYTES;
    const first = isLong ? hash(bytes, start, end) : pack(bytes, start, end);
    const second = isLong ? LONG : pack(bytes, start + 4, end);
    const { slots } = this;
    let slot = SLOT * (spread(first, second) >>> this.shift);
    while (slots[slot + 2] !== 0) {
      if (slots[slot] === first && slots[slot + 1] === second) {
        const symbol = slots[slot + 2] - 1;
        if (!isLong || this.spells(symbol, bytes, start, end)) return symbol;
      }
      slot = nextSlot(slots, slot);
    }
    if (!isAdded) return -1;
    if (end - start > FILE_LIMITS.nameBytes) throw nameTooLong();
    if (this.reserve(1, end - start)) return this.intern(bytes, start, end);
    let own = this.starts[this.count];
    for (let at = start; at < end; at++) this.pool[own++] = bytes[at];
    this.add(slot, first, second, own);
    return this.count - 1;
  }

  /**
   * Writes the symbols of `count` names to `symbols`. Each has its two key words in `keys`. A long name
   * only gets the first symbol with its key, or -1, which `confirmAll` must then check.
   */
  internAll(keys: Int32Array, count: number, symbols: Int32Array, at: number): void {
    this.reserve(count, KEY_BYTES * count);
    const { slots, shift, pool, starts } = this;
    for (let name = 0; name < count; name++)
      symbols[at + name] = SLOT * (spread(keys[2 * name], keys[2 * name + 1]) >>> shift);
    this.fetch(symbols, at, at + count);
    for (let name = 0; name < count; name++) {
      const first = keys[2 * name];
      const second = keys[2 * name + 1];
      let slot = symbols[at + name];
      while (((slots[slot] ^ first) | (slots[slot + 1] ^ second)) !== 0 && slots[slot + 2] !== 0)
        slot = nextSlot(slots, slot);
      if (slots[slot + 2] === 0 && second !== LONG) {
        const middle = unpack(first, pool, starts[this.count]);
        this.add(slot, first, second, unpack(second, pool, middle));
      }
      symbols[at + name] = slots[slot + 2] - 1;
    }
  }

  /** `spans` has three items for each long name: its index in `symbols`, and its start and end in `bytes`. */
  confirmAll(bytes: Uint8Array, spans: Int32Array, count: number, symbols: Int32Array): void {
    const { starts, pool } = this;
    let bits = 0;
    for (let at = 0; at < 3 * count; at += 3) bits |= starts[symbols[spans[at]] + 1];
    for (let at = 0; at < 3 * count; at += 3) bits |= pool[starts[Math.max(symbols[spans[at]], 0)]];
    keepFetched(bits);
    for (let at = 0; at < 3 * count; at += 3) {
      const symbol = symbols[spans[at]];
      if (symbol < 0 || !this.spells(symbol, bytes, spans[at + 1], spans[at + 2]))
        symbols[spans[at]] = this.intern(bytes, spans[at + 1], spans[at + 2]);
    }
  }

  internText(name: string, isAdded = true): number {
    const bytes = encode(name);
    return this.intern(bytes, 0, bytes.length, isAdded);
  }

  /** Whether a symbol that exists has this spelling. */
  spells(symbol: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { pool } = this;
    let own = this.startOf(symbol);
    if (this.startOf(symbol + 1) - own !== end - start) return false;
    for (let at = start; at < end; at++) if (pool[own++] !== bytes[at]) return false;
    return true;
  }

  /** Brings some slots into the cache, each with the next, where a search mostly ends. */
  private fetch(wanted: Int32Array, start: number, end: number): void {
    const { slots } = this;
    let bits = 0;
    for (let at = start; at < end; at++)
      bits |= slots[wanted[at]] | slots[wanted[at] + 2 * SLOT - 1];
    keepFetched(bits);
  }

  /** Gives the next symbol to the spelling that was just put in the pool, up to `end`. */
  private add(slot: number, first: number, second: number, end: number): void {
    const { slots } = this;
    slots[slot] = first;
    slots[slot + 1] = second;
    slots[slot + 2] = ++this.count;
    this.starts[this.count] = end;
  }

  /** Makes room for more names with so many bytes in all. Returns whether anything moved. */
  private reserve(names: number, bytes: number): boolean {
    const hasRoom =
      this.count + names < this.starts.length &&
      this.starts[this.count] + bytes <= this.pool.length;
    if (!hasRoom) this.grow(names, bytes);
    return !hasRoom;
  }

  private grow(names: number, bytes: number): void {
    const used = this.starts[this.count];
    if (used + bytes > this.pool.length) {
      const pool = new Uint8Array(2 * this.pool.length + bytes);
      pool.set(this.pool.subarray(0, used));
      this.pool = pool;
    }
    while (this.count + names >= this.starts.length) this.rehash();
  }

  private rehash(): void {
    const old = this.slots;
    const doublings = Math.min(
      3,
      Math.max(1, Math.ceil(Math.log2(this.expected / this.starts.length))),
    );
    const starts = new Int32Array(this.starts.length << doublings);
    starts.set(this.starts);
    this.starts = starts;
    const shift = (this.shift -= doublings);
    const slots = (this.slots = emptySlots(32 - shift));
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      let slot = SLOT * (spread(old[from], old[from + 1]) >>> shift);
      while (slots[slot + 2] !== 0) slot = nextSlot(slots, slot);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
      slots[slot + 2] = old[from + 2];
    }
  }
}
