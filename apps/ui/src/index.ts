export * from './controls.js';
export { type Ending, Engine } from './engine.js';
export { roleOfFile, save, withSeatsSecond } from './files.js';
export type { Fault } from './messages.js';
export { placeWords } from './place.js';
