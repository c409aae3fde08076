// A draw that serves every method: the question is asked with its agents in the order of their
// tickets, and what is found there comes back by name.
import { type Matching, matchingFromEntries } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { inDrawnOrder, unsupported } from '@popmatch/graph-core/internal/model';
import type { Finding } from './finding.js';
import { previousOf } from './input/previous.js';
import { readProof, writeProof } from './proof/parts/index.js';
import type { Proof } from './proof/proof.js';
import { type Question, withObjective, withoutWishes } from './question.js';
import { pairsOf } from './result/names.js';
import { ResultReader } from './result/reader.js';
import type { Adapted } from './ties/adapt.js';

/** The question in the order that `seed` draws. It has no seed left, as the order is the lottery. */
export function drawnByName(asked: Question, seed: number): Adapted {
  if (asked.decomposition) {
    const mend = advice`Leave out ${setting('decomposition')}.`;
    throw unsupported([], 'a decomposition with a draw by names', mend);
  }
  const { instance, entries, pools } = inDrawnOrder(asked.instance, seed);
  const previous = asked.previous && previousOf(instance, asked.previous.named);
  const moved = (pairs: Matching | undefined): Matching | undefined =>
    pairs &&
    matchingFromEntries(
      asked.instance,
      pairs.map((entry) => entries[entry]),
    );
  const carried = (proof: Proof, matching: Matching = new Int32Array()): Proof => {
    const reader = new ResultReader(asked.instance, pairsOf(instance, matching));
    const named = readProof(writeProof({ instance, matching, proof }), reader);
    // These duals are the one part that is written in the order of the pools, and not by name.
    const duals = named.marginBound?.pools;
    duals?.slice().forEach((dual, at) => (duals[pools[at]] = dual));
    return named;
  };
  return {
    question: withObjective(
      withoutWishes({ ...asked, instance, previous }, ['seed']),
      asked.objective,
    ),
    back: (finding): Finding => ({
      ...finding,
      matching: moved(finding.matching),
      stable: moved(finding.stable),
      leastRank: moved(finding.leastRank),
      tiePairs: moved(finding.tiePairs),
      proof: finding.proof && carried(finding.proof, finding.matching),
    }),
  };
}

/** A lottery's agents come in the order that this seed gives their names, whatever seed then draws. */
export const ORDER_OF_A_LOTTERY = 0;
