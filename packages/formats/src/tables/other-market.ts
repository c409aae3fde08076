// Holds the first guess about a lone table, roommates or places, against the other reading.
import type { Advice } from '@popmatch/graph-core';
import { advice, nearestName, setting } from '@popmatch/graph-core/internal/messages';
import { fitOf } from '../fit.js';
import { type Attempt, attemptWith } from './attempt.js';
import { shareOf, valuesOf } from './evidence.js';
import { otherNameColumns } from './layout.js';
import type { Lone } from './lone.js';
import { type Change, changed, optionOf, tellChange } from './other-columns.js';
import type { Plan } from './plan.js';
import { ask, SUSPECT } from './verdict.js';

const eitherWay = (roommates: Advice): Advice =>
  advice`Use ${setting('choicesAre', 'places')} if they are places that rank nobody, or ${roommates} if they are each other.`;

/** Choices that name rows are roommates, unless they do so by chance or only now and then. */
export function roommatesOrPlaces(
  plan: Plan,
  attempt: Attempt,
  { isNumeric, own, tables, mentions }: Lone,
): Attempt {
  const { options, preferences, misfit } = attempt;
  if (!preferences || mentions.length === 0 || (!isNumeric && own >= 0.5)) return attempt;
  const fit = fitOf(preferences);
  const asPlaces = (): Attempt => attemptWith(plan, { ...options, choicesAre: 'places' });
  const isListed = tables.some(
    (table) => shareOf(mentions, valuesOf(table, table.name).has) >= 0.5,
  );
  const hasSigns =
    isListed ||
    plan.pools.length > 0 ||
    options.capacity !== undefined ||
    options.voters !== undefined;
  const isFlawed =
    misfit.strangers > 0 ||
    (fit !== undefined && (fit.mutual[0] < fit.entries[0] || fit.selfish > 0));
  if (hasSigns && isFlawed) return asPlaces();
  const isUnlikely =
    fit !== undefined &&
    (fit.selfish > 0 ||
      (fit.listers >= 4 && fit.isLastUnchosen) ||
      2 * fit.mutual[0] < fit.entries[0] ||
      (fit.listers >= 4 && 3 * fit.chosen <= 2 * fit.listers));
  if (isNumeric && misfit.strangers < SUSPECT && !isUnlikely) return attempt;
  const places = asPlaces();
  const problem = isNumeric
    ? 'The choices are numbers, as the rows are, but they fit badly as lists of each other.'
    : 'Some of the choices are rows of this table, but most are not.';
  const shown = places.preferences ? places : attempt;
  if (misfit.strangers === 0)
    return ask(shown, problem, eitherWay([setting('choicesAre', 'roommates')]));
  return ask(
    shown,
    problem,
    advice`Use ${setting('choicesAre', 'places')} if they are places that rank nobody. If they are each other, rows are missing or misspelt, which ${setting('choicesAre', 'roommates')} lists.`,
  );
}

/** Choices that name no row may still be people: by their IDs, or by a part of their names. */
export function placesOrPeople(
  plan: Plan,
  attempt: Attempt,
  { mentions, isNumeric }: Lone,
): Attempt {
  const { preferences, options, sides } = attempt;
  const [{ layout }] = sides;
  if (!preferences || options.capacity !== undefined || plan.pools.length > 0) return attempt;
  const column = otherNameColumns(layout).find(
    (each) => shareOf(mentions, valuesOf(layout, [each]).has) >= 0.9,
  );
  if (column !== undefined && !layout.name.some((each) => layout.columns.isStated(each))) {
    const change: Change = { layout, columns: [column], role: 'name' };
    const people = attemptWith(plan, { ...changed(options, change), choicesAre: 'roommates' });
    const fit = people.preferences && fitOf(people.preferences);
    if (!isNumeric) {
      tellChange(people, change);
      return people;
    }
    if (
      people.preferences &&
      (!fit || (fit.selfish === 0 && 3 * fit.chosen > 2 * fit.listers && fit.mutual[0] > 0))
    )
      return ask(
        attempt,
        `The choices are numbers, and so is the column ${layout.columns.describe([column])}.`,
        eitherWay([optionOf(change)]),
      );
  }
  const [people] = preferences.groups;
  const some = isNumeric || people.end > 5000 ? [] : [...new Set(mentions)].slice(0, 12);
  if (
    !(
      shareOf(
        some,
        (name) => name.length > 1 && nearestName(name, people, preferences.nameOf) !== null,
      ) > 0.6
    ) ||
    some.length < 3
  )
    return attempt;
  return ask(
    attempt,
    'The choices are not the rows of this table, but are much like their names.',
    advice`Use ${setting('choicesAre', 'places')} if they are places that rank nobody. If they are each other, spell them in full; ${setting('choicesAre', 'roommates')} lists them.`,
  );
}
