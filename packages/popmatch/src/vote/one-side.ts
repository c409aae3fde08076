// The vote when only one side ranks. Each person has a vote, and places have none.
import { countVotes, type MarginProof } from '@popmatch/allocation';
import { layoutOf, Network, rivalSteps, verifyEvent } from '@popmatch/allocation/internal';
import { type Election, type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { abstains, keepsTies, partnerEntries } from '@popmatch/graph-core/internal/model';
import { ONE_SIDED } from '../needs.js';
import { fails, verdictOf } from '../proof/parts/part.js';
import type { Proof } from '../proof/proof.js';
import { Loads } from './loads.js';
import type { Electorate } from './spec.js';

export function proofOfMargin({ prices, rival, margin }: MarginProof): Proof {
  return { prices, ...(rival && { rival: { matching: rival, margin } }) };
}

/** A place has no opinion and so turns nobody out. A pair blocks if the person could simply move there. */
function blockingPairs(instance: Instance, matching: Matching): Int32Array {
  const { groups, offsets, neighbors } = instance;
  const [loads, own] = [new Loads(instance, matching), partnerEntries(instance, matching)];
  const pairs = new IntList();
  for (let person = 0; person < groups[0].end; person++) {
    if (abstains(instance, person)) continue;
    const held = own[person];
    for (let entry = offsets[person]; entry < (held < 0 ? offsets[person + 1] : held); entry++) {
      const isTied =
        held >= 0 && keepsTies(instance) && rankOf(instance, entry) === rankOf(instance, held);
      if (!isTied && !loads.obstacle(held < 0 ? -1 : neighbors[held], neighbors[entry]))
        pairs.push(entry);
    }
  }
  return pairs.view();
}

/** The parts of an electorate that follow from how it votes and what blocks. */
export function oneSideVote(
  elect: Electorate['elect'],
  blocking: Electorate['blockingPairs'],
): Omit<Electorate, 'takes' | 'proveMargin'> {
  return {
    mend: 'Give each person one seat.',
    elect,
    blockingPairs: blocking,
    verifyStable: (instance, matching) =>
      verdictOf(blocking(instance, matching).length > 0 ? 'A pair blocks the matching.' : null),
    verifyRival(instance, matching, rival, margin) {
      const fault = verifyEvent(instance, rival);
      if (fault) return fails(`The rival breaks a ${instance.event ? 'rule' : 'quota'}. ${fault}`);
      const lead = elect(instance, matching, rival).margin;
      return verdictOf(lead === margin ? null : `The rival wins by ${lead}, not by ${margin}.`);
    },
  };
}

function elect(instance: Instance, matching: Matching, rival: Matching): Election {
  const { ballots, margin } = countVotes(instance, matching, rival);
  const cast = (side: number): Int32Array =>
    new Int32Array(instance.agentCount).map((_, agent) => Number(ballots[agent] === side));
  return { forRival: cast(1), againstRival: cast(-1), margin };
}

export const oneSide: Electorate = {
  ...oneSideVote(elect, blockingPairs),
  takes: ONE_SIDED,
  *proveMargin(instance, matching) {
    return proofOfMargin(yield* rivalSteps(new Network(layoutOf(instance)), matching));
  },
};
