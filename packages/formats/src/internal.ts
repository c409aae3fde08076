// For popmatch's own front ends. Nothing here is public API, and any release may change it.
export {
  damagedProject,
  isProject,
  type Project,
  type ProjectFile,
  readingOfProject,
  readProject,
  writeProject,
} from './project.js';
export { writeRows } from './write-rows.js';
export { fold as foldName } from './names/fold.js';
export { readText } from './read-text.js';
export { readJson } from './json/read-json.js';
export { requireFileSize } from './limits.js';
