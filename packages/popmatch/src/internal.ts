// For popmatch's own front ends. Nothing here is public API, and any release may change it.
export { kindsOfferedFor } from './alternatives.js';
export { judge } from './check/check.js';
export { choicesIn } from './explain/choices.js';
export { letterRows } from './explain/letters.js';
export { refuseWithdrawn } from './input/agents.js';
export { originOf } from './input/instance.js';
export { DRAWS, TIE_METHODS } from './input/options.js';
export { previousOf } from './input/previous.js';
export { KIND_SPECS } from './kinds/index.js';
export { DEFAULT_KIND } from './kinds/names.js';
export { isSupported } from './kinds/support.js';
export { damagedFieldOf, type Plan, type Planned, readingOfPlan } from './project/plan.js';
export {
  answerToPlan,
  isResultOf,
  settle,
  type Settled,
  solvePlan,
  verifyProject,
} from './project/settle.js';
export { lacksRefutation } from './proof/refuting.js';
export { profileOf } from './result/figures.js';
export { movesOf } from './result/moves.js';
export { readingOf } from './result/reading.js';
export { strictInstance } from './ties/adapt.js';
export { hasVote } from './vote/electorate.js';
export { ballotWords, standingRows, wordsOfCheck } from './words/check.js';
export { guaranteeOf } from './words/claims.js';
export { warningsOf } from './words/hints.js';
export { members, nounOf, proofLines, rulesNote } from './words/words.js';
