import { groupOf, type Instance, rankOf } from '@popmatch/graph-core';
import { partnerEntries } from '@popmatch/graph-core/internal/model';
import { inItsTerms } from '../words/claims.js';
import type { AgentAnalysis, Prospect } from './analysis.js';
import type { PopularPairs } from './roommates.js';

function explain(
  instance: Instance,
  agent: number,
  pairs: PopularPairs,
  placed: AgentAnalysis['placed'],
): string {
  if (instance.capacities[agent] === 0) return 'Never placed: their capacity is 0.';
  if (instance.offsets[agent] === instance.offsets[agent + 1]) {
    return 'Never placed: nobody on their list has a seat and lists them back.';
  }
  if (placed === null) return 'A limit was reached before every choice was tried.';
  if (pairs.largest === null)
    return inItsTerms(instance, 'Never placed: the instance has no popular matching.');
  if (instance.oneSided ?? instance.supervision)
    return inItsTerms(
      instance,
      `Placed by ${{ always: 'every', sometimes: 'some', never: 'no' }[placed]} popular matching${placed === 'sometimes' ? 's' : ''}.`,
    );
  return {
    always: 'Placed by every popular matching.',
    sometimes: 'Placed by some popular matchings, but by no stable one.',
    never:
      'Never placed: in every popular matching, each of their choices is full with partners that it prefers.',
  }[placed];
}

export function analyzeAgent(
  instance: Instance,
  agent: number,
  pairs: PopularPairs,
): AgentAnalysis {
  const { offsets, neighbors, twin, nameOf } = instance;
  const isPopular = new Set(pairs.popularPairs);
  const worst = partnerEntries(instance, pairs.popularPairs);
  const choices: Prospect[] = [];
  for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
    const theirWorst = pairs.isComplete && !instance.oneSided ? worst[neighbors[entry]] : -1;
    choices.push({
      name: nameOf(neighbors[entry]),
      rank: rankOf(instance, entry),
      theirRank: rankOf(instance, twin[entry]),
      popular: isPopular.has(Math.min(entry, twin[entry])) || (pairs.isComplete ? false : null),
      ...(theirWorst >= 0 && {
        theirWorstPartner: {
          name: nameOf(neighbors[theirWorst]),
          rank: rankOf(instance, theirWorst),
        },
      }),
    });
  }
  const pinned = (instance.rules?.pins ?? []).flatMap(({ agents }) =>
    agents.includes(agent) ? nameOf(agents[0] + agents[1] - agent) : [],
  );
  const partners = [...pinned, ...choices.filter(({ popular }) => popular).map(({ name }) => name)];
  const often =
    pairs.isAlwaysPlaced === null ? null : pairs.isAlwaysPlaced ? 'always' : 'sometimes';
  const placed =
    pinned.length > 0 ? 'always' : partners.length > 0 ? often : pairs.isComplete ? 'never' : null;
  const explanation =
    pinned.length > 0 ? 'Placed by a pin.' : explain(instance, agent, pairs, placed);
  return {
    name: nameOf(agent),
    group: groupOf(instance, agent).name,
    placed,
    explanation,
    partners,
    choices,
  };
}
