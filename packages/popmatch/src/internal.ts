// For popmatch's own front ends. Nothing here is public API, and any release may change it.
export { judge } from './check.js';
export { KIND_SPECS } from './kinds/index.js';
export { readingOf } from './verify/verify.js';
export { ballotWords, standingRows, wordsOfCheck } from './words/check.js';
export { members, proofLines } from './words/words.js';
