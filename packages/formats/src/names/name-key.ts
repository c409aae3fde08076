// A name's **key** is two words. A name of up to 8 bytes is its own key: its bytes from the low end on,
// and then 0xff, which UTF-8 never has. A longer one has a hash of all its bytes, and then `LONG`.

export const KEY_BYTES = 8;
/** No UTF-8 packs to this word. */
export const LONG = ~0x01010101;
/** Differs by run, so that no file is slow every time. Symbols do not depend on it. */
const SEED = (Math.random() * 2 ** 32) | 0;

function mix(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

const wordAt = (bytes: Uint8Array, at: number): number =>
  bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);

/** The first word of a long name's key. The last four bytes may overlap those before them. */
export function hash(bytes: Uint8Array, start: number, end: number): number {
  let state = SEED ^ (end - start);
  for (let at = start; at < end - 4; at += 4) state = mix(state, wordAt(bytes, at));
  return mix(state, wordAt(bytes, end - 4));
}

/** A word whose high bits depend on all of a key. */
export function spread(first: number, second: number): number {
  return Math.imul(mix(SEED, first) ^ second, 0x85ebca6b);
}

/** A word of a key: up to four bytes, from `start` to `end`. */
export function pack(bytes: Uint8Array, start: number, end: number): number {
  let word = -1;
  for (let at = Math.min(end, start + 4) - 1; at >= start; at--) word = (word << 8) | bytes[at];
  return word;
}

/** Writes the bytes of a key's word at `start`, and returns where they end. */
export function unpack(word: number, bytes: Uint8Array, start: number): number {
  let end = start;
  for (let rest = word; rest !== -1; rest = (rest >> 8) | (-1 << 24)) bytes[end++] = rest;
  return end;
}
