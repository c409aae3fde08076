/**
 * The numbers below `count` that pass a test, ascending.
 *
 * @example
 * ```ts
 * [...indicesWhere(5, (index) => index % 2 === 1)]; // => [1, 3]
 * ```
 */
export function indicesWhere(count: number, passes: (index: number) => boolean): Int32Array {
  const found = new Int32Array(count);
  let length = 0;
  for (let index = 0; index < count; index++) if (passes(index)) found[length++] = index;
  return found.slice(0, length);
}

/** The positions of the items that are not 0, ascending. It makes no call per item. */
export function nonzeroIndices(flags: Uint8Array): Int32Array {
  const found = new Int32Array(flags.length);
  let length = 0;
  for (let index = 0; index < flags.length; index++)
    if (flags[index] !== 0) found[length++] = index;
  return found.slice(0, length);
}

/** The items at these indices. In a loop that does nothing else, many cache misses are under way at once. */
export function gather(items: Int32Array, indices: Int32Array): Int32Array {
  const gathered = new Int32Array(indices.length);
  for (let at = 0; at < indices.length; at++) gathered[at] = items[indices[at]];
  return gathered;
}

/** Sorts distinct indices in place, by a bit for each possible one. O(length + bound / 32). */
export function sortDistinct(indices: Int32Array, bound: number): Int32Array {
  const isIn = new Int32Array((bound >> 5) + 1);
  setBits(isIn, indices);
  listBits(isIn, indices);
  return indices;
}

function setBits(words: Int32Array, indices: Int32Array): void {
  for (let at = 0; at < indices.length; at++) words[indices[at] >> 5] |= 1 << indices[at];
}

function listBits(words: Int32Array, indices: Int32Array): void {
  for (let word = 0, count = 0; word < words.length; word++) {
    for (let bits = words[word], bit; bits !== 0; bits ^= 1 << bit) {
      bit = 31 - Math.clz32(bits & (~bits + 1));
      indices[count++] = 32 * word + bit;
    }
  }
}

const fetched = new Int32Array(1);

/**
 * JavaScript has no prefetch, so a short loop reads what will soon be needed, and its cache misses
 * overlap. It passes the bits that it read to this function, or the compiler would drop the reading.
 */
export function keepFetched(bits: number): void {
  fetched[0] = bits;
}
