// What a report is about, worked out once for all its sections.
import {
  type Group,
  type Instance,
  type Matching,
  type Seating,
  seatingOf,
} from '@popmatch/graph-core';
import type { Certificate } from '@popmatch/popular';
import { stableMatching } from '@popmatch/stable';
import { type Blocking, blockingOf } from '../facts/blocking.js';
import { type Change, changeOf, seatsOf } from '../facts/changes.js';
import { hasSeveralSeats, type Tally, tallyOf } from '../facts/ranks.js';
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
  readonly title?: string;
  /** For the picture, as in `drawMatching`. */
  readonly gadgets?: Readonly<Record<string, GadgetLabel>>;
}

export interface Side {
  readonly group: Group;
  readonly hasSeats: boolean;
  readonly tally: Tally;
  readonly stableTally: Tally | null;
  /** The group's agents by how they fare against the baseline. Empty if there is none. */
  readonly agentsBy: ReadonlyMap<Change, readonly number[]>;
}

export interface Subject {
  readonly instance: Instance;
  readonly options: ReportOptions;
  readonly seating: Seating;
  /** Null when no stable matching exists. */
  readonly stable: { readonly matching: Matching; readonly seating: Seating } | null;
  /** Whether there is a baseline, and it differs from the matching. */
  readonly isCompared: boolean;
  readonly blocking: Blocking;
  readonly sides: readonly Side[];
}

function sideOf(instance: Instance, group: Group, seating: Seating, baseline?: Seating): Side {
  const agentsBy = new Map<Change, number[]>();
  for (let agent = group.start; baseline && agent < group.end; agent++) {
    const change = changeOf(instance, seatsOf(seating, agent), seatsOf(baseline, agent));
    if (!agentsBy.has(change)) agentsBy.set(change, []);
    agentsBy.get(change)?.push(agent);
  }
  return {
    group,
    hasSeats: hasSeveralSeats(instance, group),
    tally: tallyOf(instance, seating, group),
    stableTally: baseline ? tallyOf(instance, baseline, group) : null,
    agentsBy,
  };
}

export function subjectOf(instance: Instance, options: ReportOptions): Subject {
  const { matching } = options;
  const baseline = options.stable ?? stableMatching(instance);
  const stable = baseline && { matching: baseline, seating: seatingOf(instance, baseline) };
  const isCompared =
    baseline !== null &&
    (baseline.length !== matching.length ||
      baseline.some((entry, pair) => entry !== matching[pair]));
  const seating = seatingOf(instance, matching);
  const against = isCompared ? stable?.seating : undefined;
  const sides = instance.groups.map((group) => sideOf(instance, group, seating, against));
  return {
    instance,
    options,
    seating,
    stable,
    isCompared,
    blocking: blockingOf(instance, matching),
    sides,
  };
}
