// For popmatch's own front ends. Nothing here is public API, and any release may change it.
export { judge } from './check/check.js';
export { choicesIn } from './explain/choices.js';
export { explainer } from './explain/explain.js';
export { refuseWithdrawn } from './input/agents.js';
export { originOf } from './input/instance.js';
export { listedIn } from './input/listed.js';
export { previousOf } from './input/previous.js';
export { KIND_SPECS } from './kinds/index.js';
export { listedProfileOf } from './result/figures.js';
export { movesOf } from './result/moves.js';
export { readingOf } from './result/reading.js';
export { strictInstance } from './ties/adapt.js';
export { answerBehind } from './verify/saved-answer.js';
export { hasVote } from './vote/electorate.js';
export { ballotWords, standingRows, wordsOfCheck } from './words/check.js';
export { guaranteeOf } from './words/guarantee.js';
export { members, nounOf, proofLines, rulesNote } from './words/words.js';
export { lacksRefutation } from './proof/refuting.js';
