// For the exact search and for explanations. Nothing here is public API, and any release may change it.
export { constrain, keepLargest, keepLightest, keepListed } from './aims.js';
export { keepRankMaximal } from './optimal.js';
export { admit, firstTierPrices, writeExposures } from './prices.js';
export { analysisOf, type Survey, surveySteps, widenSurvey } from './analysis.js';
export { flowOf, type Layout, layoutOf, matchingOf } from './flow/layout.js';
export { Network } from './flow/network.js';
export { NearSearch } from './near-popular.js';
export { attempt, requireOneSided } from './outcomes.js';
export { rivalSteps } from './rival.js';
