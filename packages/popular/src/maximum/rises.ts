/** The queue of Dijkstra's algorithm, for how many whole levels each agent can rise. */
export class Rises {
  /** By agent: the least limit so far. */
  readonly of: Float64Array;
  /** The rise of the agent that was taken last. No later limit may be lower. */
  height = 0;
  private readonly buckets: (number[] | undefined)[] = [];

  constructor(agentCount: number) {
    this.of = new Float64Array(agentCount).fill(Infinity);
  }

  limit(agent: number, most: number): void {
    if (most >= this.of[agent]) return;
    this.of[agent] = most;
    (this.buckets[most] ??= []).push(agent);
  }

  /** An agent with the least rise among those not yet taken, or -1. */
  next(): number {
    const { buckets } = this;
    for (;;) {
      const agent = buckets[this.height]?.pop();
      if (agent !== undefined) {
        if (this.of[agent] === this.height) return agent;
      } else if (this.height + 1 < buckets.length) this.height++;
      else return -1;
    }
  }
}
