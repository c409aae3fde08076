// For popmatch's own front ends. Nothing here is public API, and any release may change it.
export { readingSchema, requireValidReading } from './reading/schema.js';
export { ROLES } from './roles/index.js';
export { writeRows } from './write-rows.js';
export { fold as foldName } from './names/fold.js';
export { readText } from './read-text.js';
export { readJson } from './json/read-json.js';
export { requireFileSize } from './limits.js';
export { readingThen } from './version-1.js';
