// The vote in an event. The flows hold it where they follow every rule, and otherwise rivals are searched for.
import {
  Activity,
  electInEvent,
  type FoundRival,
  rivalByTrial,
  verifyEvent,
} from '@popmatch/allocation/internal';
import type { Budget, Instance, Matching, Unknown } from '@popmatch/graph-core';
import {
  flowInstanceOf,
  gathered,
  programOf,
  range,
  sceneOf,
} from '@popmatch/graph-core/internal/event';
import { abstains, tiersOf } from '@popmatch/graph-core/internal/model';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import { ANY_EVENT, has, isBeyondFlows } from '../needs.js';
import { type Proof, statedMarginIn } from '../proof/proof.js';
import { oneSide, oneSideVote } from './one-side.js';
import type { Electorate } from './spec.js';

/** Each entry that its owner could simply take, with the one that they would give up for it. Both are the scene's. */
function freeMoves(instance: Instance, matching: Matching): [taken: number, given?: number][] {
  const program = programOf(instance);
  const { scene } = program;
  const [lifted, pinned, tierOf] = [
    scene.lift(matching),
    new Set(scene.pinned),
    tiersOf(scene.instance),
  ];
  const [activity, heldBy] = [new Activity(program, lifted), gathered(lifted, scene.personOf)];
  return range(0, scene.entryCount).flatMap((entry): [number, number?][] => {
    const person = scene.personOf(entry);
    if (activity.values[entry] || abstains(instance, person)) return [];
    const held = heldBy.get(person) ?? [];
    const isAlike = (own: number): boolean =>
      !instance.event?.periods?.[0].lists ||
      scene.instance.capacities[person] === 1 ||
      scene.periodOf(scene.sessionOf(own)) === scene.periodOf(scene.sessionOf(entry));
    const worse = held.filter(
      (own) => !pinned.has(own) && tierOf(own) > tierOf(entry) && isAlike(own),
    );
    const ways = [
      ...(held.length < scene.instance.capacities[person] ? [[]] : []),
      ...worse.map((own) => [own]),
    ];
    const given = ways.find((some) => activity.brokenBy(some, [entry]).length === 0);
    return given ? [[entry, given[0]]] : [];
  });
}

export function proofOfRival({ rival, margin, isStrongest }: FoundRival): Proof {
  return {
    ...(margin > 0 && { rival: { matching: rival, margin } }),
    ...(isStrongest && { searched: { margin } }),
  };
}

/** What can be told without HiGHS. */
function* proveMargin(instance: Instance, matching: Matching): Steps<Proof> {
  if (!has(instance, 'several-places')) {
    const proof = yield* oneSide.proveMargin(flowInstanceOf(instance), matching);
    if (!proof.rival || verifyEvent(instance, proof.rival.matching) === null) return proof;
  }
  const tried = rivalByTrial(instance, matching);
  const [move] = tried.isStrongest || tried.margin > 0 ? [] : freeMoves(instance, matching);
  if (!move) return proofOfRival(tried);
  const [scene, [taken, given]] = [sceneOf(instance), move];
  const rival = scene.drop(
    Int32Array.from([...scene.lift(matching).filter((entry) => entry !== given), taken]).sort(),
  );
  return proofOfRival({
    rival,
    margin: electInEvent(instance, matching, rival).margin,
    isStrongest: false,
  });
}

/** The same with the search, where it is needed. `stopped` is the limit that ended that. */
export async function searchedMargin(
  instance: Instance,
  matching: Matching,
  options: { readonly budget: Budget; readonly mostNodes?: number },
): Promise<{ proof: Proof; stopped?: Unknown }> {
  const quick = runToEnd(proveMargin(instance, matching));
  if (statedMarginIn(quick) !== undefined) return { proof: quick };
  const { searchEventRival, MOST_PAIRS } = await import('@popmatch/search/internal-events');
  if (sceneOf(instance).entryCount > MOST_PAIRS) return { proof: quick };
  const { stopped, ...found } = await searchEventRival(instance, matching, options);
  return {
    proof: found.margin < (quick.rival?.margin ?? 0) ? quick : proofOfRival(found),
    stopped,
  };
}

function blockingPairs(instance: Instance, matching: Matching): Int32Array {
  if (!isBeyondFlows(instance)) return oneSide.blockingPairs(flowInstanceOf(instance), matching);
  return sceneOf(instance).drop(Int32Array.from(freeMoves(instance, matching), ([taken]) => taken));
}

export const inEvent: Electorate = {
  ...oneSideVote(electInEvent, blockingPairs),
  takes: ANY_EVENT,
  proveMargin,
};
