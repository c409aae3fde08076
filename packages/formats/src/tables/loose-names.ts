// People write 12 for "Project 12", and a form's menu says "P1 - Solar car" where the table of places
// says "P1". If that is why the choices name nobody, they are read so.
import type { Preferences } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { Agents, agentsByNumber } from '../names/agents.js';
import { fold } from '../names/fold.js';
import { type Attempt, attemptWith } from './attempt.js';
import type { Plan } from './plan.js';
import type { Side } from './sides.js';
import { rowsFrom } from './table.js';
import { SOUND } from './verdict.js';

/** By folded choice: the place whose name starts or ends it. Empty if two choices would be one place. */
function placesByPart(preferences: Preferences, { layout, pairs }: Side): Map<string, number> {
  const chosen = pairs ? [pairs.candidate] : layout.columns.all('choice');
  const choices = new Set<string>();
  for (const rows = rowsFrom(layout.table, layout.firstRow); rows.next();)
    for (const column of chosen) choices.add(rows.cell(column).slice(0, 500));
  const agents = Agents.of(preferences);
  const found = new Map<string, number>();
  // One cell may hold a whole list, of which only a part would be kept.
  for (const choice of chosen.length > 1 || pairs ? choices : []) {
    const parts = [...choice.matchAll(/ [-\u2013|] |[:.] | ?\(/g)].flatMap(({ index, 0: mark }) => [
      choice.slice(0, index),
      choice.slice(index + mark.length).replace(/^([^(]*)\)$/, '$1'),
    ]);
    const places = new Set(parts.map((part) => agents.findText(part, 1)).filter((at) => at >= 0));
    if (places.size === 1 && agents.findText(choice, 1) < 0)
      found.set(fold(choice), [...places][0]);
  }
  return new Set(found.values()).size === found.size ? found : new Map<string, number>();
}

export function withLooseNames(plan: Plan, attempt: Attempt): Attempt {
  const { preferences, options, misfit, lone, sides } = attempt;
  if (!preferences || !lone || lone.choicesAre !== 'places' || misfit.strangers < 0.8)
    return attempt;
  if (!['choices', 'pairs'].includes(sides[0].layout.shape)) return attempt;
  const places = lone.isNumeric
    ? agentsByNumber(preferences, 1)
    : placesByPart(preferences, sides[0]);
  const example = lone.mentions.find((name) => places.has(fold(name)));
  if (example === undefined) return attempt;
  const loose = Array.from(places, ([from, place]) => ({ from, to: preferences.nameOf(place) }));
  const next = attemptWith(plan, {
    ...options,
    corrections: [...loose, ...(options.corrections ?? [])],
  });
  if (next.misfit.strangers >= SOUND) return attempt;
  const meant = quote(loose.find(({ from }) => from === fold(example))?.to ?? '');
  next.findings.note(
    lone.isNumeric
      ? `Took each number for the place whose name ends in it, as ${example} for ${meant}.`
      : `Took each choice for the place whose name is a part of it, as ${quote(example)} for ${meant}.`,
  );
  return next;
}
