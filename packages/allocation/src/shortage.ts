// Why there is no flow: a cut that minimums ask more of than capacities and applicants can give.
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { type Layout, seatsOf } from './flow/layout.js';
import type { Network } from './flow/network.js';
import { AGAINST_CONSTRAINTS, type NoAllocation } from './outcomes.js';
import type { Shortage } from './proofs.js';

/** The minimum as stated, which the layout may have lowered. */
function minimumOf({ instance, people }: Layout, node: number): number {
  const { quotas, agentCount } = instance;
  const pool = people + node - agentCount;
  return (pool < 0 ? quotas?.lower[people + node] : quotas?.pools[pool]?.lowerQuota) ?? 0;
}

/** Reads the cut off a network that failed to balance. One node's reach keeps it small. */
function shortageOf(network: Network): Shortage {
  const { layout, excess } = network;
  const { root, head, first, least, most, agents, instance } = layout;
  const flooded = network.reach('forward', [excess.findIndex((amount) => amount > 0)]);
  const isShort = flooded[root]
    ? network.reach('backward', [excess.findIndex((amount) => amount < 0)])
    : flooded.map((bit) => 1 - bit);
  const nodes = [...layout.downward].sort((a, b) => a - b);
  const needy = nodes.filter((node) => isShort[node] > isShort[head[node]] && least[node] > 0);
  const capped = nodes.filter((node) => isShort[node] < isShort[head[node]]);
  const count = new Int32Array(root + 1);
  for (const node of needy) count[node] = 1;
  for (const node of capped) count[node] = -1;
  for (const node of layout.downward) count[node] += count[head[node]];
  let available = capped.reduce((sum, node) => sum + most[node], 0);
  const people: number[] = [];
  agents.forEach((agent, at) => {
    const options = head
      .subarray(first[root + 1 + at], first[root + 2 + at])
      .filter((node) => node !== layout.unplaced);
    const applications = options.reduce((sum, place) => sum + (count[place] > 0 ? 1 : 0), 0);
    if (applications > 0) people.push(agent);
    available += Math.min(applications, seatsOf(instance, agent));
  });
  const needed = needy.reduce((sum, node) => sum + minimumOf(layout, node), 0);
  return { needy, capped, people: people.sort((a, b) => a - b), needed, available };
}

/** After a failure to find a flow: blames the quotas if they alone cannot be met. */
export function* explainNoFlow(network: Network): Steps<NoAllocation> {
  // A cut that people with a current place are part of is no shortage of applicants.
  if (network.layout.instance.claimants?.needsPlace.includes(1)) return AGAINST_CONSTRAINTS;
  network.open();
  if (!(yield* network.balance())) {
    return { status: 'none', cause: 'quotas', shortage: shortageOf(network) };
  }
  if (hasConstraints(network.layout.instance.constraints)) return AGAINST_CONSTRAINTS;
  throw new Error('A flow was missed.');
}
