// The project and its changes. Nothing here loads a reader or a solver, so a page can hold it.
export * from './changes.js';
export * from './desk.js';
export * from './edits.js';
export * from './event-edits.js';
export * from './form.js';
export * from './merge.js';
export * from './model.js';
export * from './proposals.js';
export * from './review.js';
export * from './rows.js';
export * from './rule-words.js';
export * from './shelf.js';
export * from './tasks.js';
export * from './list-text.js';
