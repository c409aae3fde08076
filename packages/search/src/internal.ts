// The verifier of refutations. It loads without the search and its solvers.
export { checkRefutation } from './verifier/refutation.js';
export { standardProof, type StandardProof } from './verifier/standard.js';
export type { PruningStep, Refutation, Statement } from './verifier/statement.js';
export type { Goal } from './event/goals.js';
