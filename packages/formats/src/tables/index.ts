// What is loaded when a run has a table to read.
export { loadInputs } from './inputs.js';
export { readMatchingTable } from './matching-table.js';
export { planOf } from './plan.js';
export { accountForRest, placeNames, readListTables, withSideTables } from './read-tables.js';
export { tableOf, tablesOf } from './table.js';
