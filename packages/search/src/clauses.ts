// Indexes into a list of clauses that has a 0 after each.
import type { Graph } from '@popmatch/graph-core';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';

/** Where each clause starts, and where the next one would. */
export function startsOf(clauses: Int32Array): Int32Array {
  let count = 0;
  for (let at = 0; at < clauses.length; at++) if (clauses[at] === 0) count++;
  const starts = new Int32Array(count + 1);
  for (let at = 0, next = 1; at < clauses.length; at++)
    if (clauses[at] === 0) starts[next++] = at + 1;
  return starts;
}

/** A number from 2 up for each literal. */
export const slotOf = (literal: number): number => (literal > 0 ? 2 * literal : 1 - 2 * literal);

/** By a literal's slot: its clauses. The variables are below `end`. */
export function usesOf(clauses: Int32Array, end: number): Graph {
  return graphFromArcs(2 * end, (arc) => {
    for (let at = 0, clause = 0; at < clauses.length; at++) {
      if (clauses[at] === 0) clause++;
      else arc(slotOf(clauses[at]), clause);
    }
  });
}
