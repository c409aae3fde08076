// For the other popmatch packages. Nothing here is public API, and any release may change it.
export { strongComponents } from './graph/strong-components.js';
export { Network } from './graph/flow.js';
export { bipartiteMaximum, type BipartiteMaximum } from './graph/maximum-matching.js';
export {
  type HeaviestMatching,
  heaviestMatching,
  type WeightedEdges,
} from './graph/weighted-matching.js';
export { gather, indicesWhere, keepFetched, nonzeroIndices, sortDistinct } from './indices.js';
export { acceptanceBounds } from './matching/labels.js';
export { advice, setting } from './advice.js';
export { errorMessage, located, problemMessage } from './errors.js';
export { nounOf } from './model/names.js';
export { nearestName, nearKey, typoDistance } from './model/near-names.js';
export { readLoads, readPools } from './model/quotas-from-object.js';
export { findTwins, ONE_WAY, REPEATED } from './model/twins.js';
export { IntList } from './int-list.js';
export { obstacleToAdaptive } from './model/build-instance.js';
export { keepsTies, singleSeatSide, tiersOf } from './model/instance.js';
export type { Unknown } from './solving/outcome.js';
export {
  eachWithin,
  pause,
  runToEnd,
  runWithin,
  type Steps,
  Stopped,
  stoppedBy,
  throwIfStopped,
} from './solving/steps.js';
export { readPairs } from './model/from-object.js';
export { withPins } from './matching/pinned.js';
export {
  ANY_CAPACITIES,
  describeFeatures,
  type Feature,
  featuresOf,
  requireFeatures,
  unsupported,
} from './model/features.js';
export { asShown, forPeople, labelIn, withGroupLabels } from './model/shown-names.js';
export { counted, figure, nameList, tieNote } from './words.js';
export { poolCapacities, supervisorsLists } from './model/supervisors.js';
export { printable, quote } from './errors.js';
export { minimumClosure } from './graph/closure.js';
export { type EdmondsResult, edmondsSearch, Reach } from './graph/edmonds.js';
export { bipartition, connectedComponents, graphFromArcs } from './graph/graph.js';
export { partnerEntries } from './matching/matching.js';
export { type Seating, seatingOf } from './matching/seating.js';
export { findEntries } from './model/find-entries.js';
export { hasConstraints, hasUnitCapacities, NO_CONSTRAINTS } from './model/instance.js';
export { requireWithinLimits } from './model/limits.js';
export { unknownAgentError } from './model/names.js';
export { type SubInstance, subInstance } from './model/sub-instance.js';
export { permutation, type Random, seededRandom } from './random.js';
export { sharedContacts } from './model/shown-contacts.js';
