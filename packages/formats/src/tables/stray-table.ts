// Two tables of lists are taken for two sides. If they do not choose each other, one may be no side
// at all: a copy, a summary or last year's result.
import { advice } from '@popmatch/graph-core/internal/messages';
import { fold } from '../names/fold.js';
import { type Attempt, attemptWith } from './attempt.js';
import { shareOf } from './evidence.js';
import { mentionsOf } from './lone.js';
import { pickingSheets, type Plan } from './plan.js';
import { labelOf } from './table.js';
import { ask, isGuessed, misfitOf, SOUND, SUSPECT } from './verdict.js';

export function checkStrayTable(plan: Plan, attempt: Attempt): void {
  const { sides, misfit, findings, options, preferences } = attempt;
  if (sides.length < 2 || !preferences || findings.cause || misfit.strangers < SUSPECT) return;
  const mentions = sides.map(mentionsOf);
  const fits = sides.map((side, at) => shareOf(mentions[at], side.candidates.has) || 0);
  const firsts = new Set(mentions[0].map(fold));
  const areAlike =
    Math.max(...fits) === 0 && shareOf(mentions[1], (name) => firsts.has(fold(name))) >= 0.5;
  const standsAlone = (kept: number): boolean => {
    if (fits[1 - kept] > 0 || Array.isArray(options.from)) return false;
    const alone = attemptWith({ ...plan, lists: [plan.lists[kept]] }, options);
    return misfitOf(alone) < SOUND && !isGuessed(alone);
  };
  const kept = areAlike ? 0 : [0, 1].find(standsAlone);
  if (kept === undefined) return;
  const [own, stray] = [plan.lists[kept], plan.lists[1 - kept]];
  const picks = pickingSheets(plan, areAlike ? [[own], [stray]] : [[own]]);
  const leave = picks.length > 0 ? picks : `Otherwise leave out ${labelOf(stray)}.`;
  if (areAlike)
    ask(
      attempt,
      `The rows of ${labelOf(own)} and of ${labelOf(stray)} choose among the same names, and not each other.`,
      advice`If they are one group, put them in one table. ${leave}`,
    );
  else
    ask(
      attempt,
      `No choice in ${labelOf(stray)} names a row of ${labelOf(own)}, so it may hold no lists.`,
      advice`If it is the other side, spell its choices as those rows are. ${leave}`,
    );
}
