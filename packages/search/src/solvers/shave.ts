// Shaving: refute unlikely literals one at a time, the least likely first. Each refutation is short
// and fixes many variables for the next, where the solver by itself would wander among all of them.
import type { Sat } from './sat.js';

const STAGE = 'Searching';
const FIRST_CONFLICTS = 1000;
/** Between passes the formula itself gets this many times the conflicts of one literal. */
const WHOLE_FACTOR = 10;

/** Yields whenever the solver holds a solution. Ends early at a round that mostly resists. */
async function* pass(
  sat: Sat,
  rounds: readonly number[][],
  conflicts: number,
): AsyncGenerator<void> {
  let unseen = new Set(rounds.flat());
  for (const round of rounds) {
    let lead = 8;
    for (const literal of round) {
      if (!unseen.has(literal) || sat.isFixed(literal)) continue;
      const isPossible = await sat.solve(STAGE, [literal], conflicts);
      if (isPossible) {
        yield;
        // One solution shows many literals to be possible, and the next should show others.
        unseen = new Set([...unseen].filter((other) => !sat.holds(other) && !sat.isFixed(other)));
      }
      if (isPossible === false && sat.core().length === 0) return;
      if (isPossible === false) sat.cnf.add(-literal);
      lead += isPossible === false ? 1 : -1;
      if (lead < 0) return;
    }
  }
}

/** Whether the formula has a solution. `rounds` are literals that are probably false in all of them. */
export async function solveByShaving(sat: Sat, rounds: readonly number[][]): Promise<boolean> {
  const hasRounds = rounds.length > 0;
  for (let conflicts = FIRST_CONFLICTS; ; conflicts *= 2) {
    const factor = conflicts === FIRST_CONFLICTS ? 1 : WHOLE_FACTOR;
    const isSolved = await sat.solve(STAGE, [], hasRounds ? factor * conflicts : Infinity);
    if (isSolved !== null) return isSolved;
    if (!(await pass(sat, rounds, conflicts).next()).done) return true;
  }
}

/** Adds to the formula what one pass can refute, and all that the solver has derived from it. */
export async function shave(sat: Sat, rounds: readonly number[][]): Promise<void> {
  const steps = pass(sat, rounds, FIRST_CONFLICTS);
  while (!(await steps.next()).done);
  sat.stateFixed();
}
