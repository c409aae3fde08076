// The searches for events and lotteries, which need HiGHS. They serve popmatch, and are not public API.
export { searchLottery } from './allocation/lottery.js';
export { type Best, searchEvent } from './event/best.js';
export { searchConflict } from './event/conflict.js';
export { searchPopularEvent } from './event/popular.js';
export { searchEventRival } from './event/rival.js';
export { MOST_PAIRS } from './event/solver.js';
export type { Goal } from './event/goals.js';
