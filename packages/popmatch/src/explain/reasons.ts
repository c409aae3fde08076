// Why an agent does not have a choice that it could have had. Each sentence names only that choice and
// the agent's own partner, and states only what follows from the lists and the matching.
import { ownerOf, rankOf } from '@popmatch/graph-core';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { isUnlisted } from '@popmatch/graph-core/internal/model';
import { counted, figure } from '@popmatch/graph-core/text';
import { isBeyondFlows } from '../needs.js';
import type { Because, Sentences } from './lines.js';
import type { Setting } from './setting.js';

/** Pinned seats were not won by rank, so what is said of the holders is said only of the others. */
const givenOut = (count: number, seats: string): string =>
  count > 0 ? `The organisers gave out ${figure(count)} ${seats} beforehand.` : '';

const otherSeats = (count: number): string => (count === 1 ? 'The other seat' : 'The other seats');

/** The entries of an agent for its partners. */
export const heldBy = ({ seating: { offsets, entries } }: Setting, agent: number): number[] => [
  ...entries.subarray(offsets[agent], offsets[agent + 1]),
];

/** The other choices of the holder of `held`, each with whether it has room. `freed` would have some. */
function otherChoices(
  { instance, loads }: Setting,
  held: number,
  freed: number,
): [number, boolean][] {
  const { offsets, neighbors, twin } = instance;
  const [holder, place] = [neighbors[twin[held]], neighbors[held]];
  const others: [entry: number, hasRoom: boolean][] = [];
  for (let entry = offsets[holder]; entry < offsets[holder + 1]; entry++) {
    const other = neighbors[entry];
    if (entry !== held)
      others.push([entry, other === freed || loads.obstacle(place, other)?.limit !== 'capacity']);
  }
  return others;
}

function takersOf(setting: Setting, entry: number, own: number, holders: number[]): string {
  const { instance, pinned } = setting;
  const whom = (count: number): string => (count === 1 ? 'someone' : 'people');
  const unlisted = holders.filter((held) => isUnlisted(instance, held));
  const lower = holders.filter(
    (held) => rankOf(instance, held) > rankOf(instance, entry) || isUnlisted(instance, held),
  );
  if (lower.length === 0) {
    const all = holders.length === 1 ? 'Its seat' : `All its ${figure(holders.length)} seats`;
    const seats = pinned[instance.neighbors[entry]] > 0 ? otherSeats(holders.length) : all;
    return `${seats} went to ${whom(holders.length)} who ranked it at least as high as you did.`;
  }
  const freed = own < 0 ? -1 : instance.neighbors[own];
  const isStuck = !lower.some((held) => otherChoices(setting, held, freed).some(([, has]) => has));
  const how = [
    ...(unlisted.length < lower.length ? ['ranked it lower than you did'] : []),
    ...(unlisted.length > 0 ? ['did not list it'] : []),
  ];
  const stuck = isStuck ? ', but who had no other choice with room' : '';
  return `${counted(lower.length, 'seat')} went to ${whom(lower.length)} who ${how.join(' or ')}${stuck}.`;
}

function whyFull(setting: Setting, entry: number, own: number, name: string): Because {
  const { instance, pinned } = setting;
  const { neighbors, twin } = instance;
  const holders = heldBy(setting, neighbors[entry]).map((back) => twin[back]);
  const isIndifferent = (held: number): boolean =>
    otherChoices(setting, held, own < 0 ? -1 : neighbors[own]).some(
      ([other, hasRoom]) => hasRoom && rankOf(instance, other) === rankOf(instance, held),
    );
  return [
    'full',
    [
      `${name} is full.`,
      givenOut(pinned[neighbors[entry]], 'of its seats'),
      isUnlisted(instance, entry) ? '' : takersOf(setting, entry, own, holders),
      holders.some(isIndifferent)
        ? 'Someone who has a seat there is indifferent between it and a place that has room.'
        : '',
    ],
  ];
}

/** Whoever ranks the applicants to some seats: a choice itself, or its supervisor. */
interface Chooser {
  readonly name: string;
  /** As it follows "the seats". */
  readonly whose: string;
  readonly pinned: number;
  /** The chooser's entries for the agent, and for those who hold the seats. */
  readonly mine: number;
  readonly held: readonly number[];
}

/** Why someone who is ranked the same has the seat. */
function whyTieLost(setting: Setting, { mine, held }: Chooser, facts: Sentences): Because {
  const { tieBreak, supervision, neighbors } = setting.instance;
  if (setting.isByFlows) return ['tie', facts];
  const cause = setting.causeOf(mine);
  if (cause) return ['tie', [facts, setting.isHeld ? '' : 'You had to give way.'], cause];
  if (tieBreak?.method !== 'order' && tieBreak?.method !== 'random')
    return ['tie', [facts, 'The allocation as a whole decided the tie.']];
  const isOfPlace = (supervision?.supervisorOf[ownerOf(setting.instance, mine)] ?? -1) >= 0;
  const turnOf = (entry: number): number =>
    isOfPlace && supervision ? supervision.precedence[entry] : entry;
  const behind = held.filter((entry) => turnOf(entry) > turnOf(mine)).map((at) => neighbors[at]);
  const how = tieBreak.method === 'order' ? 'the order of the input' : 'the lottery';
  if (behind.length === 0)
    return ['tie', [facts, `Those who were ranked the same came before you in ${how}.`]];
  const wish = `You came before one of them in ${how}, but gave way.`;
  return ['tie', [facts, wish, setting.gain(behind)]];
}

