// The search for events, which needs HiGHS. It serves popmatch, and is not public API.
export { type Best, searchEvent } from './event/best.js';
export { searchConflict } from './event/conflict.js';
export { searchPopularEvent } from './event/popular.js';
export { searchEventRival } from './event/rival.js';
export { MOST_PAIRS } from './event/solver.js';
export type { Goal } from './event/goals.js';
