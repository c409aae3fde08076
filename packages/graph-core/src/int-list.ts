/** A list of 32-bit integers that grows, at a fraction of a plain array's cost. Unset items are 0. */
export class IntList {
  items = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.grow(this.length);
    this.items[this.length++] = value;
  }

  get(index: number): number {
    return index < this.length ? this.items[index] : 0;
  }

  set(index: number, value: number): void {
    if (index >= this.items.length) this.grow(index);
    if (index >= this.length) this.length = index + 1;
    this.items[index] = value;
  }

  /** Makes room ahead, which saves copying. Room that is never written costs no memory. */
  reserve(count: number): void {
    if (this.length + count > this.items.length) this.grow(this.length + count, 1);
  }

  /** The items so far, without a copy. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  private grow(index: number, factor = index < 2 ** 20 ? 8 : 2): void {
    const items = new Int32Array(factor * index);
    items.set(this.view());
    this.items = items;
  }
}
