// Constraints choose among the answers. Unlike a pin or an exclusion, they do not bind a rival.
import { InputError, quote } from '../errors.js';
import { requireInstance } from './built.js';
import { findEntries } from './find-entries.js';
import type { Constraints, Instance } from './instance.js';
import type { Roster, StatedConstraints } from './preferences.js';
import { pairsByKey } from './rules.js';

export function describePair({ nameOf }: Roster, pairs: ArrayLike<number>, index: number): string {
  return `${quote(nameOf(pairs[2 * index]))} and ${quote(nameOf(pairs[2 * index + 1]))}`;
}

/** A pin meets the constraints that force it or its agents, and contradicts those that forbid them. */
function withoutPinned(instance: Instance, stated: StatedConstraints): StatedConstraints {
  const pinned = instance.rules?.pins.flatMap(({ agents }) => agents) ?? [];
  if (pinned.length === 0) return stated;
  const [pins, isPinned] = [pairsByKey(pinned), new Set(pinned)];
  const [forbidden, absent] = [pairsByKey(stated.forbiddenPairs), new Set(stated.forbiddenAgents)];
  for (const [key, pair] of pins) {
    if (!forbidden.has(key) && !pair.some((agent) => absent.has(agent))) continue;
    const problem = `${describePair(instance, pair, 0)} are pinned, but a constraint forbids that.`;
    throw new InputError('INVALID_CONSTRAINT', problem, 'Drop the pin or the constraint.');
  }
  return {
    ...stated,
    forcedPairs: [...pairsByKey(stated.forcedPairs)].flatMap(([key, pair]) =>
      pins.has(key) ? [] : pair,
    ),
    forcedAgents: stated.forcedAgents.filter((agent) => !isPinned.has(agent)),
  };
}

/** Turns pairs of agents into entries. A forbidden pair that is not acceptable forbids nothing. */
function constraintsByEntry(lists: Instance, stated: StatedConstraints): Constraints {
  const forced = findEntries(lists, stated.forcedPairs);
  if (forced.includes(-1)) {
    throw new InputError(
      'INVALID_CONSTRAINT',
      `The forced pair of ${describePair(lists, stated.forcedPairs, forced.indexOf(-1))} is not acceptable.`,
      'Each must list the other and have a seat; mend the lists or drop the constraint.',
    );
  }
  const forbidden = findEntries(lists, stated.forbiddenPairs).filter((entry) => entry >= 0);
  return {
    forcedPairs: [...new Set(forced)],
    forbiddenPairs: [...new Set(forbidden)],
    forcedAgents: [...new Set(stated.forcedAgents)],
    forbiddenAgents: [...new Set(stated.forbiddenAgents)],
  };
}

/** The same instance with more constraints, given by agent number. */
export function withConstraints(instance: Instance, stated: StatedConstraints): Instance {
  requireInstance(instance);
  const added = constraintsByEntry(instance, withoutPinned(instance, stated));
  const both = (field: keyof Constraints): number[] => [
    ...new Set([...instance.constraints[field], ...added[field]]),
  ];
  const constraints = {
    forcedPairs: both('forcedPairs'),
    forbiddenPairs: both('forbiddenPairs'),
    forcedAgents: both('forcedAgents'),
    forbiddenAgents: both('forbiddenAgents'),
  };
  return { ...instance, constraints };
}
