// The features and parts of instances and matchings, for the other popmatch packages. It is not public API.
export { acceptanceBounds } from '../matching/labels.js';
export { partnerEntries } from '../matching/matching.js';
export { withPins } from '../matching/pinned.js';
export { type Seating, seatingOf } from '../matching/seating.js';
export { obstacleToAdaptive } from '../model/build-instance.js';
export { requireGraph, requireInstance, requirePreferences } from '../model/built.js';
export {
  ANY_CAPACITIES,
  describeFeatures,
  type Feature,
  featuresOf,
  requireFeatures,
  unsupported,
} from '../model/features.js';
export { findEntries } from '../model/find-entries.js';
export { readPairs } from '../model/from-object.js';
export {
  abstains,
  hasConstraints,
  hasUnitCapacities,
  isListedRank,
  isUnlisted,
  keepsTies,
  NO_CONSTRAINTS,
  singleSeatSide,
  tiersOf,
} from '../model/instance.js';
export { requireWithinLimits } from '../model/limits.js';
export { hasLottery, inDrawnOrder } from '../model/lottery.js';
export { readLoads, readPools } from '../model/quotas-from-object.js';
export { type SubInstance, subInstance } from '../model/sub-instance.js';
export { hasSupervisors, poolCapacities, supervisorsLists } from '../model/supervisors.js';
export { findTwins, ONE_WAY, REPEATED } from '../model/twins.js';
