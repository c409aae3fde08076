export { type Advice, type Setting, spellAdvice } from './advice.js';
export { type ErrorCode, InputError, type Place, type Problem } from './errors.js';
export { generate, type GenerateOptions, MODELS } from './generators/generate.js';
export type { OneSidedOptions } from './generators/one-sided.js';
export type { Components, Graph } from './graph/graph.js';
export { maximumMatching } from './graph/maximum-matching.js';
export { type EdgeLabels, edgeLabels, withoutRejectedPairs } from './matching/labels.js';
export {
  type Matching,
  matchingFromEntries,
  matchingFromPairs,
  meetsConstraints,
  namedPairs,
} from './matching/matching.js';
export { type Election, holdElection } from './matching/votes.js';
export { buildInstance } from './model/build-instance.js';
export type { OneWayLoss } from './model/dropped.js';
export { type PartnersFirst, partnersFirst } from './model/partners-first.js';
export { unlistedLast } from './model/unlisted-last.js';
export { withConstraints } from './model/constraints.js';
export { preferencesFromDictionaries } from './model/from-dictionaries.js';
export { type Matrices, type MatrixGroup, preferencesFromMatrices } from './model/from-matrices.js';
export { constraintsFromObject, preferencesFromObject } from './model/from-object.js';
export {
  type Constraints,
  type Draw,
  type Instance,
  ownerOf,
  rankOf,
  type Supervision,
  type TieBreak,
} from './model/instance.js';
export type {
  ByName,
  ConstraintsObject,
  InstanceObject,
  Name,
  PeriodObject,
  PoolObject,
  PreferenceList,
} from './model/instance-object.js';
export { LIMITS } from './model/limits.js';
export { NameIndex } from './model/names.js';
export {
  type Contacts,
  type Group,
  groupOf,
  type Pool,
  type Preferences,
  type Roster,
  type StatedConstraints,
  type StatedCosts,
  type Unlisted,
} from './model/preferences.js';
export type { Quotas } from './model/quotas.js';
export type { Pin, Rules } from './model/rules.js';
export { withVoters } from './model/voters.js';
export { Budget, type BudgetOptions, type Progress } from './solving/budget.js';
export type { Outcome, StopReason, Unknown } from './solving/outcome.js';
export { type Objective, totalWeight, type Weights, weightsOf } from './solving/weights.js';
export * from './deprecated.js';
export type { Current, EventRules, Mix, NamedTiers, Period, Timetable } from './event/values.js';
export type { EventObject } from './model/instance-object.js';
