// Searches, flows and matchings on plain graphs, for the other popmatch packages. It is not public API.
export { minimumClosure } from '../graph/closure.js';
export { type EdmondsResult, edmondsSearch, Reach } from '../graph/edmonds.js';
export { MaximumFlow } from '../graph/maximum-flow.js';
export { bipartition, connectedComponents, graphFromArcs } from '../graph/graph.js';
export { bipartiteMaximum, type BipartiteMaximum } from '../graph/maximum-matching.js';
export { strongComponents } from '../graph/strong-components.js';
export {
  type HeaviestMatching,
  heaviestMatching,
  type WeightedEdges,
} from '../graph/weighted-matching.js';
