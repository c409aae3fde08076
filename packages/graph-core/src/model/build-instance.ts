import { advice, setting } from '../advice.js';
import { InputError, quote } from '../errors.js';
import { barredPairs, settledEvent } from '../event/record.js';
import { withSessions } from '../event/sessions.js';
import { bipartition } from '../graph/graph.js';
import { requirePreferences } from './built.js';
import { describePair, withConstraints } from './constraints.js';
import { describeFeatures, type Feature, featuresOf, unsupported } from './features.js';
import { findEntries } from './find-entries.js';
import { type Instance, NO_CONSTRAINTS, rankOf, type TieBreak } from './instance.js';
import { requireWithinLimits } from './limits.js';
import { oneSidedRanks, withApplicants } from './places.js';
import type { Preferences, Roster, StatedCosts, Unlisted } from './preferences.js';
import { quotasOf } from './quotas.js';
import { rulesOf, withoutTakenSeats } from './rules.js';
import { strictLists } from './strict-lists.js';
import { subInstance } from './sub-instance.js';
import { hasSupervisors, supervisedLists } from './supervisors.js';

/**
 * Builds the instance that the algorithms run on, in O(n + m). A tie between two acceptable
 * choices is an error unless `ties` says what to do with it. When only one side ranks, ties are kept
 * by default. Where `adaptive` has no method, the instance's `tieBreak` and a warning say what took
 * its place.
 *
 * @example
 * ```ts
 * const lists = { Ann: ['Bo'], Bo: ['Ann', 'Cy'], Cy: [] };
 * const instance = buildInstance(preferencesFromObject({ groups: { people: lists } }));
 * instance.neighbors.length; // => 2
 * ```
 */
export function buildInstance(given: Preferences, ties?: TieBreak): Instance {
  requirePreferences(given);
  const stated = withSessions(given);
  const { agentCount, groups, nameOf, labelOf, contacts, costs, constraints, withdrawn } = stated;
  requireWithinLimits(agentCount, stated.choices.length);
  const statedCapacities = stated.capacities ?? new Int32Array(agentCount).fill(1);
  const statedQuotas = quotasOf(stated, statedCapacities);
  const rules = rulesOf(stated);
  const warnings = silentGroupWarnings(stated);
  const event = settledEvent(stated, warnings);
  const preferences = withoutPairs(
    rules ? withoutTakenSeats(stated, rules) : stated,
    barredPairs(stated, event),
  );
  const capacities = preferences.capacities ?? statedCapacities;
  const quotas = rules ? quotasOf(preferences, capacities) : statedQuotas;
  const isSupervised = quotas !== undefined && hasSupervisors(preferences);
  const listsOf = preferences.places ? oneSidedLists : strictLists;
  const lists = {
    agentCount,
    groups,
    nameOf,
    ...(isSupervised
      ? supervisedLists(preferences, quotas, ties, warnings)
      : listsOf(preferences, ties, warnings)),
  };
  const sides =
    groups.length === 2 ? new Uint8Array(agentCount).fill(1, groups[1].start) : bipartition(lists);
  if (!sides) requireSingleSeats(stated, statedCapacities);
  const free: Instance = {
    ...lists,
    capacities,
    sides,
    costs: costs ? costsByEntry(lists, costs, rules ? [] : warnings) : null,
    constraints: NO_CONSTRAINTS,
    warnings,
    ...(labelOf && { labelOf }),
    ...(contacts && { contacts }),
    ...(preferences.places && !isSupervised && { oneSided: true }),
    ...(quotas && { quotas }),
    ...(rules && { rules }),
    ...(event && { event, timetable: stated.timetable }),
  };
  const ranked = stated.unlisted ? withUnlisted(free, stated.unlisted) : free;
  const settled = withWorkableTies(ranked, warnings);
  const whole = constraints ? withConstraints(settled, constraints) : settled;
  if (!withdrawn?.length) return whole;
  const stays = new Uint8Array(agentCount).fill(1);
  for (const agent of withdrawn) stays[agent] = 0;
  return subInstance(whole, stays).instance;
}

function withoutPairs(preferences: Preferences, pairs: readonly number[]): Preferences {
  return pairs.length > 0
    ? { ...preferences, exclusions: [...(preferences.exclusions ?? []), ...pairs] }
    : preferences;
}

