// What a report is about, worked out once for all its sections.
import { type Group, type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import {
  ANY_CAPACITIES,
  type Feature,
  featuresOf,
  type Seating,
  seatingOf,
} from '@popmatch/graph-core/internal/model';
import type { Certificate } from '@popmatch/popular';
import { stableMatching } from '@popmatch/stable';
import { type Blocking, blockingOf } from '../facts/blocking.js';
import { type Change, changeOf, seatsOf } from '../facts/changes.js';
import { hasSeveralSeats, type Tally, tallyOf } from '../facts/ranks.js';
import { hasPlainBlocking, type View, viewsOf } from '../facts/shown.js';
import type { GadgetLabel } from '../picture/scene.js';

/** The result to report on. */
export interface ReportOptions {
  readonly matching: Matching;
  readonly certificate?: Certificate;
  /** As in result JSON, such as `popular`. */
  readonly kind: string;
  /** As in result JSON, such as `two-level-proposals`. */
  readonly method: string;
  /** What was proved, in plain sentences. The report adds no claim of its own to them. */
  readonly proved: readonly string[];
  /** What rests on the method alone. `wordsOf` in `popmatch` gives this, `proved` and the next two. */
  readonly unproved?: readonly string[];
  readonly headline?: string;
  readonly facts?: readonly string[];
  /** The baseline. By default it is computed, with the first group proposing, if one exists. */
  readonly stable?: Matching;
  /** When only one side ranks, this is the baseline instead. */
  readonly leastRank?: Matching;
  /** If the matching was drawn from one: how many tickets each person has, and by entry how many of them win it. */
  readonly lottery?: { readonly tickets: number; readonly odds: ArrayLike<number> };
  readonly title?: string;
  /** What was understood of the input: its counts, and one person's list. */
  readonly readBack?: string;
  /** Which input this is about, and when: lines such as a file's name with its fingerprint. */
  readonly provenance?: readonly string[];
  /** For the picture, as in `drawMatching`. */
  readonly gadgets?: Readonly<Record<string, GadgetLabel>>;
}

export interface Side {
  readonly group: Group;
  readonly hasSeats: boolean;
  /** False for places that rank nobody. */
  readonly ranks: boolean;
  readonly tally: Tally;
  readonly baselineTally: Tally | null;
  /** The group's agents by how they fare against the baseline. Empty if there is none. */
  readonly agentsBy: ReadonlyMap<Change, readonly number[]>;
}

export interface Baseline {
  readonly kind: 'stable' | 'least-rank';
  /** As it was given, and with its pinned pairs. */
  readonly given: Matching;
  readonly matching: Matching;
  readonly seating: Seating;
}

export interface Subject {
  readonly instance: Instance;
  readonly options: ReportOptions;
  readonly seating: Seating;
  /** The matching with its pinned pairs. */
  readonly matching: Matching;
  /** The instance without its pins, on which votes are held and pairs block. */
  readonly voted: View;
  /** What the matching is compared with. Null if there is nothing. */
  readonly baseline: Baseline | null;
  /** Whether there is a baseline, and it differs from the matching. */
  readonly isCompared: boolean;
  /** Null where the lists alone do not say which pairs block. */
  readonly blocking: Blocking | null;
  readonly sides: readonly Side[];
}

const PLAIN: Feature[] = ['roommates', ...ANY_CAPACITIES, 'constraints'];

function sideOf(instance: Instance, group: Group, seating: Seating, baseline?: Seating): Side {
  const agentsBy = new Map<Change, number[]>();
  const ranks = !instance.oneSided || group === instance.groups[0];
  for (let agent = group.start; ranks && baseline && agent < group.end; agent++) {
    const change = changeOf(instance, seatsOf(seating, agent), seatsOf(baseline, agent));
    if (!agentsBy.has(change)) agentsBy.set(change, []);
    agentsBy.get(change)?.push(agent);
  }
  return {
    group,
    hasSeats: !ranks || hasSeveralSeats(instance, group),
    ranks,
    tally: tallyOf(instance, seating, group),
    baselineTally: baseline ? tallyOf(instance, baseline, group) : null,
    agentsBy,
  };
}

/** Gains and losses against another allocation that is just as good by rank would only be noise. */
function leastRankBeside(
  instance: Instance,
  { matching, leastRank }: ReportOptions,
): Matching | undefined {
  const total = (pairs: Matching): number =>
    pairs.reduce((sum, entry) => sum + rankOf(instance, entry), 0);
  const isAsGood = leastRank?.length === matching.length && total(leastRank) === total(matching);
  return isAsGood ? matching : leastRank;
}

function baselineOf(
  given: Instance,
  options: ReportOptions,
  { instance, carry }: View,
): Baseline | null {
  const isPlain = featuresOf(given).every((feature) => PLAIN.includes(feature));
  const pairs = given.oneSided
    ? leastRankBeside(given, options)
    : (options.stable ?? (isPlain ? stableMatching(given) : null));
  if (!pairs) return null;
  const [kind, matching] = [
    given.oneSided ? ('least-rank' as const) : ('stable' as const),
    carry(pairs),
  ];
  return { kind, given: pairs, matching, seating: seatingOf(instance, matching) };
}

export function subjectOf(given: Instance, options: ReportOptions): Subject {
  const { voted, whole } = viewsOf(given, options.matching);
  const [{ instance }, matching] = [whole, whole.carry(options.matching)];
  const baseline = baselineOf(given, options, whole);
  const isCompared =
    baseline !== null &&
    (baseline.matching.length !== matching.length ||
      baseline.matching.some((entry, pair) => entry !== matching[pair]));
  const seating = seatingOf(instance, matching);
  const against = isCompared ? baseline.seating : undefined;
  const sides = instance.groups.map((group) => sideOf(instance, group, seating, against));
  const blocking = hasPlainBlocking(given)
    ? blockingOf(voted.instance, voted.carry(options.matching))
    : null;
  return { instance, options, matching, voted, seating, baseline, isCompared, blocking, sides };
}
