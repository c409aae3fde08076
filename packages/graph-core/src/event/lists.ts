// The lists of preferences as tiers, and back.
import { IntList } from '../int-list.js';
import { requireWithinLimits } from '../model/limits.js';
import type { Preferences } from '../model/preferences.js';

type Lists = Pick<Preferences, 'offsets' | 'choices' | 'tied'>;

/** An agent's list, with each name where it first stands. */
export function tiersAt({ offsets, choices, tied }: Lists, agent: number): number[][] {
  const [tiers, seen] = [[] as number[][], new Set<number>()];
  for (let entry = offsets[agent], isOpen = false; entry < offsets[agent + 1]; entry++) {
    isOpen &&= tied?.[entry] === 1;
    if (seen.size === seen.add(choices[entry]).size) continue;
    if (!isOpen) tiers.push([]);
    tiers[tiers.length - 1].push(choices[entry]);
    isOpen = true;
  }
  return tiers;
}

export function listsFrom(
  agentCount: number,
  tiersOf: (agent: number) => readonly (readonly number[])[],
): Lists {
  const [offsets, choices, tied] = [new Int32Array(agentCount + 1), new IntList(), new IntList()];
  for (let agent = 0; agent < agentCount; agent++) {
    for (const tier of tiersOf(agent))
      for (const [at, choice] of tier.entries()) {
        choices.push(choice);
        tied.push(Number(at > 0));
      }
    offsets[agent + 1] = choices.length;
    requireWithinLimits(agentCount, choices.length);
  }
  return {
    offsets,
    choices: choices.view().slice(),
    tied: tied.view().includes(1) ? Uint8Array.from(tied.view()) : undefined,
  };
}
