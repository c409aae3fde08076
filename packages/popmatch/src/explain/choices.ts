// An agent's choices as it stated them, with those that building dropped and the reason for each.
import { groupOf, type Instance, NameIndex, rankOf } from '@popmatch/graph-core';
import { barsOf } from '@popmatch/graph-core/internal/event';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { originOf } from '../input/instance.js';
import type { Because } from './lines.js';

export interface Choice {
  readonly name: string;
  readonly label: string;
  readonly rank: number;
  /** Whether the option `unlistedLast` put it there. */
  readonly isAdded?: boolean;
  /** Its entry in the instance, or why it has none. */
  readonly entry: number | Because;
}

/** Gives each agent's choices, best first. An instance that was built elsewhere has only those that stayed. */
export function choicesIn(instance: Instance): (agent: number) => Choice[] {
  const { offsets, neighbors, groups, capacities, nameOf, rules } = instance;
  const kept = (agent: number): Choice[] =>
    Array.from(neighbors.subarray(offsets[agent], offsets[agent + 1]), (choice, at) => ({
      name: nameOf(choice),
      label: forPeople(instance).nameOf(choice),
      rank: rankOf(instance, offsets[agent] + at),
      entry: offsets[agent] + at,
    }));
  const stated = originOf(instance)?.preferences;
  if (!stated) return kept;
  const [now, then] = [new NameIndex(instance), new NameIndex(stated)];
  const keyOf = (a: number, b: number): string => `${Math.min(a, b)},${Math.max(a, b)}`;
  const { exclusions = [] } = rules ?? {};
  const excluded = new Set(exclusions.map((at, side) => keyOf(at, exclusions[side ^ 1])));
  const barOf = barsOf(stated, instance.event);
  const seatsOf = (agent: number): number => stated.capacities?.[agent] ?? 1;
  /** The first two are numbers in the instance, and the next two the same agents as stated. */
  const whyDropped = (agent: number, choice: number, self: number, chosen: number): Because => {
    const label = forPeople(stated).nameOf(chosen);
    if (choice < 0) return ['withdrawn', `${label} is no longer taking part.`];
    if (seatsOf(self) === 0) return ['no-seats', 'You had no seat to offer.'];
    if (seatsOf(chosen) === 0)
      return [
        'no-seats',
        `${label} ${stated.timetable ? 'was not offered' : 'had no seat to offer'}.`,
      ];
    const barred = self < chosen ? barOf?.(self, chosen) : barOf?.(chosen, self);
    if (barred)
      return self < chosen
        ? [...barred]
        : ['not-eligible', `${label} is not among those to whom you are open.`];
    if (excluded.has(keyOf(agent, choice)))
      return ['excluded', `The organisers ruled out placing you with ${label}.`];
    if (capacities[agent] === 0) return ['pinned', 'The organisers settled your place beforehand.'];
    if (capacities[choice] === 0)
      return ['pinned', `The organisers settled beforehand who goes with ${label}.`];
    const lister = instance.supervision ? `The supervisor of ${label}` : label;
    return ['not-listed', `${lister} did not list you.`];
  };
  return (agent) => {
    const side = groups.indexOf(groupOf(instance, agent));
    const [self, other] = [then.find(nameOf(agent), side), groups.length - 1 - side];
    const usable = new Map(kept(agent).map((choice) => [choice.name, choice]));
    const choices = new Map<number, Choice>();
    for (
      let at = stated.offsets[self], rank = 0, isNew = true;
      at < stated.offsets[self + 1];
      at++
    ) {
      const chosen = stated.choices[at];
      isNew ||= !stated.tied?.[at];
      if (choices.has(chosen) || chosen === self) continue;
      [rank, isNew] = [rank + Number(isNew), false];
      const [name, label] = [stated.nameOf(chosen), forPeople(stated).nameOf(chosen)];
      const why = (): Because => whyDropped(agent, now.find(name, other), self, chosen);
      const last = stated.unlisted?.ranks[self] ?? 0;
      const isAdded = stated.unlisted?.silent[self] === 1 || rank === last;
      choices.set(chosen, {
        ...(usable.get(name) ?? { name, label, rank: isAdded ? last : rank, entry: why() }),
        isAdded,
      });
    }
    // Supervisors' projects and places have no list of their own as stated.
    return choices.size > 0 ? [...choices.values()] : [...usable.values()];
  };
}
