import { type Preferences, spellAdvice } from '@popmatch/graph-core';
import { advice, located } from '@popmatch/graph-core/internal/messages';
import { warnOfDrops } from './fit.js';
import type { Remark, Source } from './options.js';
import { readInput } from './read-input.js';
import type { ReadOptions } from './settings.js';

export interface ReadResult {
  readonly preferences: Preferences;
  /** What was detected. */
  readonly notes: string[];
  /** What may be a mistake in the input. */
  readonly warnings: string[];
  /** Both, for a front end that words the options as its own flags or buttons. */
  readonly remarks: readonly Remark[];
}

/**
 * Reads an instance from one file, or from one for each side. Ties and one-way entries are kept,
 * for `buildInstance` to settle. What cannot be read with certainty is an `InputError`, whose
 * `problems` are all the mistakes that were found.
 *
 * @example
 * ```ts
 * const text = 'group,name,choice 1\nstudents,Ann,lab x\nlabs,Lab X,Ann';
 * const { preferences } = await readPreferences([{ name: 'market.csv', text }]);
 * preferences.nameOf(preferences.choices[0]); // => 'Lab X'
 * ```
 */
export async function readPreferences(
  sources: readonly Source[],
  options: ReadOptions = {},
): Promise<ReadResult> {
  const { preferences, findings, file } = await readInput(sources, options);
  // Building tells of these, but it is not reached after an error.
  if (preferences && findings.faultCount > 0 && !findings.cause)
    warnOfDrops(preferences, findings, false);
  const remarks = (['note', 'warning'] as const).flatMap((level) =>
    findings.remarks
      .filter((remark) => remark.level === level)
      .map((remark): Remark => ({
        level,
        advice: advice`${remark.problem}${remark.advice.length > 0 ? ' ' : ''}${remark.advice}`,
      })),
  );
  if (!findings.cause) for (const remark of remarks) options.onRemark?.(remark);
  try {
    findings.requireNoFault();
  } catch (error) {
    throw sources.length === 0 ? error : located(error, { file });
  }
  if (!preferences) throw new Error('A reading without mistakes has no preferences.');
  const [notes, warnings] = ['note', 'warning'].map((level) =>
    remarks.filter((remark) => remark.level === level).map((remark) => spellAdvice(remark.advice)),
  );
  return { preferences, notes, warnings, remarks };
}
