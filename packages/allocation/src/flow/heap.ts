/** A binary heap of nodes, least key first. A key may fall while its node is inside. */
export class NodeHeap {
  size = 0;
  private readonly nodes: Int32Array;
  /** By node: its slot, from 1, or 0 if it is outside. */
  private readonly slotOf: Int32Array;

  constructor(private readonly keys: Float64Array) {
    this.nodes = new Int32Array(keys.length + 1);
    this.slotOf = new Int32Array(keys.length);
  }

  /** Adds a node, or moves it up after its key fell. */
  raise(node: number): void {
    const { nodes, keys, slotOf } = this;
    let slot = slotOf[node] || ++this.size;
    for (; slot > 1 && keys[nodes[slot >> 1]] > keys[node]; slot >>= 1) {
      nodes[slot] = nodes[slot >> 1];
      slotOf[nodes[slot]] = slot;
    }
    nodes[slot] = node;
    slotOf[node] = slot;
  }

  has(node: number): boolean {
    return this.slotOf[node] > 0;
  }

  /** Infinity if the heap is empty. */
  leastKey(): number {
    return this.size > 0 ? this.keys[this.nodes[1]] : Infinity;
  }

  pop(): number {
    const { nodes, keys, slotOf } = this;
    const least = nodes[1];
    const last = nodes[this.size--];
    let slot = 1;
    for (let child = 2; child <= this.size; slot = child, child *= 2) {
      if (child < this.size && keys[nodes[child + 1]] < keys[nodes[child]]) child++;
      if (keys[nodes[child]] >= keys[last]) break;
      nodes[slot] = nodes[child];
      slotOf[nodes[slot]] = slot;
    }
    nodes[slot] = last;
    slotOf[last] = slot;
    slotOf[least] = 0;
    return least;
  }

  clear(): void {
    while (this.size > 0) this.slotOf[this.nodes[this.size--]] = 0;
  }
}
