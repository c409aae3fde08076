// Why an event has no allocation at all.
import { sceneOf } from '@popmatch/graph-core/internal/event';
import type { Finding } from '../finding.js';
import { has } from '../needs.js';
import type { Question } from '../question.js';

export async function conflictIn({ instance, overtime }: Question): Promise<Finding> {
  const { searchConflict, MOST_PAIRS } = await import('@popmatch/search/internal-events');
  // An event that is too large for the search is a flow, and only current places can then be in the way.
  const demands =
    sceneOf(instance).entryCount > MOST_PAIRS
      ? [
          {
            what: 'everyone keeps their current place or does better',
            mend: 'give the places as many seats as they have people now',
          },
        ]
      : await searchConflict(instance, { budget: overtime });
  const conflict = {
    rules: demands.map(({ what }) => what),
    mends: demands.map(({ mend }) => mend),
  };
  return { status: 'none', method: 'search', proof: { conflict } };
}

/** The flows can name a shortage. Any other way in which an event has no allocation is for the search to name. */
export async function withConflict(question: Question, finding: Finding): Promise<Finding> {
  const isBare =
    finding.status === 'none' &&
    !finding.proof?.shortage &&
    !finding.noPopular &&
    !finding.proof?.crowd;
  return isBare && has(question.instance, 'flow-rules') ? conflictIn(question) : finding;
}
