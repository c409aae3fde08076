// An instance as people know it: under their own names, with its pinned pairs, and with adaptive ties
// broken as the matching broke them.
import { type Instance, type Matching, partnersFirst } from '@popmatch/graph-core';
import { forPeople, withGroupLabels } from '@popmatch/graph-core/internal/messages';
import { featuresOf, withPins } from '@popmatch/graph-core/internal/model';

/** An instance, and the way to it for a matching of the given one. */
export interface View {
  readonly instance: Instance;
  readonly carry: (matching: Matching) => Matching;
}

/** `voted` is without the pins, for votes and blocking pairs. `whole` has them, for all else. */
export function viewsOf(given: Instance, matching?: Matching): { voted: View; whole: View } {
  const isAdaptive = given.tieBreak?.method === 'adaptive';
  const strict = isAdaptive && matching ? partnersFirst(given, matching) : undefined;
  const instance = withGroupLabels(forPeople(strict?.instance ?? given));
  const carry = (pairs: Matching): Matching =>
    strict ? pairs.map((entry) => strict.toStrict[entry]).sort() : pairs;
  const pinned = withPins(instance);
  return {
    voted: { instance, carry },
    whole: { instance: pinned.instance, carry: (pairs) => pinned.lift(carry(pairs)) },
  };
}

/** Whether each agent's own list says if a pair blocks. Not so where places share limits or rank nobody. */
export function hasPlainBlocking(instance: Instance): boolean {
  return !featuresOf(instance).some(
    (is) => is === 'one-side' || is === 'pools' || is === 'supervisors',
  );
}
