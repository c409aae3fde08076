// Problem: for each priority in turn, keep the flows that place the most of its people, at their least
// total rank.
// Method: a turn of many people is two cheapest flows. A turn of few changes the flow only near them, so
// it is settled locally.
// Cost: with all priorities different it is a serial dictatorship, in about linear time.
import { rankOf } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { emptyCostOf } from './aims.js';
import { LocalFlow } from './flow/local.js';
import type { Network } from './flow/network.js';
import type { TurnsProof } from './proofs.js';

/** A turn of more than this share of all people goes over the whole network. */
const LARGE_SHARE = 1 / 16;

type Prices = Map<number, number>;

function* overWholeNetwork(
  network: Network,
  nodes: readonly number[],
  costOf: (arc: number) => number,
): Steps<Prices> {
  const { first, cost } = network;
  cost.fill(0);
  for (const node of nodes)
    for (let arc = first[node]; arc < first[node + 1]; arc++) cost[arc] = costOf(arc);
  if (!(yield* network.minimize())) throw new Error('A flow was lost between two turns.');
  network.keepCheapest();
  return new Map([...network.treePrices().entries()].filter(([, price]) => price !== 0));
}

/** `turns` are the people of each priority, from the highest. The network must hold a flow. */
export function* keepInTurn(
  network: Network,
  turns = network.layout.instance.claimants?.turns ?? [],
): Steps<TurnsProof> {
  const { layout } = network;
  const { instance, entry, agents, root, people } = layout;
  const [proof, nodeOf] = [
    new Map<number, Prices>(),
    new Int32Array(turns.length > 0 ? people : 0),
  ];
  if (turns.length > 0) agents.forEach((agent, at) => (nodeOf[agent] = root + 1 + at));
  const costs = [
    (arc: number): number => (entry[arc] < 0 ? emptyCostOf(layout, arc) : 0),
    (arc: number): number => (entry[arc] < 0 ? 0 : rankOf(instance, entry[arc], 0)),
  ];
  let local: LocalFlow | undefined;
  for (const [turn, persons] of turns.entries()) {
    const nodes = persons.map((person) => nodeOf[person]).sort((a, b) => a - b);
    const isLarge = nodes.length > Math.max(2, LARGE_SHARE * people);
    for (const [at, costOf] of costs.entries()) {
      const prices = isLarge
        ? yield* overWholeNetwork(network, nodes, costOf)
        : (local ??= new LocalFlow(network)).keepCheapest(nodes, costOf);
      if (prices.size > 0) proof.set(2 * turn + at, prices);
    }
    yield;
  }
  return proof;
}
