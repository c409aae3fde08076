import { InputError, type Instance, type Matching } from '@popmatch/graph-core';
import { indicesWhere } from '@popmatch/graph-core/internal/arrays';
import { quote } from '@popmatch/graph-core/text';

/** By place: how many partners it has. */
export function loadsOf({ agentCount, neighbors }: Instance, matching: Matching): Int32Array {
  const loads = new Int32Array(agentCount);
  for (const entry of matching) loads[neighbors[entry]]++;
  return loads;
}

/** The places that a matching leaves below their lower quotas. */
export function placesBelowQuota(instance: Instance, matching: Matching): Int32Array {
  const lower = instance.quotas?.lower ?? [];
  const loads = loadsOf(instance, matching);
  return indicesWhere(lower.length, (place) => loads[place] < lower[place]);
}

/** The vote is defined only among matchings that meet the quotas. */
export function requireFeasible(instance: Instance, matching: Matching): void {
  if (!instance.quotas) return;
  const loads = loadsOf(instance, matching);
  for (const { name, members, capacity = Infinity } of instance.quotas.pools) {
    const excess = members.reduce((sum, place) => sum + loads[place], -capacity);
    if (excess <= 0) continue;
    const problem = `The pool ${quote(name)} is ${excess} above its capacity.`;
    throw new InputError('INVALID_MATCHING', problem, 'Remove a pair, or raise the capacity.');
  }
  const [place] = placesBelowQuota(instance, matching);
  if (place === undefined) return;
  const missing = instance.quotas.lower[place] - loads[place];
  throw new InputError(
    'INVALID_MATCHING',
    `${quote(instance.nameOf(place))} is ${missing} short of its minimum.`,
    'Give it more partners, or lower the minimum.',
  );
}
