export { searchAllocationAnalysis } from './allocation/analysis.js';
export { searchLeastMargin } from './allocation/least-margin.js';
export { searchPopularAllocation } from './allocation/popular.js';
export { exportModel, type ExportOptions } from './export.js';
export {
  type LeastMargin,
  type LeastMarginOptions,
  searchLeastRoommatesMargin,
} from './margin/least-margin.js';
export type { SearchKind } from './model/model.js';
export { refute } from './refute.js';
export { type ListEnd, search, searchAll, type SearchOptions } from './search.js';
export type { PruningStep, Refutation, Statement } from './verifier/statement.js';
