// For the other popmatch packages. Nothing here is public API, and any release may change it.
export { withOnlyMinimums, withSeatsFilled } from './envy-free.js';
export { pairsOfPartition } from './irving.js';
export { PLAIN_MARKET, requireSides } from './sides.js';
export { rotationsBelow } from './rotations.js';
export { fixedPairs, type Lattice, latticeOf, pairUses, Use } from './lattice/lattice.js';
export { latticeMatchings } from './lattice/list.js';
export { latticeOptimum } from './lattice/optimum.js';
export { adaptiveSteps } from './adaptive/adaptive.js';
export { optimalStableSteps, stableLattice } from './stable-matchings.js';
