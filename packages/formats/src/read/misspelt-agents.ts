// In a row per pair, a typo in the first column would make a second person. If `Ann` has ranks 1 and 3,
// and `Anne` has only rank 2 and is nobody's choice, `Anne` is probably a typo, so reading stops and asks.
import { advice, nearKey, setting, typoDistance } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { fold } from '../names/fold.js';
import { correction } from '../wording.js';
import type { ListReader } from './list-reader.js';
import type { Entries } from './pair-entries.js';

/** The pairs of names that may be compared. */
const COMPARISONS = 200_000;

/** `isListed` tells whether somebody chose a record's agent. */
export function refuseMisspeltAgents(
  { draft, layout }: ListReader,
  entries: Entries,
  isListed: (record: number) => boolean,
): void {
  const { keys, symbols, last } = entries;
  const near: string[] = [];
  const keyOf = (record: number): string => (near[record] ??= nearKey(draft.nameOf(record)));
  const continues = (record: number, other: number): boolean => {
    const [own, theirs] = [entries.of(record), entries.of(other)];
    const clash = (a: number, b: number): boolean =>
      symbols[a] === symbols[b] || (keys[a] > 0 && keys[a] === keys[b]);
    // Scores have no gaps to fill, so there the other must be somebody's choice, or have more rows.
    const isLater =
      theirs.length === own.length && keys[own[0]] > keys[theirs[0]] && keys[theirs[0]] > 0;
    const isSurer = theirs.length > own.length || isListed(other) || isLater;
    return isSurer && !own.some((entry) => theirs.some((each) => clash(entry, each)));
  };
  // In a large table only the neighbours are compared, where a typo most often lies.
  const reach = last.length > 2000 ? 2 : last.length;
  for (let record = 0, budget = COMPARISONS; record < last.length && budget > 0; record++) {
    if (last.items[record] === 0 || isListed(record) || entries.of(record).length > 2) continue;
    const [from, end] = [draft.nameOf(record), Math.min(last.length, record + reach + 1)];
    const isMeant = (other: number): boolean =>
      other !== record &&
      last.items[other] > 0 &&
      draft.groupOf(other) === draft.groupOf(record) &&
      typoDistance(keyOf(record), keyOf(other)) < Infinity &&
      continues(record, other);
    let other = Math.max(0, record - reach);
    for (; other < end && !isMeant(other); budget--) other++;
    if (other === end || draft.corrections.has(fold(from))) continue;
    const to = draft.nameOf(other);
    const problem = `${quote(from)} seems to be a typo for ${quote(to)}, whose list it continues.`;
    const mend = advice`Mend the spelling. If they are two agents, say so with ${setting('corrections', `${from}=${from}`)}.`;
    const place = { ...draft.placeOf(record), column: layout.name[0] + 1 };
    draft.findings.fail('UNKNOWN_AGENT', problem, mend, place, [
      correction(`Use ${to}`, from, to),
      correction(`Keep ${from}`, from, from),
    ]);
  }
}
