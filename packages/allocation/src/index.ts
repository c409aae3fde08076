export { type AllocationAnalysis, analyzeAllocations, type NothingPopular } from './analysis.js';
export { type NearPopular, nearPopularAllocation } from './near-popular.js';
export {
  generousAllocation,
  type InTurn,
  largestAllocation,
  leastRankAllocation,
  type Optimum,
  type OptimumOptions,
  priorityAllocation,
  rankMaximalAllocation,
} from './optimal.js';
export type { AllocationOptions, NoAllocation } from './outcomes.js';
export {
  type PopularAllocation,
  popularAllocation,
  type PopularOptions,
  type Unsettled,
} from './popular.js';
export type {
  Crowd,
  MarginProof,
  OptimumProof,
  PopularOptimumProof,
  Prices,
  Shortage,
  TurnsProof,
} from './proofs.js';
export { countVotes, strongestRival, type Vote } from './rival.js';
export { verifyCrowd, verifyShortage } from './verifier/impossible.js';
export { type Fault, verifyAllocation } from './verifier/ledger.js';
export { verifyMargin } from './verifier/margin.js';
export {
  verifyLargest,
  verifyLeastRank,
  verifyPopularOptimum,
  verifyRankMaximal,
} from './verifier/optimum.js';
