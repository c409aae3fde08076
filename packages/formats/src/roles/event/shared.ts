// What the roles for the rules of an event share.
import type { EventRules, Place, Preferences } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { placeAt } from '../../bytes/text.js';
import { mostOf } from '../../collections.js';
import { mentionsIn } from '../../names/typed-lists.js';
import type { Rows } from '../../tables/rows.js';
import type { Cells, Surroundings } from '../spec.js';

export const AGAINST =
  'dislike*, least, not, never, worst, avoid, exclu*, apart, separate*, conflict, enemy, enemies, nicht, getrennt';
export const FRIENDS = 'friend*, buddy, buddies, teammate, together, freund*, zusammen, ami, amigo';
export const CURRENT = 'current, currently, existing, present, aktuell*, actuel*, actual';

export const YES = /^(y|yes|true|x|1|ja|oui|s[ií]|✓|✔)$/i;
export const NO = /^(n|no|false|0|nein|non|nee|-)$/i;

export const areAnswers = ({ filled }: Cells): boolean =>
  filled.length > 0 && filled.every((cell) => YES.test(cell) || NO.test(cell));

export const namesPeers = ({ filled }: Cells, { isPeer = () => false }: Surroundings): boolean =>
  mostOf(mentionsIn(filled, isPeer), isPeer);

export const ofPeople = ({ rowsAre, isOneSided = false }: Surroundings): boolean =>
  rowsAre === 'people' && isOneSided;

export const ofPlaces = ({ rowsAre, isOneSided = false }: Surroundings): boolean =>
  rowsAre === 'places' && isOneSided;

/** A yes or a no. Undefined for an empty cell, and for any other, which is reported. */
export function answerAt(rows: Rows, column: number): boolean | undefined {
  const cell = rows.cell(column);
  if (YES.test(cell) || NO.test(cell)) return YES.test(cell);
  return cell === ''
    ? undefined
    : rows.fail(
        'INVALID_INSTANCE',
        `${quote(cell)} is neither yes nor no.`,
        'Write yes or no.',
        column,
      );
}

/** Finding a line takes a pass over the text, so that waits until a message needs it. */
export function cellOf({ text, position }: Rows, column: number): () => Place {
  return () => placeAt(text, position, column + 1);
}

/** The preferences with a rule, and with the cell in which it stands for each name. */
export function withRule<Name extends keyof EventRules>(
  so: Preferences,
  rule: Name,
  value: EventRules[Name],
  cells?: ReadonlyMap<string, () => Place>,
): Preferences {
  return {
    ...so,
    event: { ...so.event, [rule]: value },
    placeOfRule: (asked, name) =>
      (asked === rule ? cells?.get(name)?.() : undefined) ?? so.placeOfRule?.(asked, name),
  };
}
