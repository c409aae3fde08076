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

const fetched = new Int32Array(1);

/**
 * JavaScript has no prefetch, so a short loop reads what will soon be needed, and its cache misses
 * overlap. It passes the bits that it read to this function, or the compiler would drop the reading.
 */
export function keepFetched(bits: number): void {
  fetched[0] = bits;
}
