// Minimums and pools. Pools are disjoint or nested, so with their places they form a forest.
import { InputError, quote } from '../errors.js';
import type { Pool, Preferences } from './preferences.js';

/** The limits on the loads of places, beyond their capacities. */
export interface Quotas {
  /** By agent: the fewest partners that it must get. */
  readonly lower: Int32Array;
  /** In the order in which they were stated. */
  readonly pools: readonly Pool[];
  /** By agent: the smallest pool that holds it, or -1. */
  readonly poolOf: Int32Array;
  /** By pool: the smallest other pool that holds it, or -1. Of two equal pools, the first holds the second. */
  readonly parentOf: Int32Array;
}

function requireValidMinimums(preferences: Preferences, capacities: Int32Array): void {
  const { lowerQuotas, groups, nameOf, placeOf, placeOfQuota = placeOf } = preferences;
  lowerQuotas?.forEach((least, agent) => {
    const refuse = (problem: string, mend: string): never => {
      const has = `${quote(nameOf(agent))} has a minimum of ${least}`;
      throw new InputError('INVALID_CAPACITY', `${has}, ${problem}`, mend, placeOfQuota?.(agent));
    };
    if (least > 0 && agent < groups[0].end) {
      refuse('but only places can have one.', 'Remove it, or make its group the second of two.');
    }
    if (least > capacities[agent]) {
      refuse(`above its capacity of ${capacities[agent]}.`, 'Lower the minimum, or add seats.');
    }
  });
}

function requireValidPool({ groups, nameOf }: Preferences, pool: Pool): void {
  const { name, members, capacity = Infinity, lowerQuota = 0, place } = pool;
  const stranger = members.find((agent) => agent < groups[0].end);
  if (stranger !== undefined) {
    const problem = `The pool ${quote(name)} holds ${quote(nameOf(stranger))}, which is not a place.`;
    const mend = 'Put only agents of the second of two groups in a pool.';
    throw new InputError('INVALID_INSTANCE', problem, mend, place);
  }
  if (lowerQuota > capacity) {
    const problem = `The pool ${quote(name)} has a minimum of ${lowerQuota}, above its capacity of ${capacity}.`;
    throw new InputError('INVALID_CAPACITY', problem, 'Lower the minimum, or add seats.', place);
  }
}

function overlapError({ nameOf }: Preferences, pool: Pool, others: Pool[]): InputError {
  const holds = (other: Pool): number[] => {
    const members = new Set(other.members);
    return pool.members.filter((agent) => members.has(agent));
  };
  const other = others.find((each) => holds(each).length < pool.members.length) ?? others[0];
  return new InputError(
    'INVALID_INSTANCE',
    `The pools ${quote(pool.name)} and ${quote(other.name)} share ${quote(nameOf(holds(other)[0]))}, but neither holds the other.`,
    'Put each place in one pool, or make one pool a part of the other.',
    pool.place,
  );
}

/** Checks the minimums and pools, and finds how the pools nest. Undefined if there are none. */
export function quotasOf(preferences: Preferences, capacities: Int32Array): Quotas | undefined {
  const { agentCount, lowerQuotas } = preferences;
  const pools = (preferences.pools ?? []).map((pool) => ({
    ...pool,
    members: [...new Set(pool.members)],
  }));
  if (pools.length === 0 && !lowerQuotas?.some((least) => least > 0)) return undefined;
  requireValidMinimums(preferences, capacities);
  const poolOf = new Int32Array(agentCount).fill(-1);
  const parentOf = new Int32Array(pools.length).fill(-1);
  // Larger pools go first, so all members of a nested pool then lie in one and the same pool.
  const order = [...pools.keys()].sort((a, b) => pools[b].members.length - pools[a].members.length);
  for (const at of order) {
    requireValidPool(preferences, pools[at]);
    const around = [...new Set(pools[at].members.map((agent) => poolOf[agent]))];
    if (around.length > 1) {
      const others = around.filter((pool) => pool >= 0).map((pool) => pools[pool]);
      throw overlapError(preferences, pools[at], others);
    }
    parentOf[at] = around[0] ?? -1;
    for (const agent of pools[at].members) poolOf[agent] = at;
  }
  return { lower: lowerQuotas ?? new Int32Array(agentCount), pools, poolOf, parentOf };
}
