// For the exact search and for explanations. Nothing here is public API, and any release may change it.
export { constrain, keepLargest, keepLightest, keepListed } from './aims.js';
export { keepEven } from './even.js';
export { eachFlow, eachPopular } from './listing.js';
export { obstacleToTrading, tradingCycles } from './trading.js';
export { verifyTrades } from './verifier/trading.js';
export { Activity } from './event/activity.js';
export { greedyAllocation } from './event/greedy.js';
export { type IsNeutral, spreadLuck } from './event/luck.js';
export { electInEvent, EMPTY, votesByPeriod } from './event/seat-vote.js';
export { type FoundRival, rivalByTrial } from './event/small-rival.js';
export { keepGenerous, keepRankMaximal, worstRankIn } from './optimal.js';
export { keepInTurn } from './turns.js';
export { verifyEvent } from './verifier/event.js';
export { verifyGenerous, verifyInTurn } from './verifier/optimum.js';
export { admit, firstTierPrices, writeExposures } from './prices.js';
export { analysisOf, type Survey, surveySteps, widenSurvey } from './analysis.js';
export { flowOf, type Layout, layoutOf, matchingOf } from './flow/layout.js';
export { Network } from './flow/network.js';
export { NearSearch } from './near-popular.js';
export { attempt, requireOneSided } from './outcomes.js';
export { rivalSteps } from './rival.js';
export { drawAgain } from './lottery/draw.js';
export type { Game } from './lottery/game.js';
export {
  type DrawnLottery,
  drawnLottery,
  lotterySetting,
  type LotterySetting,
} from './lottery/lottery.js';
export type { Lottery, LotteryProof } from './proofs.js';
export { verifyLottery, verifyOdds } from './verifier/lottery.js';
