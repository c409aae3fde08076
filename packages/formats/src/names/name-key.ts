// A name of up to 8 bytes is its own key: two words that hold its bytes from the low end on, and then
// 0xff, which UTF-8 never has.

export const KEY_BYTES = 8;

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
