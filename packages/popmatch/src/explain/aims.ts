// What really kept someone from a choice. A method narrows the allocations aim by aim, and lots are drawn
// among those that are left. So the cause is the first aim after which no allocation has that pair.
import type { Prices } from '@popmatch/allocation';
import {
  admit,
  constrain,
  firstTierPrices,
  flowOf,
  keepEven,
  keepInTurn,
  keepLargest,
  keepLightest,
  keepListed,
  layoutOf,
  Network,
  writeExposures,
} from '@popmatch/allocation/internal';
import { type Instance, type Matching, type Objective, weightsOf } from '@popmatch/graph-core';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { strongComponents } from '@popmatch/graph-core/internal/graphs';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import type { Answer } from '../answer.js';
import { keptPairs, type Previous } from '../input/previous.js';
import { has } from '../needs.js';
import type { Reason } from './explanation.js';

/** One step by which a method narrows the allocations. */
export type Aim = {
  /** Leaves the network with the flows that meet it. */
  readonly keep: (network: Network, matching: Matching) => Steps<unknown> | undefined;
  /** What those flows have in common, as it follows "an allocation that". Absent for a rule. */
  readonly kept?: string;
  /** The reason of a choice that it rules out, where that says more than the facts do. */
  readonly reason?: Reason;
} & (
  | { /** What any other would do, as it follows "it would". */ readonly loss: string }
  | {
      /** The whole sentence, for some choices such as "X or Y". */ readonly said: (
        where: string,
      ) => string;
    }
);

/** An answer, with the aims that its question added to those of its kind. Each list has one or none. */
export interface Goals {
  readonly instance: Instance;
  readonly answer: Answer;
  readonly objective: readonly Aim[];
  readonly moves: readonly Aim[];
}

/** What every allocation obeys. A choice that the seats alone rule out needs no more than its facts. */
const RULES: Aim[] = [
  { keep: ({ lower }) => void lower.fill(0), said: () => '' },
  {
    keep: (network) => void network.open(),
    reason: 'minimum',
    said: (where) => `No allocation that meets the minimums has room for you at ${where}.`,
  },
  {
    keep: (network) => void constrain(network),
    reason: 'constraint',
    said: (where) => `The organisers set conditions that leave no room for you at ${where}.`,
  },
];

const SIZE = { loss: 'place fewer people', kept: 'places as many' };

export const MOST_PLACED: Aim = { ...SIZE, keep: keepLargest };

/** For the kinds that place many, though not the most that can be. */
const AS_MANY_PLACED: Aim = {
  ...SIZE,
  keep(network, { length }) {
    network.restrict(network.layout.unplaced, 0, network.layout.seats - length);
    return undefined;
  },
};

export const TOTAL_RANK: Aim = {
  keep: (network) => keepLightest(network),
  loss: "raise the sum of everyone's ranks",
  kept: 'has the same sum of ranks',
};

export const LISTED: Aim = {
  keep: keepListed,
  loss: 'give more seats to people who did not list them',
};

/** The last aim of every kind, if there are priorities. */
export const BY_PRIORITY: Aim = {
  keep: (network) => keepInTurn(network),
  reason: 'priority',
  said: (where) =>
    `An equally good allocation would give you ${where}, but it would serve the priorities worse.`,
};

export const EVEN_LOADS: Aim = {
  keep: keepEven,
  said: (where) =>
    `An equally good allocation would give you ${where}, but its loads would be less equal.`,
};

export function objectiveAim(instance: Instance, objective: Objective): Aim {
  const { measure, sense } = objective;
  const total = measure === 'size' ? 'number placed' : `total ${measure}`;
  return {
    keep: (network) => keepLightest(network, weightsOf(instance, objective)),
    loss: `${sense === 'minimize' ? 'raise' : 'lower'} the ${total}, which the organisers chose to go by`,
    kept: `has the same ${total}`,
  };
}

export function movesAim(instance: Instance, previous: Previous): Aim {
  return {
    keep: (network) => keepLightest(network, keptPairs(instance, previous)),
    loss: 'undo more of the earlier pairs',
    kept: 'keeps as many of the earlier pairs',
  };
}

/** The root of the tree of places has the price 0. */
const withRoot = (prices: Prices): Float64Array => Float64Array.from([...Array.from(prices), 0]);

