// Pieces of messages that several readers share.
import type { Place } from '@popmatch/graph-core';
import { advice, rowOrLine, setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import type { Mend } from './mends.js';

/** Some names in quotes, and how many more there are. */
export const quoted = (names: readonly string[], most = 5): string =>
  nameList(names.map(quote), most);

export const inBoth = (one: Place, other: Place): string =>
  `in ${rowOrLine(one)} and in ${rowOrLine(other)}`;

export const KEEP_LATER = advice`Remove one. To keep the later, use ${setting('keepLast')}.`;

/** The fix that reads one name as another, or leaves it out if `to` is empty. */
export const correction = (label: string, from: string, to: string): Mend => ({
  label,
  options: { corrections: [{ from, to }] },
});
