// A list as a user types it: a line for each rank, with = between names that are equally good.
import { InputError } from '@popmatch/graph-core';
import { asShown, nearestName, nearKey } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import type { Row, Tiers } from './model.js';

export const listText = (tiers: Tiers): string =>
  tiers.map((tier) => tier.map(asShown).join(' = ')).join('\n');

/** Case and accents need not be right. A name that is not among `rows` is refused, with the nearest that is. */
export function tiersFrom(text: string, rows: readonly Row[]): Tiers {
  const exact = new Map(rows.map(({ name }) => [asShown(name), name]));
  const loose = new Map(rows.map(({ name }) => [nearKey(name), name]));
  const nameOf = (typed: string): string => {
    const name = exact.get(typed) ?? loose.get(nearKey(typed));
    if (name !== undefined) return name;
    const nearest = nearestName(typed, { name: '', start: 0, end: rows.length }, (at) =>
      asShown(rows[at].name),
    );
    const mend =
      nearest === null
        ? 'Pick a name from the list, or add it first.'
        : `The nearest name is ${quote(nearest)}.`;
    throw new InputError('UNKNOWN_AGENT', `There is no ${quote(typed)}.`, mend);
  };
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return lines.map((line) =>
    (exact.has(line)
      ? [line]
      : line
          .split('=')
          .map((part) => part.trim())
          .filter(Boolean)
    ).map(nameOf),
  );
}
