import { type Cnf, FALSE, TRUE } from '../cnf.js';

/** Allows at most `most` of the literals to be true, by Sinz's sequential counter. */
export function addAtMost(cnf: Cnf, literals: Iterable<number>, most: number): void {
  /** By count: the literal of "at least so many are true so far". */
  const reached = new Int32Array(most + 1).fill(FALSE).fill(TRUE, 0, 1);
  for (const literal of literals) {
    if (literal === FALSE) continue;
    cnf.add(-literal, -reached[most]);
    for (let count = most; count > 0; count--) {
      if (reached[count - 1] === FALSE) continue;
      const next = cnf.variable();
      cnf.add(-reached[count], next);
      cnf.add(-literal, -reached[count - 1], next);
      reached[count] = next;
    }
  }
}
