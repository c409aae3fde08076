// For the other popmatch packages. Nothing here is public API, and any release may change it.
export { estimateSteps } from './roles/solve.js';
