// People write 12 for "Project 12". If that is why the choices name nobody, they are read so.
import { quote } from '@popmatch/graph-core/internal';
import { agentsByNumber } from '../names/agents.js';
import { fold } from '../names/fold.js';
import { type Attempt, attemptWith } from './attempt.js';
import type { Plan } from './plan.js';
import { SOUND } from './verdict.js';

export function withNumbersAsNames(plan: Plan, attempt: Attempt): Attempt {
  const { preferences, options, misfit, lone, sides } = attempt;
  if (!preferences || !lone || lone.choicesAre !== 'places' || misfit.strangers < 0.8)
    return attempt;
  if (!['choices', 'pairs'].includes(sides[0].layout.shape)) return attempt;
  const places = agentsByNumber(preferences, 1);
  const example = lone.mentions.find((name) => places.has(fold(name)));
  if (example === undefined) return attempt;
  const numbers = Array.from(places, ([from, place]) => ({ from, to: preferences.nameOf(place) }));
  const next = attemptWith(plan, {
    ...options,
    corrections: [...numbers, ...(options.corrections ?? [])],
  });
  if (next.misfit.strangers >= SOUND) return attempt;
  const meant = numbers.find(({ from }) => from === fold(example))?.to ?? '';
  next.findings.note(
    `Took each number for the place whose name ends in it, as ${example} for ${quote(meant)}.`,
  );
  return next;
}
