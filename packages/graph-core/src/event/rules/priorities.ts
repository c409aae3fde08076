import { shapeError } from '../../model/shapes.js';
import { gathered, range, type Scene } from '../scene.js';
import { readByName, type RuleSpec } from '../spec.js';

/** The people of each priority, from the highest. */
export function turnsIn({ instance, people }: Scene): number[][] {
  const priorityOf = (person: number): number =>
    instance.event?.priorities?.get(instance.nameOf(person)) ?? 0;
  return [...gathered(range(0, people), priorityOf)]
    .sort(([a], [b]) => b - a)
    .map(([, some]) => some);
}

/** It forbids nothing, and so has no rows. The solvers take it as their last aim. */
export const priorities: RuleSpec<ReadonlyMap<string, number>> = {
  phrase: 'priorities',
  tell(byPerson, withdrawn) {
    const present = [...byPerson].filter(([name]) => !withdrawn.includes(name));
    if (present.length === 0) return 'priorities';
    const [first] = present.reduce((best, each) => (each[1] > best[1] ? each : best));
    return `priorities, by which nobody comes before ${first}`;
  },
  read: (json, names, path) =>
    readByName(json, path, (name, value, at) => {
      if (typeof value !== 'number' || !Number.isFinite(value))
        throw shapeError(at, 'a number', value);
      return [names.person(name, path), value];
    }),
  write: (byPerson) => Object.fromEntries(byPerson),
  needsProgram: () => false,
};
