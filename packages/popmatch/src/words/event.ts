// What became of an event: the places that closed, and how the luck was spread.
import type { Instance, Matching } from '@popmatch/graph-core';
import { closedIn, sceneOf } from '@popmatch/graph-core/internal/event';
import { figure, nameList } from '@popmatch/graph-core/text';
import type { Conflict } from '../proof/proof.js';
import { worstOffIn } from '../result/event.js';

/** As in "1, 2 and 5". */
export const inSeries = (items: readonly (string | number)[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');

function severalFacts(instance: Instance, matching: Matching): string[] {
  const worst = worstOffIn(instance, matching);
  if (!worst) return [];
  const scene = sceneOf(instance);
  const wanted = scene.instance.capacities
    .subarray(0, scene.people)
    .reduce((sum, seats) => sum + seats, 0);
  const { agent, ranks } = worst;
  const got =
    ranks.length === 0
      ? 'none of their choices'
      : `${ranks.length === 1 ? 'choice' : 'choices'} ${inSeries(ranks)}`;
  return [
    `Places given: ${figure(scene.lift(matching).length)} of ${figure(wanted)} wanted. Worst off is ${agent}, with ${got}.`,
  ];
}

export function eventFacts(instance: Instance, matching: Matching): string[] {
  const closed = closedIn(instance, matching);
  return [
    ...severalFacts(instance, matching),
    ...(closed
      ? [
          closed.length > 0
            ? `Closed (${figure(closed.length)}): ${nameList(closed)}`
            : 'No place had to close.',
        ]
      : []),
  ];
}

const SHOWN_RULES = 12;

export function conflictFact({ rules, mends }: Conflict): string {
  const rest = rules.length > SHOWN_RULES ? `; and ${figure(rules.length - SHOWN_RULES)} more` : '';
  const ways = [...new Set(mends)].slice(0, SHOWN_RULES).join(', or ');
  const lead = rules.length === 1 ? 'This cannot be met' : 'These conflict';
  return `${lead}: ${rules.slice(0, SHOWN_RULES).join('; ')}${rest}. To get past that, ${ways}.`;
}
