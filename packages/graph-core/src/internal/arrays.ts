// Typed arrays and seeded random numbers, for the other popmatch packages. It is not public API.
export { gather, indicesWhere, keepFetched, nonzeroIndices, sortDistinct } from '../indices.js';
export { IntList } from '../int-list.js';
export { permutation, type Random, seededRandom } from '../random.js';
