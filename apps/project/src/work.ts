// Reading, solving and writing, for the app's worker and the command.
export { letterTable } from './work/downloads.js';
export { preferencesOf } from './work/preferences.js';
export { readProject } from './work/read-project.js';
export { basisOf, settle, verifyProject } from './work/settle.js';
export { tasksWith } from './work/tasks.js';
