/** The upper bound of an arc that has none. No load comes near it. */
export const UNBOUNDED = 2_000_000_000;

/** A network with a flow that keeps its bounds, but need not balance at the nodes. */
export interface Arcs {
  /** The arcs out of a node are `first[node]` up to `first[node + 1]`. */
  readonly first: Int32Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly flow: Int32Array;
  /** By node: its supply and inflow, less its outflow. A negative one is a deficit. */
  readonly excess: Float64Array;
}
