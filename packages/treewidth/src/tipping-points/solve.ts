import {
  Budget,
  type Instance,
  type Matching,
  matchingFromEntries,
  type Outcome,
} from '@popmatch/graph-core';
import { eachWithin } from '@popmatch/graph-core/internal/steps';
import { planOf, requireSupported } from '../plan.js';
import { canBeInGM } from '../pruning/pruned-graph.js';
import {
  type ProgramOptions,
  type Ran,
  runProgram,
  type SolveOptions,
  type Unknown,
} from '../run.js';
import type { Memory } from '../support/memory.js';
import { TippingPoints } from './algorithm.js';
import { counts, Derivations, Leaders, type Leader, type Ledger, pairsOf } from './ledgers.js';

function walk<Value, Kind extends Ledger<Value>>(
  instance: Instance,
  options: ProgramOptions,
  ledgerOn: (memory: Memory) => Kind & Ledger<Value>,
): Promise<Ran<{ ledger: Kind; value: Value }>> {
  requireSupported(instance, options.decomposition);
  return runProgram(
    planOf(instance, canBeInGM, options.decomposition),
    function* (plan, memory) {
      const ledger = ledgerOn(memory);
      const value = yield* new TippingPoints<Value>(plan, memory, ledger).run();
      return value === null ? null : { ledger, value };
    },
    options,
  );
}

/**
 * The same answer as {@link solveOnRoles}, by Algorithms 1 and 2 of the paper. It is the slower.
 *
 * @example
 * ```ts
 * const groups = { g: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } };
 * (await solveOnTippingPoints(buildInstance(preferencesFromObject({ groups })))).status; // => 'none'
 * ```
 */
export async function solveOnTippingPoints(
  instance: Instance,
  options: SolveOptions = {},
): Promise<Outcome> {
  const ran = await walk<Leader, Leaders>(instance, options, () => new Leaders(options.weights));
  if (ran.status !== 'found') return ran;
  return { status: 'found', matching: matchingFromEntries(instance, pairsOf(ran.result.value)) };
}

/** The exact number, which may be 0, or the limit that was reached. */
export type Count = { readonly status: 'counted'; readonly count: bigint } | Unknown;

/**
 * Counts the popular matchings that meet the instance's constraints, without listing them.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * await countPopular(buildInstance(preferencesFromObject({ groups }))); // => { status: 'counted', count: 2n }
 * ```
 */
export async function countPopular(
  instance: Instance,
  options: ProgramOptions = {},
): Promise<Count> {
  const ran = await walk<bigint, Ledger<bigint>>(instance, options, () =>
    counts(instance.agentCount),
  );
  if (ran.status === 'unknown') return ran;
  return { status: 'counted', count: ran.status === 'found' ? ran.result.value : 0n };
}

/** How a listing ended. */
export type ListEnd = { readonly status: 'complete' } | Unknown;

/**
 * Yields each popular matching that meets the instance's constraints, once. After the tables are
 * built, each takes linear time. The generator's return value, which `for await` discards, says
 * whether a limit cut the list short.
 *
 * @example
 * ```ts
 * const list = listPopular(buildInstance(preferencesFromObject({ groups: { g: { A: ['B'], B: ['A'] } } })));
 * (await list.next()).value; // => Int32Array.of(0)
 * (await list.next()).value; // => { status: 'complete' }
 * ```
 */
export async function* listPopular(
  instance: Instance,
  options: ProgramOptions = {},
): AsyncGenerator<Matching, ListEnd, undefined> {
  const { budget = new Budget() } = options;
  const ran = await walk<number, Derivations>(
    instance,
    options,
    (memory) => new Derivations(memory),
  );
  if (ran.status !== 'found') return ran.status === 'none' ? { status: 'complete' } : ran;
  const { ledger, value } = ran.result;
  function* matchings(): Generator<Matching> {
    for (const pairs of ledger.matchings(value)) yield matchingFromEntries(instance, pairs);
  }
  return yield* eachWithin(budget, 'Listing popular matchings', matchings());
}
