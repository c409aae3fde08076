// What was understood of an input, in two sentences. A table that was read upside down or turned on
// its side is then plain to see.
import { printable } from '../errors.js';
import { eventWords } from '../event/record.js';
import { counted, figure, nameList } from '../words.js';
import type { Group, Preferences } from './preferences.js';

/** The list that is shown is the longest among so many. */
const FIRST_AGENTS = 20;
const SHOWN_TIERS = 4;

function sizeOf({ start, end, noun }: Group, one: string, many: string): string {
  return end - start === 1 ? `1 ${one}` : `${figure(end - start)} ${noun ?? many}`;
}

/** With periods, a place has seats in each of its sessions. */
function seatsIn({
  groups: [, { start, end }],
  capacities,
  nameOf,
  event,
  timetable,
}: Preferences): number {
  const periods = timetable ? undefined : event?.periods;
  if (!periods)
    return capacities?.subarray(start, end).reduce((sum, own) => sum + own, 0) ?? end - start;
  let seats = 0;
  for (let place = start; place < end; place++) {
    const own = capacities?.[place] ?? 1;
    for (const period of periods)
      if (period.places.includes(nameOf(place)))
        seats += period.capacities?.get(nameOf(place)) ?? own;
  }
  return seats;
}

function counts(preferences: Preferences): string {
  const {
    groups: [first, second],
    places,
    pools,
  } = preferences;
  const people = `${sizeOf(first, 'person', 'people')} ${first.end === 1 ? 'ranks' : 'rank'}`;
  if (!second) return `${people} each other.`;
  const seats = seatsIn(preferences);
  const hasSeats = places !== undefined || seats !== second.end - second.start;
  const others = hasSeats
    ? `${sizeOf(second, 'place', 'places')} with ${counted(seats, 'seat')}`
    : sizeOf(second, 'other', 'others');
  const supervisors = pools?.filter(({ list }) => list).length ?? 0;
  const back = !places
    ? ', who rank them too'
    : supervisors > 0
      ? `, and ${counted(supervisors, 'supervisor ranks', 'supervisors rank')} them`
      : '';
  return `${people} ${others}${back}.`;
}

function oneList(preferences: Preferences, { start, end }: Group): string {
  const { offsets, choices, tied, nameOf, labelOf = nameOf } = preferences;
  const lengthOf = (agent: number): number => offsets[agent + 1] - offsets[agent];
  let shown = start;
  for (let agent = start + 1; agent < end; agent++) {
    if (agent >= start + FIRST_AGENTS && lengthOf(shown) > 0) break;
    if (Math.min(lengthOf(agent), SHOWN_TIERS) > lengthOf(shown)) shown = agent;
  }
  const tiers: string[][] = [];
  for (let entry = offsets[shown]; entry < offsets[shown + 1]; entry++) {
    if (!tied?.[entry] || tiers.length === 0) tiers.push([]);
    if (tiers.length > SHOWN_TIERS) break;
    tiers[tiers.length - 1].push(labelOf(choices[entry]));
  }
  const words = tiers.map((tier) =>
    tier.length === 0
      ? 'more'
      : tier.length > 3
        ? `any of ${nameList(tier, 3)}`
        : tier.join(' or '),
  );
  return tiers.length === 0 ? '' : ` ${labelOf(shown)}: ${words.join(', then ')}.`;
}

/** One person's list for the first period, if each period has its own. */
function listInPeriod({ event, timetable }: Preferences): string | undefined {
  const [{ name: period = '', lists = undefined } = {}] = timetable ? [] : (event?.periods ?? []);
  const [person, tiers] = [...(lists ?? [])].find(([, own]) => own.length > 0) ?? [];
  return (
    tiers &&
    ` ${person}, for ${period}: ${tiers
      .slice(0, SHOWN_TIERS)
      .map((tier) => tier.join(' or '))
      .join(', then ')}.`
  );
}

function eventOf({ event, places, capacities, groups }: Preferences): string {
  const most = places
    ? (capacities?.subarray(0, groups[0].end).reduce((top, seats) => Math.max(top, seats), 1) ?? 1)
    : 1;
  return [...(most > 1 ? [`Each gets up to ${figure(most)} places.`] : []), ...eventWords(event)]
    .map((sentence) => ` ${sentence}`)
    .join('');
}

/** Such as "134 people rank 22 places with 154 seats. Ada: Clay, then Judo, then Film." */
export function readBack(preferences: Preferences, hasBothSides = false): string {
  const groups = preferences.groups
    .slice(0, hasBothSides ? 2 : 1)
    .filter(({ start, end }) => start < end);
  return printable(
    counts(preferences) +
      (listInPeriod(preferences) ?? groups.map((group) => oneList(preferences, group)).join('')) +
      eventOf(preferences),
  );
}
