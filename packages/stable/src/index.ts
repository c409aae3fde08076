export { blockingPairs } from './blocking-pairs.js';
export { irving, type IrvingResult, type StablePartition, stablePartition } from './irving.js';
export {
  galeShapley,
  type LevelledMatching,
  type Proposals,
  proposeOnLevels,
  type Side,
} from './proposals.js';
export { matchingAfter, type RotationPoset, rotationPoset } from './rotations.js';
export { optimalStableMatching, stableMatchings, stablePairs } from './stable-matchings.js';
export { stableMatching } from './any-graph.js';
export { adaptiveLists, proposeAdaptively } from './adaptive/adaptive.js';
