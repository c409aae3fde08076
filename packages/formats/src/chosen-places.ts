// When no table lists the places, they are the names that people chose. A typo then makes a place
// of its own, so names that are nearly the same are told.
import { IntList } from '@popmatch/graph-core/internal/arrays';
import {
  advice,
  nearKey,
  rowOrLine,
  setting,
  typoDistance,
} from '@popmatch/graph-core/internal/messages';
import { counted, figure, nameList, quote } from '@popmatch/graph-core/text';
import type { Draft } from './draft.js';
import { fold, meansNothing } from './names/fold.js';
import type { WholeLists } from './whole-lists.js';

interface Chosen {
  name: string;
  /** How often it was chosen, in all and in the spelling `name`. */
  count: number;
  spelt: number;
  /** The first records that chose it. */
  readonly records: number[];
}

/** The pairs of names that may be compared in the search for typos. */
const COMPARISONS = 300_000;
const SPREADSHEET_ERROR = /^(#(REF|DIV\/0|VALUE|NUM|NULL|SPILL)!|#NAME\?|Err:\d+)$/;
const NO_PLACE =
  /^(0|-\d+|\?+|no( \S+ (choice|preference))?|not applicable|(please )?(select|choose)\W*|any(thing)?|other|nothing|\(?(blank|empty)\)?|(don.?t|do not) (mind|care|know))$/i;
const KEPT_RECORDS = 20;
const PLACES_PER_PERSON = 2;

/** Sorts "Lab 2" before "Lab 10". */
const sortKeyOf = (name: string): string =>
  name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** An ideograph is a word, so names that exchange one are two names, as 月曜 and 火曜 are Monday and Tuesday. */
function swapsWords(a: string, b: string): boolean {
  const [one, other] = [a, b].map((key) => key.replace(/\P{Script=Han}/gu, ''));
  return one.length === other.length && one !== other;
}

export class ChosenPlaces {
  /** By symbol: how often it was chosen, and by which records first. */
  private readonly counts = new IntList();
  private readonly records = new Map<number, number[]>();
  /** How many records have had their lists added. */
  private added = 0;

  constructor(private readonly draft: Draft) {}

  add(symbol: number, record: number): void {
    const count = this.counts.get(symbol);
    this.counts.set(symbol, count + 1);
    if (count === 0) this.records.set(symbol, [record]);
    else if (count < KEPT_RECORDS) this.records.get(symbol)?.push(record);
  }

  /** Adds a place that heads a column or was typed. It is no typo, however few have ranked it. */
  addHeader(symbol: number): void {
    this.add(symbol, 0);
    this.counts.set(symbol, 2 ** 30);
  }

  /** Adds the names in the lists that the draft has so far, and in those that are still whole. */
  addLists(whole: WholeLists): void {
    const { draft } = this;
    for (; this.added < draft.recordCount; this.added++)
      if (draft.groupOf(this.added) === 0)
        for (const symbol of draft.listOf(this.added)) this.add(symbol, this.added);
    whole.mention((symbol, record) => this.add(symbol, record));
  }

  /** Declares the places that the draft does not have yet, and says so. */
  declare(): void {
    const { draft } = this;
    const listed: Chosen[] = [];
    for (let record = 0; record < draft.recordCount; record++) {
      const name = draft.groupOf(record) === 1 ? draft.names.text(draft.symbolOf(record)) : '';
      if (name !== '') listed.push({ name, count: Infinity, spelt: Infinity, records: [] });
    }
    const places = this.bySpelling(listed)
      .slice(listed.length)
      .map((place) => ({ place, key: sortKeyOf(place.name) }))
      .sort((a, b) => (a.key < b.key ? -1 : 1))
      .map(({ place }) => place);
    for (const { name, records } of places) {
      if (SPREADSHEET_ERROR.test(name))
        draft.findings.fail(
          'INVALID_INSTANCE',
          `${quote(name)} is a spreadsheet's error, not a choice.`,
          'Mend its formula, or type the value.',
          draft.placeOf(records[0], name),
        );
      draft.declareMentioned(1, draft.names.internText(name), records[0]);
    }
    const names = nameList(
      places.map(({ name }) => quote(name)),
      8,
    );
    if (listed.length === 0)
      draft.findings.note(
        `Only one side ranks. Took the ${counted(places.length, 'name')} chosen as the places: ${names}.`,
        advice`To check the choices against a table of places, give it with ${setting('capacities')}.`,
      );
    else if (places.length > 0)
      draft.findings.warn(
        `Added ${counted(places.length, 'chosen place')} that no table has: ${names}.`,
      );
    this.warnOfTypos(places, listed);
    this.warnOfTooMany(places);
  }

  /** Scores that are taken for the names of choices make a place of each value. */
  private warnOfTooMany(places: readonly Chosen[]): void {
    const people = this.draft.recordCount - places.length;
    if (
      places.length > PLACES_PER_PERSON * people &&
      places.every(({ name, count }) => /^[\d.,]+$/.test(name) && count < 2 ** 30)
    )
      this.draft.findings.warn(
        `There are ${figure(places.length)} places for ${counted(people, 'person', 'people')}, and all are numbers.`,
        advice`If the numbers are scores or ranks, say so with ${setting('from')}.`,
      );
  }

  /** One place for all spellings that fold alike, under the commonest of them. */
  private bySpelling(listed: Chosen[]): Chosen[] {
    const { names, corrections } = this.draft;
    const places = new Map(listed.map((place) => [fold(place.name), place]));
    for (const [symbol, records] of this.records) {
      const [spelling, count] = [names.text(symbol), this.counts.get(symbol)];
      const name = corrections.get(fold(spelling)) ?? spelling;
      if (meansNothing(name)) continue;
      const place = places.get(fold(name)) ?? { name, count: 0, spelt: 0, records: [] };
      places.set(fold(name), place);
      if (count > place.spelt) [place.name, place.spelt] = [name, count];
      place.count += count;
      place.records.push(...records);
    }
    const known = new Set(listed);
    return [...listed, ...[...places.values()].filter((place) => !known.has(place))];
  }

  private warnOfTypos(places: readonly Chosen[], listed: readonly Chosen[]): void {
    const { draft } = this;
    const all = [...places.toSorted((a, b) => a.count - b.count), ...listed];
    const keys = all.map(({ name }) => nearKey(name));
    const isPlace = new Set(keys);
    let [budget, told] = [COMPARISONS, 0];
    // The rarest come first, as a typo is rarer than the name that was meant.
    for (let at = 0; at < places.length && budget > 0 && told < 50; at++) {
      const { name, count, records } = all[at];
      if (draft.corrections.has(fold(name))) continue;
      const cells = (): ReturnType<Draft['placeOf']>[] =>
        records.map((record) => draft.placeOf(record, name));
      const parts = name.split(/[,;/=&+]| and | or /);
      if (parts.length > 1 && parts.every((part) => isPlace.has(nearKey(part))))
        draft.findings.warn(
          `${quote(name)} is taken as one place, but seems to name several.`,
          'Give each choice a cell of its own.',
          cells(),
        );
      if (
        (NO_PLACE.test(name) || !/[\p{L}\p{N}]/u.test(name)) &&
        (name !== '0' || !isPlace.has('1'))
      )
        draft.findings.warn(
          `${quote(name)} is taken as a place, but may mean no choice.`,
          'If so, empty its cells.',
          cells(),
          [{ label: `Leave out ${name}`, options: { corrections: [{ from: name, to: '' }] } }],
        );
      if (/^\d+$/.test(name)) continue;
      budget -= all.length - at;
      const meant = all.findLast(
        (place, other) =>
          other > at &&
          (count <= 3 || 3 * count <= place.count) &&
          typoDistance(keys[at], keys[other]) < Infinity &&
          !swapsWords(keys[at], keys[other]),
      );
      if (!meant) continue;
      told++;
      const where = `${counted(count, 'time')}, first in ${rowOrLine(draft.placeOf(records[0]))}`;
      draft.findings.warn(
        `${quote(name)} (chosen ${where}) is a place of its own, but may be a typo for ${quote(meant.name)}.`,
        'If so, mend the spelling.',
        cells(),
        [
          {
            label: `Use ${meant.name}${count > 1 ? ` for these ${count}` : ''}`,
            options: { corrections: [{ from: name, to: meant.name }] },
          },
          { label: `Keep ${name}`, options: { corrections: [{ from: name, to: name }] } },
        ],
      );
    }
  }
}
