// Numbers and users' names in sentences, as every popmatch message writes them.
export { printable, quote } from './errors.js';
export { counted, figure, nameList } from './words.js';
