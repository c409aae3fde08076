// Why an agent does not have a choice that it could have had. Each sentence names only that choice and
// the agent's own partner, and states only what follows from the lists and the matching.
import { type Pool, rankOf } from '@popmatch/graph-core';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { counted, figure } from '@popmatch/graph-core/text';
import type { Reason } from './explanation.js';
import type { Setting } from './setting.js';

/** The sentences after the first are not about one choice, so a letter has each of them once. */
export type Because = [reason: Reason, sentence: string, ...general: string[]];

export const joined = (...sentences: string[]): string => sentences.filter(Boolean).join(' ');

/** Pinned seats were not won by rank, so what is said of the holders is said only of the others. */
const givenOut = (count: number, seats: string): string =>
  count > 0 ? `The organisers gave out ${figure(count)} ${seats} beforehand.` : '';

const otherSeats = (count: number): string => (count === 1 ? 'The other seat' : 'The other seats');

/** The entries of an agent for its partners. */
export const heldBy = ({ seating: { offsets, entries } }: Setting, agent: number): number[] => [
  ...entries.subarray(offsets[agent], offsets[agent + 1]),
];

/** Whether the holder of `held` listed the place `freed`, or another that it could simply move to. */
function hasWayOut({ instance, loads }: Setting, held: number, freed: number): boolean {
  const { offsets, neighbors, twin } = instance;
  const [holder, place] = [neighbors[twin[held]], neighbors[held]];
  return neighbors
    .subarray(offsets[holder], offsets[holder + 1])
    .some((other) => other !== place && (other === freed || !loads.obstacle(place, other)));
}

function whyFull(setting: Setting, entry: number, own: number, name: string): Because {
  const { instance, aim, draw, pinned } = setting;
  const { neighbors, twin } = instance;
  const holders = heldBy(setting, neighbors[entry]).map((back) => twin[back]);
  const lower = holders.filter((held) => rankOf(instance, held) > rankOf(instance, entry));
  const isDrawn = holders.some((held) => rankOf(instance, held) === rankOf(instance, entry));
  const given = pinned[neighbors[entry]];
  const all = holders.length === 1 ? 'Its seat' : `All its ${figure(holders.length)} seats`;
  const seats = given > 0 ? otherSeats(holders.length) : all;
  const whom = (count: number): string => (count === 1 ? 'someone' : 'people');
  const isStuck = !lower.some((held) => hasWayOut(setting, held, own < 0 ? -1 : neighbors[own]));
  const takers =
    lower.length === 0
      ? `${seats} went to ${whom(holders.length)} who ranked it at least as high as you did.`
      : `${counted(lower.length, 'seat')} went to ${whom(lower.length)} who ranked it lower than you did${isStuck ? ', but whose other choices have no room' : ''}.`;
  const sentence = joined(`${name} is full.`, givenOut(given, 'of its seats'), takers);
  return ['full', sentence, aim, isDrawn ? draw : ''];
}

/** Whoever ranks the applicants to some seats: a choice itself, or its supervisor. */
interface Chooser {
  readonly name: string;
  /** As it follows "the seats". */
  readonly whose: string;
  readonly pinned: number;
  /** The rank that the agent was given, and the holders with theirs. */
  readonly mine: number;
  readonly holders: readonly [holder: number, rank: number][];
}

function whyRefused(setting: Setting, { name, whose, pinned, mine, holders }: Chooser): Because {
  const given = givenOut(pinned, `of the seats ${whose}`);
  if (holders.length === 0)
    return pinned > 0
      ? ['pinned', `The organisers gave out the seats ${whose} beforehand.`]
      : ['no-seats', `${name} had no seat to offer.`];
  const passed = holders.filter(([, rank]) => rank > mine).map(([holder]) => holder);
  if (passed.length > 0) {
    const wish = `${name} would rather have had you than someone who was taken.`;
    return ['passed-over', joined(wish, setting.gain(passed))];
  }
  const [all, others] = holders.length === 1 ? ['The seat', 'someone'] : ['The seats', 'people'];
  const went = `${given ? otherSeats(holders.length) : `${all} ${whose}`} went to ${others} ranked`;
  if (holders.every(([, rank]) => rank < mine))
    return ['outranked', joined(given, `${went} higher than you.`)];
  const { method } = setting.instance.tieBreak ?? {};
  const how = method === 'random' ? 'A lottery' : 'The allocation as a whole';
  const decider = method === 'order' ? 'The order of the input' : how;
  return ['tie', joined(given, `${went} at least as high as you. ${decider} decided the tie.`)];
}

