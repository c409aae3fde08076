// Proofs by counting that there is no allocation, or no popular one.
import type { Instance } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import type { Crowd, Shortage } from '../proofs.js';
import { popularScopeOf } from './first-tier.js';
import { type Fault, isSetBelow, treeOf } from './ledger.js';

const NOT_SETS = 'A person, place or pool is unknown, or comes twice.';

const sumOver = (nodes: readonly number[], values: Float64Array): number =>
  nodes.reduce((sum, node) => sum + values[node], 0);

/** Checks that the quotas cannot be met. */
export function verifyShortage(instance: Instance, shortage: Shortage): Fault {
  requireInstance(instance);
  if (instance.groups.length !== 2) return 'An allocation needs two groups.';
  const { offsets, neighbors, capacities, nameOf } = instance;
  const { people, places, unplaced, root, parent, least, most, downward } = treeOf(instance);
  const { needy, capped } = shortage;
  const areSets = isSetBelow(needy, unplaced) && isSetBelow(capped, unplaced);
  if (!areSets || !isSetBelow(shortage.people, people)) return NOT_SETS;
  // How often a seat counts in the needy loads less the capped ones.
  const count = new Int32Array(root + 1);
  for (const node of needy) count[node]++;
  for (const node of capped) count[node]--;
  for (const node of downward) count[node] += count[parent[node]];
  if (count.subarray(0, places).some((times) => times > 1)) return 'A place is counted twice.';
  const named = new Set(shortage.people);
  let available = sumOver(capped, most);
  for (let person = 0; person < people; person++) {
    let applications = 0;
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      if (count[neighbors[entry] - people] > 0) applications++;
    }
    if (applications > 0 !== named.has(person)) return `${nameOf(person)} is counted wrongly.`;
    available += Math.min(applications, capacities[person]);
  }
  const needed = sumOver(needy, least);
  if (needed !== shortage.needed || available !== shortage.available) return 'A total is wrong.';
  return needed > available ? null : `${needed} are needed, and ${available} are available.`;
}

/** Checks that no allocation is popular. */
export function verifyCrowd(instance: Instance, crowd: Crowd): Fault {
  requireInstance(instance);
  const scope = popularScopeOf(instance, crowd.firstChoices);
  if (typeof scope === 'string') return scope;
  const { offsets, neighbors, nameOf } = instance;
  const { people, unplaced, root, parent, most, mayHold, mayLeave } = scope;
  if (!isSetBelow(crowd.nodes, unplaced) || !isSetBelow(crowd.people, people)) return NOT_SETS;
  const isInside = new Uint8Array(root + 1);
  for (const node of crowd.nodes) isInside[node] = 1;
  for (const node of scope.downward) isInside[node] |= isInside[parent[node]];
  for (const person of crowd.people) {
    let hasWayOut = mayLeave[person] === 1;
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      hasWayOut ||= mayHold[entry] === 1 && !isInside[neighbors[entry] - people];
    }
    if (hasWayOut) return `A popular allocation need not put ${nameOf(person)} in these places.`;
  }
  if (sumOver(crowd.nodes, most) !== crowd.seats) return 'The number of seats is wrong.';
  return crowd.people.length > crowd.seats ? null : 'The places have seats for all these people.';
}
