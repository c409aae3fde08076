// Long work that can be paused and stopped, for the other popmatch packages. It is not public API.
export {
  eachWithin,
  pause,
  runToEnd,
  runWithin,
  type Steps,
  Stopped,
  stoppedBy,
  throwIfStopped,
} from '../solving/steps.js';
export { overtimeOf } from '../solving/budget.js';
