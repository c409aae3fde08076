/** Returns a whole number from 0 up to, but not including, `bound`. */
export type Random = (bound: number) => number;

/**
 * A generator that gives the same numbers on every platform: a Weyl sequence through a 32-bit
 * mixer. Saved results name their seed, so the sequence must never change.
 *
 * @example
 * ```ts
 * seededRandom(7)(100) === seededRandom(7)(100); // => true
 * ```
 */
export function seededRandom(seed: number): Random {
  let state = mix(seed ^ mix(Math.floor(seed / 2 ** 32) + 1));
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    return Math.floor(((mix(state) >>> 0) / 2 ** 32) * bound);
  };
}

/**
 * A lottery ticket from 0 to 2³² that depends on the seed and the name alone. Saved results rest on
 * it, so it must never change either.
 */
export function ticketOf(seed: number, name: string): number {
  let state = mix(seed ^ mix(Math.floor(seed / 2 ** 32) + 2));
  for (let at = 0; at < name.length; at++) state = mix((state + 0x9e3779b9) ^ name.charCodeAt(at));
  return mix(state + name.length) >>> 0;
}

/** A ticket for two tickets together, so that everyone orders the same things in their own way. */
export const jointTicket = (first: number, second: number): number =>
  mix(first + mix(second)) >>> 0;

function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** Shuffles `items[start..end)` in place. */
export function shuffle(items: Int32Array, random: Random, start = 0, end = items.length): void {
  for (let last = end - 1; last > start; last--) {
    const picked = start + random(last - start + 1);
    const item = items[picked];
    items[picked] = items[last];
    items[last] = item;
  }
}

/** The numbers below `count` in a random order. */
export function permutation(count: number, random: Random): Int32Array {
  const items = new Int32Array(count);
  for (let item = 0; item < count; item++) items[item] = item;
  shuffle(items, random);
  return items;
}
