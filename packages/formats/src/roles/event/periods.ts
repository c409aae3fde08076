// When the places run: a column for each period, or a row for each session.
import { type ErrorCode, NameIndex, type Period, type Preferences } from '@popmatch/graph-core';
import { nameList, quote } from '@popmatch/graph-core/text';
import { kept } from '../../collections.js';
import { areTimestamps, isNumber, quotasAt } from '../../tables/cells.js';
import { wordsOf } from '../../tables/headers.js';
import type { Rows } from '../../tables/rows.js';
import { amountsTo, withoutWords } from '../../tables/vocabulary.js';
import type { Facts, RoleSpec } from '../spec.js';
import { answerAt, NO, ofPlaces, withRule, YES } from './shared.js';

const UNITS =
  'period|session|slot|timeslot|block|round|day|week|term|semester|zone|zeitraum|runde|creneau';

const TIMES = `morning, noon, midday, afternoon, evening, am, pm, mon|tue|wed|thu|thur|fri|sat|sun, *day, fall, autumn, spring, summer, winter,
  vormittag, nachmittag, montag, dienstag, mittwoch, donnerstag, freitag, matin, apres midi`;

/** Whether some words name a period, as "morning" and "block 2" do. */
export const isPeriodName = (words: string): boolean =>
  words !== 'day' &&
  (amountsTo(words, TIMES) || new RegExp(`^(${UNITS}) (\\d+|[a-z])$`).test(words));

/** "Period 1" in one table may be "1" in another, and "Monday" may be "Mon". */
function keyOf(name: string): string {
  const words = withoutWords(wordsOf(name), UNITS) || wordsOf(name);
  return words.replace(/\b(mon|tue|wed|thu|fri|sat|sun)(?:[a-z]*day|r?s?)\b/g, '$1');
}

const EVERY_PERIOD = /^(both|all|all days?|every day|daily|beide|alle)$/i;

/** One row may be for several periods, as in "Monday, Tuesday". */
function periodsIn(written: string): string[] {
  const pieces = written.split(/\s*(?:[,;/&+]| and | und )\s*/);
  const isDay = (piece: string): boolean => /day$|tag$/i.test(piece);
  // "Monday, morning" is one period.
  const areAlike = pieces.every((piece) => isDay(piece) === isDay(pieces[0]));
  return areAlike && pieces.map(wordsOf).every(isPeriodName) ? pieces : [written];
}

export const periodAt = (
  rows: Rows,
  columns: readonly number[],
  headers: readonly string[],
): string =>
  columns
    .filter((at) => !rows.isEmpty(at))
    .map((at) =>
      isNumber(rows.cell(at)) && columns.length === 1
        ? `${headers[at]} ${rows.cell(at)}`
        : rows.cell(at),
    )
    .join(' ');

/** By period, then by place. */
type Offers = Map<string, Map<string, { capacity?: number; minimum?: number }>>;

function periodOf(name: string, offers: NonNullable<ReturnType<Offers['get']>>): Period {
  const counts = (field: 'capacity' | 'minimum'): Map<string, number> =>
    new Map(
      [...offers].flatMap(([place, { [field]: count }]) =>
        count === undefined ? [] : [[place, count]],
      ),
    );
  return {
    name,
    places: [...offers.keys()],
    capacities: counts('capacity'),
    lowerQuotas: counts('minimum'),
  };
}

/** The lists are by subject and the sessions by time. Each subject is then a period, and a place has all its seats there. */
function withSeatsAddedUp(
  so: Preferences,
  listed: readonly Period[],
  offers: Offers,
  { findings }: Facts,
): Preferences {
  const [index, seats] = [new NameIndex(so), new Map<string, number>()];
  for (const [place, { capacity }] of [...offers.values()].flatMap((each) => [...each]))
    seats.set(
      place,
      (seats.get(place) ?? 0) +
        (capacity ?? Math.max(1, so.capacities?.[index.find(place, 1)] ?? 1)),
    );
  const [ours, theirs] = [listed.map(({ name }) => name), [...offers.keys()]].map((names) =>
    nameList(names.map(quote), 4),
  );
  findings.warn(
    `The choices are for ${ours}, and the places run in ${theirs}. Each person gets a place for each of the former, and the seats of a place's sessions are added up. No times are given out.`,
    'If these are the same periods, spell them alike in both tables.',
  );
  const periods = listed.map((period) => ({
    ...period,
    capacities: new Map([...seats].filter(([place]) => period.places.includes(place))),
  }));
  return withRule(so, 'periods', periods);
}

