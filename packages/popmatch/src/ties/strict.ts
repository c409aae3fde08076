// Adaptive ties are settled by the matching itself: within each tie, an agent's own partners come first.
// A proof is about those strict lists, while an answer keeps the entries of the instance as given.
import { type Instance, type Matching, partnersFirst } from '@popmatch/graph-core';
import type { Finding } from '../finding.js';
import { carryProof } from '../proof/parts/index.js';

type Carried = Pick<Finding, 'matching' | 'proof' | 'tiePairs'>;

/** The lists on which a vote is held, and the ways there and back. */
export interface StrictLists {
  readonly instance: Instance;
  readonly toStrict: (matching: Matching) => Matching;
  readonly toStated: (matching: Matching) => Matching;
  /** Carries a matching and its proof from the given instance, and back to it. */
  readonly there: <Each extends Carried>(found: Each) => Each;
  readonly back: <Each extends Carried>(found: Each) => Each;
}

export const isAdaptive = ({ tieBreak }: Instance): boolean => tieBreak?.method === 'adaptive';

const moverBy = (entries: Int32Array) => (matching: Matching) =>
  matching.map((entry) => entries[entry]).sort();

function carried<Each extends Carried>(found: Each, entries: Int32Array): Each {
  const { matching = new Int32Array(), proof, tiePairs } = found;
  const move = moverBy(entries);
  const order = matching
    .map((_, pair) => pair)
    .sort((a, b) => entries[matching[a]] - entries[matching[b]]);
  const parallel = (values: Int32Array): Int32Array =>
    values.map((_, at) => values[2 * order[at >> 1] + (at & 1)]);
  return {
    ...found,
    matching: found.matching && move(matching),
    proof: proof && carryProof(proof, { matching: move, parallel }),
    tiePairs: tiePairs && move(tiePairs),
  };
}

const same = <Value>(value: Value): Value => value;

/** The lists in which `winners` win their ties. Any other way with ties leaves the instance as it is. */
export function strictListsFor(given: Instance, winners: Matching | undefined): StrictLists {
  if (!isAdaptive(given) || !winners)
    return { instance: given, toStrict: same, toStated: same, there: same, back: same };
  const { instance, toStrict, toStated } = partnersFirst(given, winners);
  return {
    instance,
    toStrict: moverBy(toStrict),
    toStated: moverBy(toStated),
    there: (found) => carried(found, toStrict),
    back: (found) => carried(found, toStated),
  };
}
