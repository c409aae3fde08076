export { fold as foldName } from './names/fold.js';
export { readText } from './read-text.js';
export { readJson } from './json/read-json.js';
export { FILE_LIMITS, requireFileSize } from './limits.js';
export {
  type ColumnOptions,
  INPUT_FORMATS,
  type InputFormat,
  OUTPUT_FORMATS,
  type OutputFormat,
  type ReadOptions,
  type Source,
} from './options.js';
export { readMatching, readNamedPairs } from './read-matching.js';
export { readPreferences, type ReadResult, type Remark } from './read-preferences.js';
export { type AssignmentOptions, writeAssignment } from './write-assignment.js';
export type { Container } from './tables/write-table.js';
export { writePreferences, type WriteResult } from './write-preferences.js';
