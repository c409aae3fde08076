// Why an agent does not have a choice that it could have had. Each sentence names only that choice and
// the agent's own partner, and states only what follows from the lists and the matching.
import { type Pool, rankOf } from '@popmatch/graph-core';
import { counted, figure, forPeople } from '@popmatch/graph-core/internal';
import type { Reason } from './explanation.js';
import type { Setting } from './setting.js';

export type Because = [reason: Reason, sentence: string];

const joined = (...sentences: string[]): string => sentences.filter(Boolean).join(' ');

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
  const { instance, aim } = setting;
  const { neighbors, twin, rules } = instance;
  const holders = heldBy(setting, neighbors[entry]).map((back) => twin[back]);
  const lower = holders.filter((held) => rankOf(instance, held) > rankOf(instance, entry));
  const seats = holders.length === 1 ? 'Its seat' : `All its ${figure(holders.length)} seats`;
  const whom = (count: number): string => (count === 1 ? 'someone' : 'people');
  const isStuck = !lower.some((held) => hasWayOut(setting, held, own < 0 ? -1 : neighbors[own]));
  const takers =
    lower.length === 0
      ? `${rules?.pins.length ? 'The seats that were open' : seats} went to ${whom(holders.length)} who ranked it at least as high as you did.`
      : `${counted(lower.length, 'seat')} went to ${whom(lower.length)} who ranked it lower than you did${isStuck ? ', but whose other choices have no room' : ''}.`;
  return ['full', joined(`${name} is full.`, takers, aim)];
}

/** `mine` is the rank that the agent was given, and `rivals` are the holders with theirs. */
function whyRefused(
  setting: Setting,
  mine: number,
  rivals: [number, number][],
  who: string,
): Because {
  const worst = rivals.reduce((most, [, rank]) => Math.max(most, rank), 0);
  const others = rivals.length === 1 ? 'someone' : 'people';
  if (worst < mine) return ['outranked', `${who} went to ${others} ranked higher than you.`];
  if (worst === mine) {
    const how =
      setting.instance.tieBreak?.method === 'random' ? 'A lottery' : 'The allocation as a whole';
    const decider = setting.instance.tieBreak?.method === 'order' ? 'The order of the input' : how;
    return [
      'tie',
      `${who} went to ${others} ranked at least as high as you. ${decider} decided the tie.`,
    ];
  }
  const passed = rivals.filter(([, rank]) => rank > mine).map(([holder]) => holder);
  return ['passed-over', setting.gain(passed)];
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

/** `entry` is the choice, and `own` the partner that the agent would give up for it, or -1. */
export function whyMissed(setting: Setting, entry: number, own: number): Because {
  const { instance, loads, aim } = setting;
  const { neighbors, twin, capacities, groups, oneSided } = instance;
  const { nameOf } = forPeople(instance);
  const [agent, choice] = [neighbors[twin[entry]], neighbors[entry]];
  const name = nameOf(choice);
  const passedOver = ([reason, sentence]: Because, who: string): Because =>
    reason === 'passed-over'
      ? [reason, joined(`${who} would rather have had you than someone who was taken.`, sentence)]
      : [reason, sentence];
  if (heldBy(setting, choice).length >= capacities[choice]) {
    if (oneSided) return whyFull(setting, entry, own, name);
    const seats = `${capacities[choice] === 1 ? 'The seat' : 'The seats'} with ${name}`;
    const mine = rankOf(instance, twin[entry]);
    return passedOver(whyRefused(setting, mine, holdersOf(setting, [choice]), seats), name);
  }
  const isApplicant = groups.length === 2 && agent < groups[0].end;
  const obstacle = isApplicant ? loads.obstacle(own < 0 ? -1 : neighbors[own], choice) : undefined;
  if (obstacle?.limit === 'minimum') {
    const left = `${obstacle.pool ? 'the group of places around ' : ''}${nameOf(neighbors[own])}`;
    return [
      'minimum',
      `${name} has a free seat, but without you ${left} would be below its minimum.`,
    ];
  }
  const { pool } = obstacle ?? {};
  if (pool?.list && !oneSided) {
    const seats = `The seats of the supervisor of ${name}`;
    const holders = holdersOf(setting, pool.members, pool);
    return passedOver(
      whyRefused(setting, tierIn(pool, agent), holders, seats),
      `The supervisor of ${name}`,
    );
  }
  if (pool) {
    const limit = `${name} has a free seat, but it shares a limit with other places, and that is reached.`;
    return ['pool-full', joined(limit, oneSided ? aim : '')];
  }
  if (oneSided) return ['free-seat', `${name} has a free seat, and no quota keeps you from it.`];
  return [
    'passed-over',
    joined(`${name} has a free seat, and would have taken you.`, setting.gain([])),
  ];
}