/** Those who hold the seats of some places, each with the rank that it was given. */
function holdersOf(setting: Setting, places: readonly number[], rankBy?: Pool): [number, number][] {
  const { instance } = setting;
  return places
    .flatMap((place) => heldBy(setting, place))
    .map((held) => {
      const holder = instance.neighbors[held];
      return [holder, rankBy ? tierIn(rankBy, holder) : rankOf(instance, held)];
    });
}

const tierIn = ({ list = [] }: Pool, agent: number): number =>
  list.findIndex((tier) => tier.includes(agent));

/** What keeps a person who is willing from a free seat of `place`, in words for that place. */
function whyKeptAway(setting: Setting, place: number, person: number): Because | undefined {
  const { instance, loads } = setting;
  const name = forPeople(instance).nameOf(person);
  const [held] = heldBy(setting, person);
  const obstacle = loads.obstacle(held === undefined ? -1 : instance.neighbors[held], place);
  if (obstacle?.limit === 'minimum')
    return ['minimum', `${name} is needed elsewhere, to meet a minimum.`];
  const limit = `${name} could not come, as the limit that you share with other places is reached.`;
  return obstacle?.pool && ['pool-full', limit];
}

/** Why the agent does not have a free seat of `choice`, if a quota is the cause. */
function whyBarred(
  setting: Setting,
  agent: number,
  choice: number,
  own: number,
): Because | undefined {
  const { instance, loads, aim, pinned } = setting;
  const { nameOf, neighbors, oneSided } = forPeople(instance);
  const name = nameOf(choice);
  const { limit, pool } = loads.obstacle(own < 0 ? -1 : neighbors[own], choice) ?? {};
  if (limit === 'minimum') {
    const left = `${pool ? 'the group of places around ' : ''}${nameOf(neighbors[own])}`;
    return [
      'minimum',
      `${name} has a free seat, but without you ${left} would be below its minimum.`,
    ];
  }
  if (pool?.list && !oneSided)
    return whyRefused(setting, {
      name: `The supervisor of ${name}`,
      whose: `of the supervisor of ${name}`,
      pinned: pool.members.reduce((sum, place) => sum + pinned[place], 0),
      mine: tierIn(pool, agent),
      holders: holdersOf(setting, pool.members, pool),
    });
  const shared = `${name} has a free seat, but it shares a limit with other places, and that is reached.`;
  return pool && ['pool-full', shared, oneSided ? aim : ''];
}

/** `entry` is the choice, and `own` the partner that the agent would give up for it, or -1. */
export function whyMissed(setting: Setting, entry: number, own: number): Because {
  const { nameOf, neighbors, twin, capacities, groups, oneSided } = forPeople(setting.instance);
  const [agent, choice] = [neighbors[twin[entry]], neighbors[entry]];
  const [name, isPlace] = [nameOf(choice), agent >= groups[0].end];
  const keptAway = (): Because | undefined =>
    isPlace ? whyKeptAway(setting, agent, choice) : undefined;
  if (heldBy(setting, choice).length >= capacities[choice]) {
    if (oneSided) return whyFull(setting, entry, own, name);
    const because = whyRefused(setting, {
      name,
      whose: `with ${name}`,
      pinned: setting.pinned[choice],
      mine: rankOf(setting.instance, twin[entry]),
      holders: holdersOf(setting, [choice]),
    });
    return (because[0] === 'passed-over' && keptAway()) || because;
  }
  const barred =
    groups.length === 2 && !isPlace ? whyBarred(setting, agent, choice, own) : keptAway();
  if (barred) return barred;
  if (oneSided) return ['free-seat', `${name} has a free seat, and no quota keeps you from it.`];
  const wish = `${name} has a free seat, and would have taken you.`;
  return ['passed-over', joined(wish, setting.gain([]))];
}
