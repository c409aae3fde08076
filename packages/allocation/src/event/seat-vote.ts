// The vote in an event. Each of a person's seats has one. A place that both allocations give stays in its
// seat, and the rival fills the others as suits it best. With a list for each period, each period's seat votes.
import type { Election, Instance, Matching } from '@popmatch/graph-core';
import { gathered, type Scene, sceneOf } from '@popmatch/graph-core/internal/event';
import { abstains, tiersOf } from '@popmatch/graph-core/internal/model';

/** Smaller for a choice that its owner prefers. An empty seat is worse than any. */
export const EMPTY = 2 ** 31;

/** Whether a person's periods vote one by one. */
export const votesByPeriod = ({ instance }: Scene, person: number): boolean =>
  !!instance.event?.periods?.[0].lists && instance.capacities[person] > 1;

/** The best way to seat the rival's places against the held ones, as in Tian Ji's horse race. Both are sorted from the best. */
function bestSeating(held: number[], offered: number[]): [number, number] {
  const votes: [number, number] = [0, 0];
  while (held.length > 0) {
    const last = held.length - 1;
    const winsFirst = offered[0] < held[0];
    const winsLast = offered[last] < held[last];
    const [own, other] = winsLast
      ? [held.pop(), offered.pop()]
      : winsFirst
        ? [held.shift(), offered.shift()]
        : [held.shift(), offered.pop()];
    if (own !== other) votes[Number((own ?? 0) < (other ?? 0))]++;
  }
  return votes;
}

/** One person's votes for a rival and against it. `held` and `offered` are that person's entries in the scene. */
export function seatVotes(
  scene: Scene,
  person: number,
  held: readonly number[],
  offered: readonly number[],
): [number, number] {
  const { instance } = scene;
  if (abstains(instance, person)) return [0, 0];
  const tierOf = tiersOf(instance);
  if (votesByPeriod(scene, person)) {
    const tierIn = (entries: readonly number[], name: string): number =>
      entries
        .filter((entry) => scene.periodOf(scene.sessionOf(entry)) === name)
        .map(tierOf)
        .at(0) ?? EMPTY;
    const signs =
      instance.event?.periods?.map(({ name }) =>
        Math.sign(tierIn(held, name) - tierIn(offered, name)),
      ) ?? [];
    return [signs.filter((sign) => sign > 0).length, signs.filter((sign) => sign < 0).length];
  }
  const keyOf = (entry: number): string | number =>
    instance.event?.periods?.[0].lists ? entry : scene.placeOf(scene.sessionOf(entry));
  const [own, other] = [
    [held, offered],
    [offered, held],
  ].map(([some, rest]) =>
    some.filter((entry) => !rest.map(keyOf).includes(keyOf(entry))).map(tierOf),
  );
  const length = Math.min(
    instance.capacities[person] - (held.length - own.length),
    own.length + other.length,
  );
  const padded = (tiers: number[]): number[] =>
    Array.from({ length }, (_, at) => tiers[at] ?? EMPTY).sort((a, b) => a - b);
  return bestSeating(padded(own), padded(other));
}

/** The vote between two allocations of an event. */
export function electInEvent(instance: Instance, matching: Matching, rival: Matching): Election {
  const scene = sceneOf(instance);
  const [held, offered] = [matching, rival].map((each) =>
    gathered(scene.lift(each), scene.personOf),
  );
  const [forRival, againstRival] = [
    new Int32Array(instance.agentCount),
    new Int32Array(instance.agentCount),
  ];
  let margin = 0;
  for (let person = 0; person < scene.people; person++) {
    [forRival[person], againstRival[person]] = seatVotes(
      scene,
      person,
      held.get(person) ?? [],
      offered.get(person) ?? [],
    );
    margin += forRival[person] - againstRival[person];
  }
  return { forRival, againstRival, margin };
}
