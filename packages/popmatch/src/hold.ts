// Holding: as many earlier pairs stay as the rules allow, and only the seats that are left go by the kind.
// Unlike pins, it does not bind the rivals. So the answer's margin is against all that obey the rules.
import {
  constrain,
  keepLightest,
  layoutOf,
  Network,
  verifyEvent,
} from '@popmatch/allocation/internal';
import { type Instance, type Matching, namedPairs } from '@popmatch/graph-core';
import { sceneOf } from '@popmatch/graph-core/internal/event';
import { unsupported } from '@popmatch/graph-core/internal/model';
import { runWithin, type Steps, Stopped } from '@popmatch/graph-core/internal/steps';
import type { Answer } from './answer.js';
import { type Finding, unlessStopped } from './finding.js';
import { originOf, toInstance } from './input/instance.js';
import { toMatching } from './input/pairs.js';
import { keepablePairs, keepsAll, type Previous, seatedPairs } from './input/previous.js';
import { keeping } from './methods/event-goals.js';
import { withMargin } from './methods/margin.js';
import { has } from './needs.js';
import { answerFault, requireVerified } from './proof/verify-answer.js';
import type { Question } from './question.js';
import { pairsOf } from './result/names.js';
import { describeConstraints } from './result/reading.js';
import { strictListsFor } from './ties/strict.js';

const METHOD = 'hold';

/**
 * A matching with the most earlier pairs that fit the seats and leave room for the minimums. Where some must go, those
 * of `wished` stay first. Undefined if no matching obeys the rules.
 */
function* holdingSteps(
  instance: Instance,
  previous: Previous,
  wished: Matching = new Int32Array(),
): Steps<Matching | undefined> {
  if (instance.groups.length === 1) return seatedPairs(instance, previous);
  const [earlier, first] = [new Set(keepablePairs(instance, previous)), new Set(wished)];
  const network = new Network(layoutOf(instance));
  constrain(network);
  if (!(yield* network.balance())) return undefined;
  for (const isWanted of [() => true, (entry: number) => first.has(entry)])
    yield* keepLightest(network, {
      of: (entry) => (earlier.has(entry) && isWanted(entry) ? -1n : 0n),
      toValue: Number,
    });
  return network.matching();
}

/** The same in an event, where the flows' answer may break a rule. */
async function holdingIn(
  question: Question & { readonly previous: Previous },
  wished?: Matching,
): Promise<Matching | undefined> {
  const { instance, previous, overtime: budget } = question;
  const ideal = await runWithin(
    budget,
    'Holding the earlier pairs',
    holdingSteps(instance, previous, wished),
  );
  if (!ideal || !has(instance, 'hard-rules') || verifyEvent(instance, ideal) === null) return ideal;
  const [earlier, first] = [keepablePairs(instance, previous), new Set(wished)];
  const goals = [earlier, earlier.filter((pair) => first.has(pair))].map((pairs) =>
    keeping(sceneOf(instance), pairs),
  );
  const { searchEvent } = await import('@popmatch/search/internal-events');
  const found = await searchEvent(instance, { goals, ideal, budget });
  if (found.status === 'unknown') throw new Stopped(found.reason, found.message);
  return found.status === 'found' ? found.matching : undefined;
}

/** The instance that is left once the held pairs have taken their seats. */
function restOf(instance: Instance, held: Matching): Instance {
  const { preferences, ties } = originOf(instance) ?? {};
  if (!preferences)
    throw unsupported([], 'holding on an instance from buildInstance', 'Build it with toInstance.');
  const rules = { ties, pin: namedPairs(instance, held), ...describeConstraints(instance) };
  return toInstance({ ...preferences, constraints: undefined }, rules);
}

async function heldFinding(
  question: Question & { readonly previous: Previous },
  free: Answer,
  answerOn: (rest: Instance) => Promise<Answer>,
): Promise<Finding | undefined> {
  const { instance, previous } = question;
  const [holding, earlier] = [
    await holdingIn(question, free.matching),
    new Set(keepablePairs(instance, previous)),
  ];
  const held = holding?.filter((pair) => earlier.has(pair));
  const taken = new Set(free.matching);
  if (!holding || !held || (free.matching && held.every((pair) => taken.has(pair))))
    return undefined;
  const rest = restOf(instance, held);
  const { status, matching, reason, message, stopped } = await answerOn(rest);
  if (!matching) {
    const none = 'With the earlier pairs held, the seats that are left have no such answer.';
    return { status, method: METHOD, held, reason, message: status === 'none' ? none : message };
  }
  const filled = toMatching(instance, pairsOf(rest, matching));
  // A pin lifts the rule of a current place, and holding does not.
  const whole =
    instance.event?.current && verifyEvent(instance, filled) !== null ? holding : filled;
  return withMargin(question, {
    status,
    method: METHOD,
    matching: whole,
    held,
    reason,
    message,
    stopped,
  });
}

/**
 * `free` is the kind's own answer with the fewest moves. If that keeps all that can be kept, holding
 * costs nothing, and it stands with its whole proof.
 */
export async function heldAnswer(
  question: Question,
  free: Answer,
  answerOn: (rest: Instance) => Promise<Answer>,
): Promise<Answer> {
  const { instance, previous, proposers } = question;
  if (!previous || (free.matching && keepsAll(instance, previous, free.matching))) return free;
  const finding = await unlessStopped(METHOD, () =>
    heldFinding({ ...question, previous }, free, answerOn),
  );
  if (!finding) return free;
  const { seed, draw } = free;
  const answer: Answer = { proof: {}, ...finding, kind: 'near-popular', proposers, seed, draw };
  const lists = strictListsFor(instance, answer.matching);
  const held = answer.held && lists.toStrict(answer.held);
  requireVerified(answerFault(lists.instance, { ...lists.there(answer), held }));
  return answer;
}
