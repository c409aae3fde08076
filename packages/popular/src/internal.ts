// For the other popmatch packages. Nothing here is public API, and any release may change it.
export { zeroCertificate } from './certificate.js';
export { componentsOfLinks, componentsOfPairs } from './pair-sets.js';
export { popularMaximumSteps } from './maximum/popular-maximum.js';
export { nearPopularRoommates } from './near/near-popular.js';
export { fairRival, replacementMargin } from './check/fair-rival.js';
export { placesBelowQuota, requireFeasible } from './quotas/feasible.js';
export { popularWithQuotasSteps } from './quotas/with-quotas.js';
export { checkByMarginSteps } from './margin/check-by-margin.js';
export { strongestRivalSteps } from './margin/strongest-rival.js';
export { checkWithSupervisorsSteps } from './margin/supervised.js';
export { popularUnderSupervisorsSteps } from './quotas/supervised.js';
export { approximationSteps } from './approximate.js';
export { certified } from './dominant.js';
export { optimalDominantSteps } from './dominant-matchings.js';
export { envyFault } from './verifier/envy.js';
