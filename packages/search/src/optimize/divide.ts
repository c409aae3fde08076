// Optimises a part by deciding one variable on which nearly everything depends.
//
// Among many roommates with short lists, most agents follow a stable matching or a dominant one
// together. Cores would find that out pair by pair. Once the choice is made either way, the rest falls
// into small parts.
import { runWithin, type Steps } from '@popmatch/graph-core/internal/steps';
import type { Values } from '../cnf.js';
import type { SatSolvers } from '../solvers/sat.js';
import { openOn, optimizeByCores, PROVING } from './cores.js';
import { Incumbent } from './incumbent.js';
import { type Part, split, type Split, writeBack } from './parts.js';

/** The cores are quick on a part of fewer literals. */
const LEAST_LITERALS = 5000;
const TRIED_VARIABLES = 24;
/** A variable is worth deciding if what is left falls into parts this many times shorter. */
const SHRINKAGE = 3;

/** The part under each value of a variable that is worth deciding, or null if none was found. */
function* sidesOf(part: Part, leastLiterals: number): Steps<Split[] | null> {
  const { clauses, weights } = part;
  if (clauses.length < leastLiterals) return null;
  const weighted = [...weights.keys()].filter((variable) => weights[variable] !== 0n);
  const step = Math.ceil(weighted.length / TRIED_VARIABLES);
  const isSmall = (piece: Part): boolean => SHRINKAGE * piece.clauses.length <= clauses.length;
  for (let at = 0; at < weighted.length; at += step) {
    const sides = [weighted[at], -weighted[at]].flatMap((literal) => split(part, literal) ?? []);
    if (sides.every(({ parts }) => parts.every(isSmall))) return sides;
    yield;
  }
  return null;
}

async function anySolution(solvers: SatSolvers, part: Part): Promise<Values | null> {
  const sat = await openOn(solvers, part);
  const values = (await sat.solve(PROVING, [])) ? sat.values() : null;
  sat.close();
  return values;
}

/** The best values of one side, or null if it has no solution. */
async function optimumOf(
  solvers: SatSolvers,
  { parts, values }: Split,
  leastLiterals: number,
): Promise<Values | null> {
  for (const part of parts) {
    const first = await anySolution(solvers, part);
    if (!first) return null;
    const best = new Incumbent(part, first);
    await optimizeByDividing(solvers, best, leastLiterals);
    writeBack(part, best.values, values);
  }
  return values;
}

/** Improves a part's solution until it is proven optimal. */
export async function optimizeByDividing(
  solvers: SatSolvers,
  best: Incumbent,
  leastLiterals = LEAST_LITERALS,
): Promise<void> {
  if (best.isOptimal) return;
  const sides = await runWithin(solvers.budget, PROVING, sidesOf(best.part, leastLiterals));
  if (!sides) return optimizeByCores(solvers, best);
  for (const side of sides) {
    const values = await optimumOf(solvers, side, leastLiterals);
    if (values) best.offer(values);
  }
  best.raise(best.weight);
}
