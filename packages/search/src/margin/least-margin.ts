// The matching of roommates whose strongest rival wins by the least. It is NP-hard, as a margin of 0
// is a popular matching. Margins add up over connected components. In each, the local search gives a
// matching, and the margins below its own are refuted one by one, from 0 upwards, until one is not.
import {
  Budget,
  holdElection,
  type Instance,
  type Matching,
  type Outcome,
  type Unknown,
} from '@popmatch/graph-core';
import { indicesWhere, nonzeroIndices } from '@popmatch/graph-core/internal/arrays';
import { connectedComponents } from '@popmatch/graph-core/internal/graphs';
import {
  requireFeatures,
  type SubInstance,
  subInstance,
} from '@popmatch/graph-core/internal/model';
import { runWithin, stoppedBy, throwIfStopped } from '@popmatch/graph-core/internal/steps';
import { strongestRival } from '@popmatch/popular';
import { nearPopularRoommates } from '@popmatch/popular/internal';
import { holds } from '../cnf.js';
import { search } from '../search.js';
import { BUILDING } from '../solutions.js';
import { SatSolvers } from '../solvers/sat.js';
import { marginFormula } from './formula.js';

/** A matching with its exact margin. That is the least possible if it equals `bound`. */
export interface LeastMargin {
  readonly matching: Matching;
  readonly margin: number;
  /** No matching has a smaller margin. */
  readonly bound: number;
  /** The limit that kept the two apart, if one did. */
  readonly stopped?: Unknown;
}

export interface LeastMarginOptions {
  readonly budget?: Budget;
  /** A matching to start from, with its strongest rival. By default the local search gives one. */
  readonly from?: { readonly matching: Matching; readonly rival: Matching };
}

/** A connected component, with the margin that the best matching so far has in it. */
interface Part extends SubInstance {
  readonly margin: number;
}

/** The components in which `leads`, by agent, add up to more than 0. Halving keeps the cutting out O(m log n). */
function* beatenParts(
  { instance, entries }: SubInstance,
  leads: Int32Array,
): Generator<Part, void, undefined> {
  const { count, componentOf } = connectedComponents(instance);
  const margins = new Int32Array(count);
  componentOf.forEach((component, agent) => (margins[component] += leads[agent]));
  if (margins.every((margin) => margin === 0)) return;
  if (count === 1) return yield { instance, entries, margin: margins[0] };
  for (const half of [0, 1]) {
    const keep = componentOf.map(
      (component) => +(margins[component] > 0 && component % 2 === half),
    );
    const part = subInstance(instance, keep);
    yield* beatenParts(
      { instance: part.instance, entries: part.entries.map((entry) => entries[entry]) },
      leads.filter((_, agent) => keep[agent]),
    );
  }
}

/**
 * Whether a margin is ruled out without a search, in a component that has no stable matching. With
 * complete lists, an even number of agents all have partners, so any change involves an even number
 * of votes. An odd number then have no popular matching (Cseh and Kavitha, "Popular Matchings in
 * Complete Graphs").
 */
function isRuledOut({ agentCount, twin }: Instance, margin: number): boolean {
  if (twin.length !== agentCount * (agentCount - 1)) return false;
  return agentCount % 2 === 0 ? margin % 2 === 1 : margin === 0;
}

/** A matching that no rival beats by more than `margin`. */
async function searchWithinMargin(
  instance: Instance,
  margin: number,
  budget: Budget,
): Promise<Outcome> {
  const solvers = new SatSolvers(budget);
  try {
    throwIfStopped(budget);
    const { cnf, isMatched } = await runWithin(budget, BUILDING, marginFormula(instance, margin));
    const sat = await solvers.open(cnf);
    if (!(await sat.solve(`Searching for a margin of ${margin}`, []))) return { status: 'none' };
    const [values, { twin }] = [sat.values(), instance];
    const isPair = (entry: number): boolean =>
      entry < twin[entry] && holds(values, isMatched[entry]);
    return { status: 'found', matching: indicesWhere(twin.length, isPair) };
  } catch (error) {
    return stoppedBy(error);
  } finally {
    solvers.close();
  }
}

/** The first margin below the part's own that is not refuted, and what the search made of it. */
async function firstUnrefuted(
  { instance, margin }: Part,
  budget: Budget,
): Promise<[margin: number, outcome?: Outcome]> {
  for (let tried = 0; tried < margin; tried++) {
    if (isRuledOut(instance, tried)) continue;
    const outcome = await (tried === 0
      ? search(instance, { kind: 'popular', budget })
      : searchWithinMargin(instance, tried, budget));
    if (outcome.status !== 'none') return [tried, outcome];
  }
  return [margin];
}

/**
 * A matching of roommates whose strongest rival wins by the fewest votes, so a popular one if there
 * is one. A limit leaves the best matching so far, with a `bound` below its margin.
 *
 * @example
 * ```ts
 * const groups = { roommates: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } };
 * const { margin, bound } = await searchLeastRoommatesMargin(buildInstance(preferencesFromObject({ groups })));
 * [margin, bound]; // => [1, 1]
 * ```
 */
export async function searchLeastRoommatesMargin(
  instance: Instance,
  { budget = new Budget(), from }: LeastMarginOptions = {},
): Promise<LeastMargin> {
  requireFeatures(instance, ['roommates'], 'the least margin among roommates', 'Ask without them.');
  const start = from?.matching ?? (await nearPopularRoommates(instance, budget, false));
  const votes = holdElection(instance, start, from?.rival ?? strongestRival(instance, start).rival);
  const leads = Int32Array.from(votes.forRival, (vote, agent) => vote - votes.againstRival[agent]);
  const parts = [...beatenParts({ instance, entries: instance.twin.map((_, at) => at) }, leads)];
  const isMatched = new Uint8Array(instance.twin.length);
  for (const entry of start) isMatched[entry] = 1;
  let [margin, bound] = [votes.margin, 0];
  let stopped: Unknown | undefined;
  for (const part of parts.sort((a, b) => a.entries.length - b.entries.length)) {
    const [least, outcome] = await firstUnrefuted(part, budget);
    bound += least;
    if (outcome?.status === 'unknown') stopped ??= outcome;
    if (outcome?.status !== 'found') continue;
    margin += least - part.margin;
    for (const entry of part.entries) isMatched[entry] = 0;
    for (const entry of outcome.matching) isMatched[part.entries[entry]] = 1;
  }
  return { matching: nonzeroIndices(isMatched), margin, bound, ...(stopped && { stopped }) };
}
