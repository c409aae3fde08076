export * from './allocations.js';
export * from './arbitraries.js';
export * from './formulas.js';
export * from './instances.js';
export * from './oracle.js';
export * from './opposed.js';
export * from './supervised.js';
export * from './events.js';