function withOffers(so: Preferences, offers: Offers, facts: Facts): Preferences {
  const listed = so.event?.periods ?? [];
  const own = Array.from(offers, ([name, some]) => periodOf(name, some));
  if (!listed[0]?.lists) return withRule(so, 'periods', [...listed, ...own]);
  const twinIn = (all: readonly Period[], { name }: Period): Period | undefined =>
    all.find((each) => keyOf(each.name) === keyOf(name));
  const areSubjects = !listed.some(({ name }) => isPeriodName(wordsOf(name)));
  if (areSubjects && !listed.some((period) => twinIn(own, period)))
    return withSeatsAddedUp(so, listed, offers, facts);
  const lone = [
    ...listed.filter((period) => !twinIn(own, period)),
    ...own.filter((period) => !twinIn(listed, period)),
  ];
  if (lone.length > 0)
    facts.findings.fail(
      'INVALID_INSTANCE',
      `Only one of the two tables has ${nameList(
        lone.map(({ name }) => quote(name)),
        4,
      )} as a period.`,
      'Spell the periods alike in both, or take it out.',
      {},
    );
  return withRule(
    so,
    'periods',
    listed.map((period) => ({ ...period, ...twinIn(own, period), name: period.name })),
  );
}

export const period: RoleSpec = {
  label: 'Period of the row',
  example: 'Session',
  meaning:
    'in a row per session, or per person and period: which period; several columns are joined',
  plural: 'periods',
  isOfEvent: true,
  isRepeatable: true,
  words: `${UNITS}, time, time slot`,
  beside: 'name, number, no, id',
  fits: ({ words, filled }, { isOneSided = false, hasRepeats, echoes }) =>
    isOneSided &&
    filled.length > 0 &&
    !areTimestamps(filled) &&
    !/\d/.test(words) &&
    (!!hasRepeats ||
      !!echoes?.periods.some((name) => filled.some((cell) => keyOf(cell) === keyOf(name)))),
  read(facts, columns) {
    const [{ preferences, headers, columnsOf }, offers] = [facts, new Map() as Offers];
    const [[capacity = -1], [minimum = -1]] = [columnsOf('capacity'), columnsOf('minimum')];
    const [spellings, always] = [new Map<string, string>(), new Map<string, object>()];
    return {
      // A person's rows were read with the lists.
      row(agent, rows) {
        if (agent < preferences.groups[0].end) return;
        const [written, place] = [periodAt(rows, columns, headers), preferences.nameOf(agent)];
        const fail = (code: ErrorCode, problem: string, mend: string): void =>
          rows.fail(code, problem, mend, columns[0]);
        if (written === '')
          return fail(
            'INVALID_INSTANCE',
            `The row of ${quote(place)} has no period.`,
            'Fill it in.',
          );
        for (const each of periodsIn(written)) {
          const name = kept(spellings, keyOf(each), () => each);
          const own = EVERY_PERIOD.test(name)
            ? always
            : kept(offers, name, () => new Map<string, object>());
          if (own.has(place))
            fail(
              'DUPLICATE_AGENT',
              `${quote(place)} has two rows for ${quote(name)}.`,
              'Keep one, with all the seats.',
            );
          own.set(place, quotasAt(rows, { capacity, minimum }));
        }
      },
      finish(so) {
        for (const [name, own] of offers) offers.set(name, new Map([...always, ...own]));
        return offers.size > 0 ? withOffers(so, offers, facts) : so;
      },
    };
  },
};

const SEATS_THERE = 'seats, capacity, places, max';

export const runs: RoleSpec = {
  label: 'Runs in this period',
  example: 'Morning',
  meaning: 'its header is a period; yes if the place runs then, or its seats then',
  plural: 'periods',
  isOfEvent: true,
  isRepeatable: true,
  fits: () => false,
  isShownBy({ words, filled }, around) {
    const name = withoutWords(words, SEATS_THERE);
    const isNamed = isPeriodName(name) || !!around.echoes?.periods.includes(name);
    return (
      ofPlaces(around) &&
      isNamed &&
      filled.length > 0 &&
      filled.every((cell) => YES.test(cell) || NO.test(cell) || /^\d{1,4}$/.test(cell))
    );
  },
  read(facts, columns) {
    const names = columns.map((at) =>
      facts.headers[at].replace(/\W*\b(seats|capacity|places|max)\b\W*/i, ' ').trim(),
    );
    const offers: Offers = new Map(names.map((name) => [name, new Map<string, object>()]));
    const ones: { capacity?: number }[] = [];
    let hasCounts = false;
    return {
      row(agent, rows) {
        for (const [at, column] of columns.entries()) {
          const seats = rows.plainNumber(column);
          const offer = seats > 1 ? { capacity: seats } : answerAt(rows, column) ? {} : undefined;
          if (offer) offers.get(names[at])?.set(facts.preferences.nameOf(agent), offer);
          if (offer && seats === 1) ones.push(offer);
          hasCounts ||= seats > 1;
        }
      },
      finish(so) {
        // Among numbers of seats, a 1 is one seat and not a yes.
        for (const offer of hasCounts ? ones : []) offer.capacity = 1;
        return withOffers(so, offers, facts);
      },
    };
  },
};
