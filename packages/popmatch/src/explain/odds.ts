// What a lottery gave each person before the draw.
import type { Lottery } from '@popmatch/allocation/internal';
import type { Instance } from '@popmatch/graph-core';
import { range } from '@popmatch/graph-core/internal/event';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import type { Cause } from './aims.js';

/** As in "a 40% chance". Rounding never makes a chance certain or none. */
function chanceWords(share: number): string {
  const percent = Math.round(100 * share);
  if (share < 1 && (percent === 0 || percent === 100))
    return `a chance of ${percent === 0 ? 'under 1' : 'over 99'}%`;
  return `${/^(8|11$|18$)/.test(String(percent)) ? 'an' : 'a'} ${percent}% chance`;
}

const NO_CHANCE: Cause = { said: (where) => `The lottery gave you no chance of ${where}.` };

export function causeByOdds({ tickets, odds }: Lottery, entry: number): Cause {
  const share = odds[entry] / tickets;
  if (share === 0) return NO_CHANCE;
  const words = chanceWords(share);
  return { said: (where) => `You had ${words} ${words.endsWith('%') ? 'for' : 'of'} ${where}.` };
}

/** A person's chances, from the best choice. Empty for a place. */
export function oddsOf(
  instance: Instance,
  { tickets, odds }: Lottery,
  person: number,
): { name: string; chance: number }[] {
  const { offsets, neighbors, nameOf, rules, groups } = instance;
  if (person >= groups[0].end) return [];
  const pin =
    offsets[person] === offsets[person + 1] &&
    rules?.pins.find(({ agents }) => agents[0] === person);
  if (pin) return [{ name: nameOf(pin.agents[1]), chance: 1 }];
  return range(offsets[person], offsets[person + 1]).flatMap((entry) =>
    odds[entry] > 0 ? { name: nameOf(neighbors[entry]), chance: odds[entry] / tickets } : [],
  );
}

/** A table to publish, with a row for each chance. The likeliest come first, so that it shows nobody's ranks. */
export function oddsRows(instance: Instance, lottery: Lottery): (string | number)[][] {
  const shown = forPeople(instance);
  const rows = range(0, instance.groups[0].end).flatMap((person) => {
    const own = oddsOf(shown, lottery, person).map(({ name, chance }): [string, number] => [
      name,
      Math.round(chance * lottery.tickets),
    ]);
    own.push(['(not placed)', own.reduce((rest, [, count]) => rest - count, lottery.tickets)]);
    return own
      .filter(([, count]) => count > 0)
      .sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1))
      .map(([place, count]) => [
        shown.nameOf(person),
        place,
        Math.round((1e4 * count) / lottery.tickets) / 100,
        count,
      ]);
  });
  return [['Name', 'Place', 'Chance in %', `Tickets of ${lottery.tickets}`], ...rows];
}
