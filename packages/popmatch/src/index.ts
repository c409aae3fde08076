export {
  type Advice,
  type BudgetOptions,
  type ByName,
  type ConstraintsObject,
  type Draw,
  type ErrorCode,
  InputError,
  type Instance,
  type InstanceObject,
  type Matching,
  type Name,
  type Objective,
  type Place,
  type PoolObject,
  type PreferenceList,
  type Preferences,
  type Progress,
  type Setting,
  spellAdvice,
  type StopReason,
  type TieBreak,
} from '@popmatch/graph-core';
export type { Crowd, Prices, Shortage } from '@popmatch/allocation';
export type { Certificate, MarginBound, MaximumCertificate, Structure } from '@popmatch/popular';
export type { PruningStep, Refutation, StandardProof } from '@popmatch/search/internal';
export type { Side, StablePartition } from '@popmatch/stable';
export type { TreeDecomposition } from '@popmatch/treewidth';
export type { AgentAnalysis, Analysis, AnalyzeOptions, Prospect } from './analyze/analysis.js';
export { analyze } from './analyze/analyze.js';
export type { Answer } from './answer.js';
export { check, checkBySearch, type CheckOptions } from './check/check.js';
export type { CheckResult } from './check/check-result.js';
export { type Ballot, compare, type Comparison, type Vote } from './compare.js';
export { explain, explainAll, type ExplainOptions } from './explain/explain.js';
export type { Explanation, MissedChoice, Reason } from './explain/explanation.js';
export type { Finding } from './finding.js';
export type { AgentName } from './input/agents.js';
export type { EventOptions } from './input/event-options.js';
export type { Conflict } from './proof/proof.js';
export type { InTurnObject } from './proof/parts/in-turn.js';
export type { LotteryObject, LotteryPricesObject } from './proof/parts/lottery.js';
export type { Lottery, LotteryProof } from '@popmatch/allocation/internal';
export type { WorstOff } from './result/event.js';
export { type InstanceInput, toInstance } from './input/instance.js';
export type { InputOptions, LotteryOptions, ReadingOptions } from './input/options.js';
export type { MatchingInput, NamedPairs, PairsInput } from './input/pairs.js';
export { type Kind, KINDS } from './kinds/names.js';
export { type Count, count, list } from './list.js';
export type { CertificateObject } from './proof/parts/certificate.js';
export type { CrowdObject } from './proof/parts/crowd.js';
export type { MarginBoundObject } from './proof/parts/margin-bound.js';
export type { MaximumCertificateObject } from './proof/parts/maximum.js';
export type { MaximumPricesObject } from './proof/parts/maximum-prices.js';
export type { OptimumObject } from './proof/parts/optimum.js';
export type { ShortageObject } from './proof/parts/shortage.js';
export type { StablePartitionObject } from './proof/parts/stable-partition.js';
export type { Optimum, Proof } from './proof/proof.js';
export {
  type GoalOptions,
  MEASURES,
  type Method,
  type MethodOptions,
  METHODS,
  type Wish,
} from './question.js';
export { type ReportedAnswer, reportOptionsOf } from './report-options.js';
export type { LeastRankProfile, Profile } from './result/figures.js';
export type { Move, Moves } from './result/moves.js';
export type { AgentsByGroup, Pair, ValuesByGroup } from './result/names.js';
export type { PlacesObject, PricesObject } from './result/nodes.js';
export type { Reading } from './result/reading.js';
export type { FoundResult, ProofObject, Result, SolveResult } from './result/result.js';
export { toResult } from './result/to-result.js';
export { type ListOptions, solve, solveInstance, type SolveOptions } from './solve.js';
export { summarize, type Summary } from './summary.js';
export { exportProof } from './verify/export-proof.js';
export { type Verification, verify, type VerifyOptions } from './verify/verify.js';
export type { MirroredVote } from './vote/mirrored.js';
export { wordsOf } from './words/answer.js';
export type { Words } from './words/words.js';
