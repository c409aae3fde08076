export { decompose, type Decomposed, type DecomposeOptions } from './decomposer/decompose.js';
export { type WidthBounds, widthBounds } from './decomposer/first-bounds.js';
export { type TreeDecomposition, widthOf } from './decomposition/decomposition.js';
export { dichotomic, type DichotomicDecomposition } from './decomposition/dichotomic.js';
export { readGr, readTd, writeGr, writeTd } from './decomposition/pace.js';
export { type Label, validateDecomposition, type Violation } from './decomposition/validate.js';
export {
  estimateRolesWork,
  type RolesEstimate,
  type RolesOptions,
  solveOnRoles,
} from './roles/solve.js';
export {
  DEFAULT_MEMORY_LIMIT,
  type ProgramOptions,
  type SolveOptions,
  type Unknown,
} from './run.js';
export {
  type Count,
  countPopular,
  type ListEnd,
  listPopular,
  solveOnTippingPoints,
} from './tipping-points/solve.js';
