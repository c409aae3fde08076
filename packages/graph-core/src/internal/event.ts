// The rules of events, for the other popmatch packages. It is not public API.
export {
  type Claimants,
  type FlowInstance,
  flowInstanceOf,
  relinked,
  withEvenLoads,
} from '../event/flow-instance.js';
export {
  barsOf,
  EVENT_RULES,
  eventWords,
  hardRulesOf,
  readEvent,
  RULE_NAMES,
  ruleSizes,
  rulesIn,
  writeEvent,
} from '../event/record.js';
export { listsFrom, tiersAt } from '../event/lists.js';
export { admitsAnyone, admittedBy, HOW_TO_ADMIT } from '../event/open-to.js';
export { type Program, programOf } from '../event/program.js';
export { closableIn } from '../event/rules/may-close.js';
export { turnsIn } from '../event/rules/priorities.js';
export { gathered, range, type Scene, sceneOf } from '../event/scene.js';
export { sessionName, withSessions } from '../event/sessions.js';
export type { Demand, Obstacle, Row } from '../event/spec.js';
export { withEntries } from '../event/narrow.js';
export { readTraits, traitKey, traitNames, traitValues } from '../event/traits.js';
export { hasSeveralPlaces } from '../model/instance.js';
export { closedIn, type Schedule, scheduleOf } from '../event/timetable.js';
export { pairsByKey } from '../model/rules.js';
