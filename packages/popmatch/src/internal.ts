// For popmatch's own front ends. Nothing here is public API, and any release may change it.
export { judge } from './check/check.js';
export { explainer } from './explain/explain.js';
export { originOf } from './input/instance.js';
export { KIND_SPECS } from './kinds/index.js';
export { readingOf } from './result/reading.js';
export { strictInstance } from './ties/adapt.js';
export { ballotWords, standingRows, wordsOfCheck } from './words/check.js';
export { members, proofLines, rulesNote } from './words/words.js';
