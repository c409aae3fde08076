// What makes a popular matching intermediate: a blocking pair, and an augmenting path in G_M
// ("Popular Matchings and Limits to Tractability", Theorem 2.2).
import { type Instance, type Matching, ownerOf, withoutRejectedPairs } from '@popmatch/graph-core';
import { blockingPairs } from '@popmatch/stable';
import {
  connectedComponents,
  edmondsSearch,
  graphFromArcs,
  Reach,
} from '@popmatch/graph-core/internal/graphs';
import { partnerEntries } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { FALSE } from '../cnf.js';
import type { Deferred, Model } from './model.js';

function* eachPair(instance: Instance, visit: (pair: number, agent: number) => void): Steps {
  const { agentCount, offsets, neighbors } = instance;
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (neighbors[entry] > agent) visit(entry, agent);
    }
    yield;
  }
}

export function someBlockingPair(instance: Instance, model: Model): Deferred {
  const { cnf } = model;
  function* state(): Steps {
    const blocking = new Set<number>();
    yield* eachPair(instance, (pair) => {
      const wants = model.wants(pair);
      if (wants !== FALSE) blocking.add(cnf.and(wants, model.wants(instance.twin[pair])));
    });
    cnf.addAny(blocking);
  }
  return {
    state,
    objection: (matching) => (blockingPairs(instance, matching).length > 0 ? null : state()),
  };
}

/**
 * Chooses pairs of G_M outside the matching, one to an agent at most, so that partners have one or
 * neither does. They form alternating paths and cycles, and one starts at an agent who is alone.
 */
function* addPath(instance: Instance, model: Model): Steps {
  const { agentCount, neighbors, twin } = instance;
  const { cnf } = model;
  const isOnPath = new Int32Array(agentCount).fill(FALSE);
  yield* eachPair(instance, (pair, agent) => {
    const wants = [model.wants(pair), model.wants(twin[pair])];
    if (wants.every((literal) => literal === FALSE)) return;
    const chosen = cnf.variable();
    cnf.add(-chosen, wants[0], wants[1]);
    for (const end of [agent, neighbors[pair]]) {
      cnf.add(-chosen, -isOnPath[end]);
      isOnPath[end] = cnf.freshOr(isOnPath[end], chosen);
    }
  });
  for (const pair of model.pairs) {
    const [first, second] = [isOnPath[ownerOf(instance, pair)], isOnPath[neighbors[pair]]];
    cnf.add(-model.matched(pair), -first, second);
    cnf.add(-model.matched(pair), first, -second);
  }
  cnf.addAny(isOnPath.map((literal, agent) => cnf.and(literal, model.alone(agent))));
}

/**
 * Null if G_M has an augmenting path. Otherwise, by agent, its part in the Gallai–Edmonds structure:
 * -1 in the barrier, 0 if it is not reached, and a positive number for each odd component.
 */
function partsWithoutPath(instance: Instance, matching: Matching): Int32Array | null {
  const kept = withoutRejectedPairs(instance, matching);
  const mate = partnerEntries(instance, matching).map((entry) => instance.neighbors[entry] ?? -1);
  const roots = mate.map((_, agent) => agent).filter((agent) => mate[agent] < 0);
  const search = edmondsSearch(kept, mate, roots);
  if (search.status === 'augmenting') return null;
  const isEven = (agent: number): boolean => search.reach[agent] === Reach.even;
  const even = graphFromArcs(mate.length, (arc) => {
    for (let agent = 0; agent < mate.length; agent++) {
      for (let at = kept.offsets[agent]; at < kept.offsets[agent + 1]; at++) {
        if (isEven(agent) && isEven(kept.neighbors[at])) arc(agent, kept.neighbors[at]);
      }
    }
  });
  return connectedComponents(even).componentOf.map((component, agent) =>
    isEven(agent) ? component + 1 : search.reach[agent] === Reach.odd ? -1 : 0,
  );
}

/**
 * A dominant matching is a largest popular one. So a popular matching with an augmenting path leaves
 * out an agent that the dominant one places, or by the Tutte–Berge formula its G_M joins two parts.
 */
function* addCut(instance: Instance, model: Model, dominant: Matching, parts: Int32Array): Steps {
  const { neighbors, twin } = instance;
  const escapes = new Set<number>();
  for (const pair of dominant) {
    escapes.add(model.alone(neighbors[pair])).add(model.alone(ownerOf(instance, pair)));
  }
  yield* eachPair(instance, (pair, agent) => {
    const [own, others] = [parts[agent], parts[neighbors[pair]]];
    if (own === others || own < 0 || others < 0) return;
    escapes.add(model.wants(pair)).add(model.wants(twin[pair])).add(model.matched(pair));
  });
  model.cnf.addAny(escapes);
}

/** Cuts stand in for the path where they can, since refuting a path is a pigeonhole problem. */
export function someAugmentingPath(instance: Instance, model: Model): Deferred {
  return {
    state: () => addPath(instance, model),
    objection(matching) {
      const parts = partsWithoutPath(instance, matching);
      return parts && addCut(instance, model, matching, parts);
    },
  };
}
