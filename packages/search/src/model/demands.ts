// A witness must cover each pair: the two votes for it may not exceed the two alphas. Call a seat's
// vote less its alpha its **demand**. Then the rule is that the two demands add up to 0 at most.
// For example, a student at alpha -1 who would rather have the lab demands 2. The lab's seat must then
// demand -2, so it must be at +1 and prefer its holder.
import type { Cnf } from '../cnf.js';
import type { Span } from './chains.js';

/** When one end of a pair has a seat with each kind of demand. */
export interface Demands {
  /** Its alpha is 0, so it demands -1 or 1. */
  readonly zero: Span;
  /** Its alpha is 0 and it wants the pair, so it demands 1. */
  readonly zeroWanting: Span;
  /** Its alpha is -1, or it is +1 and wants the pair, so it demands 0 or 2. */
  readonly pastPlus: Span;
  /** Its alpha is -1 and it wants the pair, so it demands 2. */
  readonly pastMinus: Span;
}

/** Rules out each way in which the demands at the two ends of a pair add up to more than 0. */
export function addCover(cnf: Cnf, first: Demands, second: Demands): void {
  const exclude = (a: Span, b: Span): void => cnf.add(-a[0], a[1], -b[0], b[1]);
  const excludeOneWay = (a: Demands, b: Demands): void => {
    exclude(a.pastMinus, b.zero);
    exclude(a.pastMinus, b.pastPlus);
    exclude(a.zeroWanting, b.pastPlus);
  };
  exclude(first.zeroWanting, second.zeroWanting);
  excludeOneWay(first, second);
  excludeOneWay(second, first);
}
