export { inspect } from './inspect.js';
export type {
  Finding,
  GroupView,
  InspectOptions,
  Inspection,
  PlaceView,
  PoolView,
  TableView,
} from './inspection.js';
export { FILE_LIMITS } from './limits.js';
export {
  type BaseSettings,
  type CellEdit,
  type ColumnOptions,
  type Correction,
  INPUT_FORMATS,
  type InputFormat,
  OUTPUT_FORMATS,
  type OutputFormat,
  type Remark,
  type Shape,
  type Source,
  type StatedQuota,
  type TableName,
} from './options.js';
export type { ColumnReading, Holding, Reading, TableReading } from './reading/reading.js';
export type { Role } from './roles/index.js';
export {
  COLUMN_ROLES,
  type ColumnRole,
  type Fix,
  type ReadOptions,
  type ReadSettings,
  type StatedRole,
  withFix,
} from './settings.js';
export { readMatching, readNamedPairs } from './read-matching.js';
export { readPreferences, type ReadResult } from './read-preferences.js';
export { type AssignmentOptions, writeAssignment } from './write-assignment.js';
export type { Container } from './tables/write-table.js';
export { writePreferences, type WriteResult } from './write-preferences.js';
export * from './deprecated.js';