function whyRefused(setting: Setting, chooser: Chooser): Because {
  const { instance } = setting;
  const { name, whose, pinned, mine, held: holders } = chooser;
  const given = givenOut(pinned, `of the seats ${whose}`);
  if (holders.length === 0)
    return pinned > 0
      ? ['pinned', `The organisers gave out the seats ${whose} beforehand.`]
      : ['no-seats', `${name} had no seat to offer.`];
  const passed = holders.filter((held) => rankOf(instance, held) > rankOf(instance, mine));
  if (passed.length > 0) {
    const wish = `${name} would rather have had you than someone who was taken.`;
    return ['passed-over', [wish, setting.gain(passed.map((at) => instance.neighbors[at]))]];
  }
  const [all, others] = holders.length === 1 ? ['The seat', 'someone'] : ['The seats', 'people'];
  const went = (how: string): Sentences => {
    const named = `${given ? otherSeats(holders.length) : `${all} ${whose}`} went to ${others} ranked ${how}.`;
    return given ? [given, named] : { named, general: `Each seat went to someone ranked ${how}.` };
  };
  return holders.every((held) => rankOf(instance, held) < rankOf(instance, mine))
    ? ['outranked', went('higher than you')]
    : whyTieLost(setting, chooser, went('at least as high as you'));
}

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

/** Why the agent does not have a free seat of its choice `entry`, if a quota is the cause. */
function whyBarred(setting: Setting, entry: number, own: number): Because | undefined {
  const { instance, loads, pinned } = setting;
  const { nameOf, neighbors, twin, oneSided } = forPeople(instance);
  const choice = neighbors[entry];
  const name = nameOf(choice);
  const { limit, pool } = loads.obstacle(own < 0 ? -1 : neighbors[own], choice) ?? {};
  if (limit === 'minimum') {
    const left = `${pool ? 'the set of places around ' : ''}${nameOf(neighbors[own])}`;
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
      mine: twin[entry],
      held: pool.members.flatMap((place) => heldBy(setting, place)),
    });
  const shared = `${name} has a free seat, but it shares a limit with other places, and that is reached.`;
  return pool && ['pool-full', shared];
}

function factsOf(setting: Setting, entry: number, own: number): Because {
  const { nameOf, neighbors, twin, capacities, groups, oneSided } = forPeople(setting.instance);
  const [agent, choice] = [neighbors[twin[entry]], neighbors[entry]];
  const [name, isPlace] = [nameOf(choice), agent >= groups[0].end];
  if (setting.event) {
    const because = setting.event.why(entry, own) ?? ['free-seat', `${name} has a free seat.`];
    return because[0] === 'full' && !isBeyondFlows(setting.instance) && !setting.instance.event?.mix
      ? whyFull(setting, entry, own, name)
      : because;
  }
  const keptAway = (): Because | undefined =>
    isPlace ? whyKeptAway(setting, agent, choice) : undefined;
  if (heldBy(setting, choice).length >= capacities[choice]) {
    if (oneSided) return whyFull(setting, entry, own, name);
    const because = whyRefused(setting, {
      name,
      whose: `with ${name}`,
      pinned: setting.pinned[choice],
      mine: twin[entry],
      held: heldBy(setting, choice),
    });
    return (because[0] === 'passed-over' && keptAway()) || because;
  }
  const barred = groups.length === 2 && !isPlace ? whyBarred(setting, entry, own) : keptAway();
  if (barred) return barred;
  if (oneSided)
    return [
      'free-seat',
      `${name} has a free seat${setting.isHeld ? '' : ', and no quota keeps you from it'}.`,
    ];
  const wish = `${name} has a free seat, and would have taken you.`;
  return ['passed-over', [wish, setting.gain([])]];
}

/** `entry` is the choice, and `own` the partner that the agent would give up for it, or -1. */
export function whyMissed(setting: Setting, entry: number, own: number): Because {
  const because = factsOf(setting, entry, own);
  const [reason, facts] = because;
  const { nameOf, neighbors, groups } = forPeople(setting.instance);
  if (setting.whyMissed)
    return setting.whyMissed(because, nameOf(neighbors[entry]), neighbors[entry] < groups[0].end);
  const needsCause = setting.isByFlows || (setting.isHeld && reason === 'passed-over');
  if (!needsCause || reason === 'pinned' || reason === 'no-seats') return because;
  const cause = setting.causeOf(entry);
  return [reason === 'mix' ? reason : (cause?.reason ?? reason), facts, cause];
}