function harmOf({ tieBreak }: Instance): string {
  const harm = 'leave at least as many people worse off as better off';
  if (!tieBreak || tieBreak.method === 'keep') return harm;
  const chooser = tieBreak.method === 'order' ? 'the order of the input' : 'a lottery';
  return `${harm}, if places that someone ranked the same count as ${chooser} ordered them`;
}

/** Without minimums one set of prices proves every popular allocation. With them, the answer's own prove some. */
function votes(instance: Instance, own: Prices): Aim {
  const flow = flowInstanceOf(instance);
  const hasMinimums = has(flow, 'lower-quotas') || flow.claimants?.needsPlace.includes(1);
  return {
    *keep(network) {
      admit(network, hasMinimums ? withRoot(own) : (yield* firstTierPrices(network)).prices);
      constrain(network);
    },
    said: (where) => `Any way of making room for you at ${where} would ${harmOf(instance)}.`,
    kept: 'also loses no vote',
  };
}

export function votesAmongLargest(instance: Instance, prices: Prices): Aim {
  return {
    keep(network, { length }) {
      const { most, unplaced, people } = network.layout;
      admit(network, withRoot(prices), most.with(unplaced, people - length));
      constrain(network);
      return undefined;
    },
    said: (where) =>
      `Any way of making room for you at ${where} would place fewer people, or ${harmOf(instance)}.`,
    kept: 'places as many and loses no vote among those',
  };
}

/** The flows whose margin these prices bound the lowest. */
export function smallMargin(prices: Prices): Aim {
  return {
    *keep(network) {
      writeExposures(network.layout, withRoot(prices), network.cost);
      yield* network.minimize();
      network.keepCheapest();
    },
    said: (where) =>
      `Of the allocations that place the most, one was chosen that loses a vote by little, and it has no room for you at ${where}.`,
    kept: 'places as many and loses a vote by no more',
  };
}

/** Where both sides rank, the votes are no flow, and only the size can be held against a pair. */
export function popularAims({ instance, answer, objective, moves }: Goals): Aim[] {
  const { prices } = answer.proof;
  if (!prices) return objective.length > 0 ? [] : [AS_MANY_PLACED];
  const goals =
    objective.length > 0 ? [...objective, ...moves, MOST_PLACED] : [MOST_PLACED, ...moves];
  return [votes(instance, prices), ...goals, LISTED, TOTAL_RANK];
}

/** Why a pair is not in the matching. */
export interface Cause {
  readonly reason?: Reason;
  readonly said: (where: string) => string;
}

function causeOf(aim: Aim, earlier: readonly Aim[]): Cause {
  if ('said' in aim) return aim;
  const kept = earlier.findLast((each) => each.kept)?.kept;
  return {
    said: (where) =>
      kept
        ? `An allocation that ${kept} could give you ${where}, but it would ${aim.loss}.`
        : `Any way of making room for you at ${where} would ${aim.loss}.`,
  };
}

/**
 * By entry of the first group: the cause, which is `last` if every aim leaves the pair possible. If the
 * matching itself misses an aim, as after a stop, the causes from there on are not known.
 */
export function causesOf(
  instance: Instance,
  matching: Matching,
  ownAims: readonly Aim[],
  last?: Cause,
): (entry: number) => Cause | undefined {
  const aims = [...RULES, ...ownAims];
  const network = new Network(layoutOf(instance));
  const { layout, lower, upper, head, tail } = network;
  const own = flowOf(layout, matching);
  const ruledOutBy = new Int8Array(instance.twin.length).fill(-1);
  let met = 0;
  for (const { keep } of aims) {
    const steps = keep(network, matching);
    if (steps) runToEnd(steps);
    if (own.some((flow, arc) => flow < lower[arc] || flow > upper[arc])) break;
    network.flow.set(own);
    // A pair can join the matching exactly if flow can go round through its arc.
    const component = strongComponents(network.residual('forward'));
    layout.entry.forEach((entry, arc) => {
      const isOut = upper[arc] === 0 || component[head[arc]] !== component[tail[arc]];
      if (entry >= 0 && isOut && ruledOutBy[entry] < 0) ruledOutBy[entry] = met;
    });
    met++;
  }
  const causes = aims.map((aim, at) => causeOf(aim, aims.slice(0, at)));
  return (entry) => causes[ruledOutBy[entry]] ?? (met === aims.length ? last : undefined);
}
