import type { Preferences } from '@popmatch/graph-core';
import { Findings } from '../findings.js';
import { fold } from '../names/fold.js';
import type { BaseSettings, InputFormat } from '../options.js';
import { settled } from '../settle.js';
import { type Bound, read } from './read.js';

/** What came of one reading. */
export interface Outcome {
  /** Absent if the tables have no reading at all. */
  readonly bound?: Bound;
  /** Absent if the reading broke off. With mistakes, it is what was understood. */
  readonly preferences?: Preferences;
  readonly findings: Findings;
  /** The share of the choices that name nobody. */
  readonly strangers: number;
}

/** The lists that came in a format that is no table. */
export interface OtherLists {
  readonly format: InputFormat;
  readonly preferences: Preferences;
}

/** Reads by the reading that `bind` gives, to the end. Whatever goes wrong is in the findings. */
export function outcomeOf(
  bind: (findings: Findings) => Bound,
  options: BaseSettings,
  file: string,
  lists?: OtherLists,
): Outcome {
  const run = { options, findings: new Findings() };
  let outcome: Outcome = { findings: run.findings, preferences: lists?.preferences, strangers: 1 };
  try {
    const bound = bind(run.findings);
    outcome = { ...outcome, bound };
    const { preferences, strangers } = read(bound, run, lists?.preferences);
    return { ...outcome, strangers, preferences: settled(preferences, run, file, lists?.format) };
  } catch (error) {
    run.findings.caught(error);
    return outcome;
  }
}

/** Up to this share of the choices, unknown names are taken for typos. */
export const TYPOS = 0.15;

/** Whether the choices were found, but for typos. */
export const isSound = ({ preferences, findings, strangers }: Outcome): boolean =>
  preferences !== undefined &&
  !findings.cause &&
  (strangers < TYPOS || (strangers <= 1 / 3 && findings.faultCount <= 2));

/** Names that differ only in their spelling count as one. */
export function peopleIn({ preferences }: Outcome): number {
  const length = preferences?.groups[0].end ?? 0;
  return new Set(Array.from({ length }, (_, person) => fold(preferences?.nameOf(person) ?? '')))
    .size;
}

export const hasOnePlace = ({ preferences }: Outcome): boolean =>
  preferences?.groups.length === 2 &&
  preferences.groups[0].end > 1 &&
  preferences.agentCount === preferences.groups[0].end + 1;
