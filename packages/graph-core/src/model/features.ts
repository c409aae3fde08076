// What an instance uses beyond two sides with strict lists and one seat each. An algorithm lists the
// features that it takes, and any other is refused. So a new feature is never ignored in silence.
import type { Advice } from '../advice.js';
import { InputError } from '../errors.js';
import { hardRulesOf, rulesIn } from '../event/record.js';
import { requireInstance } from './built.js';
import {
  hasConstraints,
  hasSeveralPlaces,
  hasUnitCapacities,
  type Instance,
  keepsTies,
  singleSeatSide,
} from './instance.js';

const isSupervised = ({ quotas, oneSided }: Instance): boolean =>
  !oneSided && quotas?.pools.some(({ list }) => list) === true;

/** Pins, exclusions, withdrawals and eligibility are not here: building settles them, for every algorithm. */
const FEATURES = {
  roommates: {
    phrase: 'roommates who form no two-sided market',
    isIn: ({ sides }) => sides === null,
  },
  'one-side': { phrase: 'only one side ranking', isIn: ({ oneSided }) => oneSided === true },
  capacities: { phrase: 'capacities above 1', isIn: (instance) => !hasUnitCapacities(instance) },
  'seats-on-both-sides': {
    phrase: 'several seats on both sides',
    isIn: (instance) =>
      !instance.oneSided && instance.sides !== null && singleSeatSide(instance) === null,
  },
  'several-places': { phrase: 'several places each', isIn: hasSeveralPlaces },
  ties: { phrase: 'ties that are kept', isIn: keepsTies },
  'lower-quotas': {
    phrase: 'minimums',
    isIn: ({ quotas }) =>
      quotas !== undefined &&
      (quotas.lower.some((least) => least > 0) || quotas.pools.some((pool) => pool.lowerQuota)),
  },
  pools: {
    phrase: 'pools or supervisors that have a limit but no list',
    isIn: ({ quotas, oneSided }) =>
      quotas?.pools.some(
        ({ list, capacity, lowerQuota }) =>
          (oneSided || !list) && (capacity !== undefined || lowerQuota),
      ) === true,
  },
  supervisors: { phrase: 'supervisors who rank', isIn: isSupervised },
  'flow-rules': {
    phrase: 'periods, a mix, priorities, current places or places that may close',
    isIn: ({ event }) => rulesIn(event).some(([, spec]) => !spec.worksWhenBothRank),
  },
  'hard-rules': {
    phrase: 'rules of an event that need a search',
    isIn: (instance) => hardRulesOf(instance).length > 0,
  },
  constraints: { phrase: 'constraints', isIn: ({ constraints }) => hasConstraints(constraints) },
} satisfies Record<string, { phrase: string; isIn: (instance: Instance) => boolean }>;

export type Feature = keyof typeof FEATURES;

/** Several seats, on one side or on both. */
export const ANY_CAPACITIES = ['capacities', 'seats-on-both-sides'] as const;

const known = new WeakMap<Instance, readonly Feature[]>();

export function featuresOf(instance: Instance): readonly Feature[] {
  requireInstance(instance);
  const features =
    known.get(instance) ??
    (Object.keys(FEATURES) as Feature[]).filter((name) => FEATURES[name].isIn(instance));
  known.set(instance, features);
  return features;
}

/** What a message calls some features, as in "With capacities above 1 and lower quotas, …". */
export function describeFeatures(features: readonly Feature[]): string {
  return features.map((feature) => FEATURES[feature].phrase).join(' and ');
}

/** `asked` is what was refused, as in "the kind maximum". */
export function unsupported(
  features: readonly Feature[],
  asked: string,
  mend: string | Advice,
): InputError {
  const subject =
    features.length > 0
      ? `With ${describeFeatures(features)}, ${asked}`
      : asked[0].toUpperCase() + asked.slice(1);
  return new InputError('UNSUPPORTED', `${subject} is not supported.`, mend);
}

/** Refuses an instance with a feature that is not among those that `asked` takes. */
export function requireFeatures(
  instance: Instance,
  takes: readonly Feature[],
  asked: string,
  mend: string | Advice,
): void {
  const refused = featuresOf(instance).find((feature) => !takes.includes(feature));
  if (refused) throw unsupported([refused], asked, mend);
}