/** Gives those who listed nobody their late rank. The lists of places that do not rank are left alone. */
function withUnlisted(instance: Instance, stated: Unlisted): Instance {
  const { agentCount, groups, offsets, twin, oneSided, supervision } = instance;
  const end = oneSided || supervision ? groups[0].end : agentCount;
  const [lastRanks, silent] = [stated.ranks, stated.silent].map((all) => all.slice().fill(0, end));
  const unlisted = { ranks: lastRanks, silent };
  if (!silent.includes(1)) return { ...instance, unlisted };
  const ranks = twin.map((_, entry) => rankOf(instance, entry));
  for (let agent = 0; agent < end; agent++)
    if (silent[agent]) ranks.fill(lastRanks[agent], offsets[agent], offsets[agent + 1]);
  return { ...instance, ranks, unlisted };
}

/** What stands in the way of breaking ties adaptively, or undefined if nothing does. */
export function obstacleToAdaptive(instance: Instance): Feature | undefined {
  const works: Feature[] = ['capacities', 'lower-quotas', 'constraints'];
  return featuresOf(instance).find((feature) => !works.includes(feature));
}

/** Where `adaptive` has no method, the order or the lottery that the lists already have is final. */
function withWorkableTies(instance: Instance, warnings: string[]): Instance {
  const { tieBreak } = instance;
  const obstacle = tieBreak?.method === 'adaptive' && obstacleToAdaptive(instance);
  if (!obstacle) return instance;
  const { seed } = tieBreak;
  const instead = seed === undefined ? 'their order in the input' : 'a lottery';
  warnings.push(
    `With ${describeFeatures([obstacle])}, ties cannot be broken adaptively, so ${instead} decides.`,
  );
  return {
    ...instance,
    tieBreak: seed === undefined ? { method: 'order' } : { ...tieBreak, method: 'random', seed },
  };
}

const oneSidedLists: typeof strictLists = (preferences, ties = { method: 'keep' }, warnings) => {
  if (preferences.timetable && ties.method !== 'keep')
    throw unsupported(
      [],
      'breaking ties when there are periods',
      advice`Leave out ${setting('ties')}: ties are then kept.`,
    );
  const lists = strictLists(withApplicants(preferences), ties, warnings);
  return { ...lists, ranks: oneSidedRanks(lists.offsets, lists.ranks, preferences.groups[0].end) };
};

/** A group whose lists are all empty accepts nobody, and was most likely meant as places. */
function silentGroupWarnings({ groups, offsets, choices, places }: Preferences): string[] {
  if (places || choices.length === 0) return [];
  return groups
    .filter(({ start, end }) => start < end && offsets[start] === offsets[end])
    .map(
      ({ name }) =>
        `Every list of the group ${quote(name)} is empty, so it accepts nobody. If these are places that accept everyone, write the group in JSON as an array of names.`,
    );
}

function requireSingleSeats({ nameOf, placeOf }: Preferences, capacities: Int32Array): void {
  const agent = capacities.findIndex((capacity) => capacity > 1);
  if (agent < 0) return;
  throw new InputError(
    'UNSUPPORTED',
    `${quote(nameOf(agent))} has capacity ${capacities[agent]}, but capacities above 1 need a two-sided market.`,
    'Give each roommate capacity 1, or split the agents into two groups.',
    placeOf?.(agent),
  );
}

function costsByEntry(
  lists: Roster & Pick<Instance, 'offsets' | 'neighbors' | 'twin'>,
  { pairs, values }: StatedCosts,
  warnings: string[],
): Float64Array {
  const costs = new Float64Array(lists.neighbors.length);
  const isSet = new Uint8Array(costs.length);
  const entries = findEntries(lists, pairs);
  let ignored = 0;
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index];
    if (entry < 0) {
      ignored++;
      continue;
    }
    if (isSet[entry] && costs[entry] !== values[index]) {
      throw new InputError(
        'INVALID_COST',
        `The pair of ${describePair(lists, pairs, index)} has two costs, ${costs[entry]} and ${values[index]}.`,
        'Give each pair one cost.',
      );
    }
    isSet[entry] = 1;
    costs[entry] = costs[lists.twin[entry]] = values[index];
  }
  if (ignored > 0) {
    const example = describePair(lists, pairs, entries.indexOf(-1));
    const what = ignored === 1 ? '1 pair' : `${ignored} pairs`;
    warnings.push(`Ignored the cost of ${what} that cannot be matched, such as ${example}.`);
  }
  return costs;
}
