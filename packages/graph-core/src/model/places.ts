// Instances in which only the first group ranks. Each place is given the list of its applicants, so
// that pairs have two entries as in any instance, and matchings, costs and constraints work alike.
import { InputError, quote } from '../errors.js';
import { requireWithinLimits } from './limits.js';
import type { Preferences } from './preferences.js';
import { findTwins } from './twins.js';

/** By position in `choices`: whether the place takes this applicant. A repeated choice counts once. */
function acceptedChoices(preferences: Preferences): Uint8Array {
  const { agentCount, groups, offsets, choices, places } = preferences;
  const people = groups[0].end;
  const twin = places === 'accept-listed' ? findTwins(preferences, people).twin : undefined;
  const isAccepted = new Uint8Array(offsets[people]);
  const lastApplicant = new Int32Array(agentCount).fill(-1);
  for (let person = 0; person < people; person++) {
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      if (lastApplicant[choices[entry]] !== person && (!twin || twin[entry] >= 0))
        isAccepted[entry] = 1;
      lastApplicant[choices[entry]] = person;
    }
  }
  return isAccepted;
}

/** The same preferences, in which each place lists those whom it accepts, in their input order. */
export function withApplicants(preferences: Preferences): Preferences {
  const { agentCount, groups, choices: stated, tied: statedTied } = preferences;
  const people = groups[0].end;
  const isAccepted = acceptedChoices(preferences);
  const ownEnd = isAccepted.length;
  const offsets = preferences.offsets.slice().fill(0, people + 1);
  for (let entry = 0; entry < ownEnd; entry++) offsets[stated[entry] + 1] += isAccepted[entry];
  for (let place = people; place < agentCount; place++) offsets[place + 1] += offsets[place];
  requireWithinLimits(agentCount, offsets[agentCount]);
  const choices = new Int32Array(offsets[agentCount]);
  choices.set(stated.subarray(0, ownEnd));
  const next = offsets.slice();
  for (let person = 0; person < people; person++) {
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      if (isAccepted[entry]) choices[next[stated[entry]]++] = person;
    }
  }
  const tied = statedTied && new Uint8Array(choices.length);
  tied?.set(statedTied?.subarray(0, ownEnd) ?? []);
  return { ...preferences, offsets, choices, tied };
}

/** By entry: a person's rank as stated, and 0 in the list of a place, which ranks nobody. */
export function oneSidedRanks(
  offsets: Int32Array,
  ranks: Int32Array | null,
  people: number,
): Int32Array {
  if (ranks) return ranks.fill(0, offsets[people]);
  const positions = new Int32Array(offsets[offsets.length - 1]);
  for (let person = 0; person < people; person++) {
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      positions[entry] = entry - offsets[person] + 1;
    }
  }
  return positions;
}

/** `when` names the case that needs it, as in "with supervisors". */
export function requireOneSeatEach(
  { groups, capacities, nameOf, placeOf }: Preferences,
  when: string,
): void {
  const person = capacities?.subarray(0, groups[0].end).findIndex((seats) => seats > 1) ?? -1;
  if (person < 0) return;
  throw new InputError(
    'UNSUPPORTED',
    `${quote(nameOf(person))} has ${capacities?.[person]} seats, but ${when}, each person gets one place.`,
    'Give each person one seat. Only the places may have more.',
    placeOf?.(person),
  );
}
