// Shaving: refute unlikely literals one at a time, the least likely first. Each refutation is short
// and fixes many variables for the next, where the solver by itself would wander among all of them.
import { runWithin, type Steps } from '@popmatch/graph-core/internal/steps';
import type { Cnf, Values } from '../cnf.js';
import { Repair } from './repair.js';
import type { Sat } from './sat.js';

const STAGE = 'Searching';
const FIRST_CONFLICTS = 1000;
/** Between passes the formula itself gets this many times the conflicts of one literal. */
const WHOLE_FACTOR = 10;
const LOCAL_ASSIGNMENTS = 300;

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

/**
 * Refutes what a small repair of one solution can, again and again while that settles a tenth of the
 * literals. Each refutation shortens the chains that the others set off. Returns the literals left.
 */
function* shaveLocally(cnf: Cnf, literals: number[], solution: Values): Steps<Set<number>> {
  const repair = new Repair(cnf.clauses, solution.slice());
  const open = new Set(literals);
  for (let before = Infinity; open.size < 0.9 * before;) {
    before = open.size;
    for (const literal of open) {
      const isPossible = repair.isPossible(literal, LOCAL_ASSIGNMENTS);
      if (isPossible === false) cnf.add(-literal);
      if (isPossible !== null) open.delete(literal);
      yield;
    }
  }
  return open;
}

/** Adds to the formula what one pass can refute, and all that the solver has derived from it. */
export async function shave(
  sat: Sat,
  rounds: readonly number[][],
  solution: Values,
): Promise<void> {
  if (rounds.length > 0) {
    const open = await runWithin(sat.budget, STAGE, shaveLocally(sat.cnf, rounds.flat(), solution));
    // This loads the refutations.
    await sat.solve(STAGE, []);
    const left = rounds.map((round) => round.filter((literal) => open.has(literal)));
    const steps = pass(sat, left, FIRST_CONFLICTS);
    while (!(await steps.next()).done);
  }
  sat.stateFixed();
}
