export type { Finding } from './findings.js';
export { inspect } from './inspect.js';
export type {
  GroupView,
  InspectOptions,
  Inspection,
  PlaceView,
  PoolView,
  TableView,
} from './inspection.js';
export { FILE_LIMITS } from './limits.js';
export {
  type CellEdit,
  COLUMN_ROLES,
  type ColumnOptions,
  type ColumnRole,
  type Correction,
  type Fix,
  INPUT_FORMATS,
  type InputFormat,
  OUTPUT_FORMATS,
  type OutputFormat,
  type ReadOptions,
  type ReadSettings,
  type Remark,
  type Shape,
  type Source,
  type StatedQuota,
  type StatedRole,
  type TableName,
  withFix,
} from './options.js';
export { readMatching, readNamedPairs } from './read-matching.js';
export { readPreferences, type ReadResult } from './read-preferences.js';
export { type AssignmentOptions, writeAssignment } from './write-assignment.js';
export type { Container } from './tables/write-table.js';
export { writePreferences, type WriteResult } from './write-preferences.js';
export * from './deprecated.js';
