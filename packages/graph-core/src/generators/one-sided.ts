// Random instances in which people rank places, and places have only quotas.
import { InputError } from '../errors.js';
import { requireWithinLimits } from '../model/limits.js';
import type { Pool, Preferences } from '../model/preferences.js';
import type { Random } from '../random.js';
import { skewedLists } from './skewed-lists.js';

/** The options that only the model `one-sided` takes. */
export interface OneSidedOptions {
  /** `one-sided`: the k-th place is drawn with weight 1 / k^skew. From 0, the default, to 10. */
  readonly skew?: number;
  /** `one-sided`: the lower quota of each place. */
  readonly minimum?: number;
  /** `one-sided`: the places are dealt in turn into pools of at most this many. */
  readonly poolSize?: number;
  /** `one-sided`: the seats of each pool. It goes with `poolSize`. */
  readonly poolCapacity?: number;
}

export const ONE_SIDED_COUNTS = ['minimum', 'poolSize', 'poolCapacity'] as const;

interface Sizes {
  readonly agents: number;
  readonly receivers?: number;
  readonly capacity?: number;
  readonly listLength?: number;
}

function requireConsistent(options: OneSidedOptions & Sizes): void {
  const { minimum = 0, capacity = 1, poolSize, poolCapacity } = options;
  if (minimum > capacity) {
    const problem = `The minimum of ${minimum} is above the capacity of ${capacity}.`;
    throw new InputError('INVALID_OPTION', problem, 'Lower the minimum, or add seats.');
  }
  if ((poolSize === undefined) !== (poolCapacity === undefined)) {
    const problem = 'Pools need both a size and a capacity.';
    throw new InputError('INVALID_OPTION', problem, 'Give both, or neither.');
  }
}

/** Dealing in turn gives each pool both sought-after places and others. */
function dealPools(start: number, end: number, size: number, capacity?: number): Pool[] {
  const count = Math.ceil((end - start) / size);
  return Array.from({ length: count }, (_, pool) => {
    const members: number[] = [];
    for (let place = start + pool; place < end; place += count) members.push(place);
    return { name: `pool${pool + 1}`, members, capacity };
  });
}

export function oneSided(options: OneSidedOptions & Sizes, random: Random): Preferences {
  const { agents, receivers = agents, capacity = 1, skew = 0, minimum, poolSize } = options;
  const length = Math.min(receivers, options.listLength ?? receivers);
  const agentCount = agents + receivers;
  requireConsistent(options);
  requireWithinLimits(agentCount, 2 * agents * length);
  return {
    agentCount,
    groups: [
      { name: 'people', start: 0, end: agents },
      { name: 'places', start: agents, end: agentCount },
    ],
    nameOf: (agent) => (agent < agents ? `a${agent + 1}` : `b${agent - agents + 1}`),
    offsets: new Int32Array(agentCount + 1).map((_, agent) => Math.min(agent, agents) * length),
    choices: skewedLists(agents, receivers, length, skew, random).map((place) => agents + place),
    capacities:
      capacity === 1 ? undefined : new Int32Array(agentCount).fill(1).fill(capacity, agents),
    places: 'accept-all',
    lowerQuotas: minimum ? new Int32Array(agentCount).fill(minimum, agents) : undefined,
    pools: poolSize ? dealPools(agents, agentCount, poolSize, options.poolCapacity) : undefined,
  };
}
