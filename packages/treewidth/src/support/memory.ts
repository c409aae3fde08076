import { Stopped } from '@popmatch/graph-core/internal/steps';

/** A plain array of numbers must stay well below the engine's largest typed array. */
const LONGEST_ARRAY = 2 ** 30;

/** Counts the bytes of all tables, and refuses an allocation before it is made. */
export class Memory {
  private used = 0;

  constructor(readonly limit: number) {}

  exhausted(): Stopped {
    const mebibytes = Number((this.limit / 2 ** 20).toPrecision(4));
    return new Stopped(
      'memory-limit',
      `The tables would pass the memory limit of ${mebibytes} MiB.`,
    );
  }

  /** A negative amount gives bytes back. */
  claim(bytes: number): void {
    this.used += bytes;
    if (this.used > this.limit) throw this.exhausted();
  }

  /** The array itself if it has `length` items, and otherwise a longer copy. */
  grown<Items extends Int32Array | Float64Array>(items: Items, length: number): Items {
    if (length <= items.length) return items;
    const longer = Math.max(length, 2 * items.length, 16);
    if (longer > LONGEST_ARRAY) throw this.exhausted();
    // Both arrays exist during the copy.
    this.claim(longer * items.BYTES_PER_ELEMENT);
    const copy = items instanceof Int32Array ? new Int32Array(longer) : new Float64Array(longer);
    copy.set(items);
    this.claim(-items.byteLength);
    return copy as Items;
  }
}
