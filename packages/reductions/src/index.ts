export { assignmentOfMatching, type Pairs } from './assignment.js';
export type { Clause, Formula } from './formula/formula.js';
export { parseFormula } from './formula/parse.js';
export type { Lists } from './gadgets/gadget.js';
export type { GraphName } from './graphs.js';
export {
  matchingOfAssignment,
  type MatchingName,
  NAMED_MATCHINGS,
  namedMatching,
  type WitnessedMatching,
} from './matchings.js';
export { type GadgetLabel, reduce, type Reduction } from './reduce.js';
export { type Case, CASES, type Target, TARGETS } from './targets.js';
export { gadgetLabelsOf } from './labels.js';
