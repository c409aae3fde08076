// What building tells people about the entries that it cannot use.
import { quote } from '../errors.js';
import type { Group, Preferences } from './preferences.js';
import { ONE_WAY, REPEATED } from './twins.js';

/** What one group lost because those whom it listed did not list it back. */
export interface OneWayLoss {
  /** The agents who lost a choice, or all of them. It is 0 for places that rank everyone. */
  readonly shortened: number;
  /** The agents who listed someone and have nobody left. */
  readonly emptied: number;
  /** The agents who listed nobody, although someone listed them. */
  readonly silent: number;
}

/**
 * Whether these are places that each rank the whole other group, as in a grid of scores. Their
 * entries for those who did not apply are then expected to go, and nobody need hear of it.
 */
function ranksEveryone(
  { groups, offsets, capacities }: Preferences,
  group: Group,
  twin: Int32Array,
): boolean {
  const other = groups.find((each) => each !== group);
  const hasSeats = capacities?.subarray(group.start, group.end).some((seats) => seats > 1);
  if (!other || (group === groups[0] && !hasSeats)) return false;
  for (let agent = group.start; agent < group.end; agent++) {
    let distinct = 0;
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++)
      if (twin[entry] !== REPEATED) distinct++;
    if (distinct < other.end - other.start) return false;
  }
  return true;
}

/** By group. `twin` is as `findTwins` marks it. */
export function oneWayLosses(preferences: Preferences, twin: Int32Array): OneWayLoss[] {
  const { agentCount, groups, offsets, choices } = preferences;
  const [hasLost, hasKept, isListed] = [0, 1, 2].map(() => new Uint8Array(agentCount));
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (twin[entry] >= 0) hasKept[agent] = 1;
      else if (twin[entry] === ONE_WAY && choices[entry] !== agent)
        hasLost[agent] = isListed[choices[entry]] = 1;
    }
  }
  return groups.map((group) => {
    const loss = { shortened: 0, emptied: 0, silent: 0 };
    if (ranksEveryone(preferences, group, twin)) return loss;
    for (let agent = group.start; agent < group.end; agent++) {
      loss.shortened += hasLost[agent];
      if (hasLost[agent] && !hasKept[agent]) loss.emptied++;
      if (isListed[agent] && offsets[agent] === offsets[agent + 1]) loss.silent++;
    }
    return loss;
  });
}

export function describeDrops(
  { groups, offsets, choices, nameOf }: Preferences,
  twin: Int32Array,
  losses: readonly OneWayLoss[],
): string[] {
  const kinds = [
    { count: 0, example: '', what: 'one-way', why: 'a pair counts only when each lists the other' },
    { count: 0, example: '', what: 'repeated', why: 'the first mention counts' },
    { count: 0, example: '', what: 'self-referring', why: 'nobody can be their own partner' },
  ];
  for (let agent = 0; agent < offsets.length - 1; agent++) {
    const isExpected = losses[agent < groups[0].end ? 0 : 1].shortened === 0;
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (twin[entry] >= 0) continue;
      const kind = kinds[choices[entry] === agent ? 2 : twin[entry] === REPEATED ? 1 : 0];
      if ((isExpected && kind === kinds[0]) || kind.count++ > 0) continue;
      kind.example = `${quote(nameOf(choices[entry]))} in the list of ${quote(nameOf(agent))}`;
    }
  }
  return kinds
    .filter(({ count }) => count > 0)
    .map(({ count, example, what, why }) =>
      count === 1
        ? `Dropped 1 ${what} entry, ${example}: ${why}.`
        : `Dropped ${count} ${what} entries, such as ${example}: ${why}.`,
    );
}
