// What the steps of weighing share: how well a reading fits, and how to ask about it.
import type { Advice } from '@popmatch/graph-core';
import { placeOfFile } from '../bytes/text.js';
import type { Attempt } from './attempt.js';

/** Above this share of misfits a reading is suspect, and below the next it is sound but for typos. */
export const SUSPECT = 0.25;
export const SOUND = 0.15;

export const misfitOf = ({ misfit }: Attempt): number =>
  misfit.strangers + misfit.repeats + misfit.groupless;

/** Whether the places are only the names that were chosen, so that any choice fits. */
export const isGuessed = ({ lone }: Attempt): boolean =>
  lone?.choicesAre === 'places' && lone.tables.length === 0;

/** Stops with a question. The attempt stays, as what `inspect` shows meanwhile. */
export function ask(attempt: Attempt, problem: string, mend: Advice): Attempt {
  attempt.findings.failInstead(
    'AMBIGUOUS_INPUT',
    problem,
    mend,
    placeOfFile(attempt.sides[0].layout.table.text),
  );
  return attempt;
}
