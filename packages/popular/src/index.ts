export { type Certificate, type CertifiedMatching } from './certificate.js';
export {
  adaptiveDominantMatching,
  dominantMatching,
  stronglyDominantMatching,
  type StronglyDominantResult,
} from './dominant.js';
export { checkDominance, checkPopularity, type Popularity, type Standing } from './check/check.js';
export type { Dominance } from './check/general-dominance.js';
export type { Rival, Structure } from './check/rival.js';
export { verifyBarrier } from './verifier/barrier.js';
export type { Verdict } from './verifier/claims.js';
export { type PartitionProof, verifyPartition } from './verifier/partition.js';
export {
  type PopularityDuals,
  verifyLargestPopular,
  verifyPopular,
  verifyStable,
  verifyStronglyDominant,
} from './verifier/popularity.js';
export { verifyRival } from './verifier/vote.js';
export { type TwoLevelInstance, twoLevelInstance } from './two-level.js';
export { type Approximation, approximatePopularMatching } from './approximate.js';
export { dominantMatchings, dominantPairs, optimalDominantMatching } from './dominant-matchings.js';
export { type EasyResult, popularWithEasyConstraints } from './easy-constraints.js';
export {
  type ComponentState,
  componentStates,
  type PopularStructure,
  popularStructure,
} from './structure.js';
export type { MarginBound } from './margin/bound.js';
export { type StrongestRival, strongestRival } from './margin/strongest-rival.js';
export {
  type MaximumCertificate,
  type PopularMaximum,
  popularMaximumMatching,
  popularMaximumWithin,
} from './maximum/popular-maximum.js';
export { type MarginDuals, verifyMargin } from './verifier/margin.js';
export { type MaximumDuals, verifyPopularMaximum } from './verifier/maximum.js';
export { type NearPopular, nearPopularMatching } from './near/near-popular.js';
export { checkByMargin, type PopularityByMargin } from './margin/check-by-margin.js';
export {
  type PopularWithQuotas,
  popularWithQuotas,
  stableWithQuotas,
} from './quotas/with-quotas.js';
export { checkWithSupervisors, type SupervisedCheck } from './margin/supervised.js';
