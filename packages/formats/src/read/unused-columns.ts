// A filled column that is not used is never passed over in silence. It is refused if it states a rule,
// and otherwise warned of with some of its values.
import type { Preferences } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import { distinct, grouped } from '../collections.js';
import type { Run } from '../findings.js';
import { Agents } from '../names/agents.js';
import type { Layout } from '../reading/layout.js';
import { settingFor } from '../reading/stated.js';
import { ROLES } from '../roles/index.js';
import { type Cells, plainness } from '../roles/spec.js';
import { ruleStatedBy, type RuleSurroundings, type UnreadRule } from '../roles/unread-rules.js';
import { CHOICE_WORDS, countIn, itemsOf, wordsOf } from '../tables/headers.js';
import { labelOf } from '../tables/table.js';
import { firstCells } from '../tables/values.js';
import { mentions } from '../tables/vocabulary.js';

const SHOWN_COLUMNS = 8;
const SHOWN_VALUES = 3;
/** Only so many columns are searched for rules. */
const SEARCHED_COLUMNS = 200;

interface Unused extends Cells {
  readonly at: number;
}

/** Whether each name has one row, or one first choice, for each value of a column, and several in all. */
function partsRows(layout: Layout, column: number): boolean {
  const { name, group, reading } = layout;
  if (reading.holds !== 'lists' || name.length === 0 || group >= 0 || layout.first('score') >= 0)
    return false;
  const key = [...name, ...layout.all('rank')];
  const count = (...columns: number[]): number => layout.valuesOf(columns).distinct;
  const { rows } = layout.valuesOf(key);
  if (count(...key) > 0.6 * rows || count(...key, column) < rows) return false;
  return (
    count(column) <= rows / 2 && count(...name, column) >= 0.7 * count(column) * count(...name)
  );
}

/** What the people's table calls its traits and its series of choices, as "Morning" for "Morning 1". */
function echoesIn({ columns }: Layout): string[] {
  return columns.flatMap(({ role, header }) => {
    const { stem, ordinal } = countIn(wordsOf(header));
    return role === 'trait' || (ordinal >= 0 && !mentions(stem, CHOICE_WORDS))
      ? [stem, `${stem}s`]
      : [];
  });
}

function surroundingsOf(
  preferences: Preferences,
  layout: Layout,
  all: readonly Layout[],
): (column: number) => RuleSurroundings {
  const { holds, side, shape } = layout.reading;
  const agents = Agents.of(preferences);
  const rowsAre =
    holds === 'pools' ? 'pools' : holds === 'places' || side === 2 ? 'places' : 'people';
  const own = rowsAre === 'people' ? 0 : agents.opposite(0);
  const isIn = (group: number, text: string): boolean => agents.findText(text, group) >= 0;
  const echoes = all
    .filter(({ reading }) => reading.holds === 'lists' && reading.side !== 2)
    .flatMap(echoesIn);
  const pools = all.filter(({ reading }) => reading.holds === 'pools');
  return (column) => ({
    ...{ rowsAre, isPairs: shape === 'pairs', hasLists: holds === 'lists' },
    isPartner: (text) =>
      agents.opposite(0) > 0 && (isIn(1 - own, text) || (layout.group >= 0 && isIn(0, text))),
    isPeer: (text) =>
      isIn(own, text) || layout.all('contact').some((at) => layout.valuesOf([at]).has(text)),
    isPool: (text) => pools.some((each) => each.valuesOf(each.name).has(text)),
    has: (role) => layout.all(role).length > 0,
    partsRows: () => partsRows(layout, column),
    isEchoed: layout.headers[column] !== '' && echoes.includes(wordsOf(layout.headers[column])),
  });
}

function refuse(
  layout: Layout,
  rule: UnreadRule,
  [first, ...rest]: readonly number[],
  { findings }: Run,
  isOneSided: boolean,
): void {
  const { code = 'UNSUPPORTED' } = rule;
  const isBarred = !isOneSided && !!rule.offer && ROLES[rule.offer].isOfEvent;
  const offer = isBarred ? undefined : rule.offer;
  const role =
    offer && rest.length === 0
      ? advice`If it holds ${ROLES[offer].plural}, use ${settingFor(offer, layout.spell(first))}. `
      : '';
  const ignore = setting('ignoreColumns', [first, ...rest].map(layout.spell).join());
  const others = rest.length > 0 ? ` The same holds for ${layout.describe(rest)}.` : '';
  const problem = `The column ${layout.describe([first]).replace(/^column /, '')} ${rule.problem}.${others}`;
  const mend = advice`${isBarred ? 'That rule works only when one side ranks. ' : ''}${rule.mend ? `${rule.mend} ` : ''}${role}To solve without it, use ${ignore}.`;
  findings.fail(code, problem, mend, layout.placeOfHeader(first));
}

function warn(
  layout: Layout,
  columns: readonly Unused[],
  [areOfPlaces, hasSeats]: readonly boolean[],
  { findings }: Run,
): void {
  const shown = columns.map(({ at, filled }) => {
    const values = distinct(filled).map((cell) =>
      quote(cell.length > 24 ? `${cell.slice(0, 23)}…` : cell),
    );
    return `${layout.describe([at])} (${values.slice(0, SHOWN_VALUES).join(', ')}${values.length > SHOWN_VALUES ? ', …' : ''})`;
  });
  const ats = columns.map(({ at }) => at);
  const counts =
    areOfPlaces &&
    !hasSeats &&
    columns.find(({ filled }) => filled.every((cell) => /^\d{1,3}$/.test(cell)));
  const seats = counts
    ? advice`If ${layout.describe([counts.at])} has the seats, use ${settingFor('capacity', layout.spell(counts.at))}. `
    : '';
  const times = areOfPlaces && columns.find(({ words }) => plainness(words, ROLES.period) === 2);
  const periods = times
    ? advice`If each person gets a place in each ${layout.describe([times.at])}, use ${settingFor('period', layout.spell(times.at))}. `
    : '';
  findings.warn(
    `In ${labelOf(layout.table)}, ${ats.length > 1 ? 'these columns are' : 'this column is'} not used: ${nameList(shown, SHOWN_COLUMNS)}.`,
    advice`${seats}${periods}To give a column a role, such as trait or unused, use ${setting('column', 'HEADER=ROLE')}.`,
    ats.map((at) => layout.placeOfHeader(at)),
    [{ label: 'Leave out', options: { ignoreColumns: ats.map(layout.spell) } }],
  );
}

export function checkUnusedColumns(
  preferences: Preferences,
  layout: Layout,
  all: readonly Layout[],
  run: Run,
): void {
  const { table, firstRow, headers, capacity } = layout;
  const open = layout.all('unused').filter((at) => layout.columns[at].isUnconfirmed);
  if (open.length === 0) return;
  const [around, items] = [surroundingsOf(preferences, layout, all), itemsOf(headers)];
  const [seats, ...cells] = firstCells(table, firstRow, [
    capacity < 0 ? open[0] : capacity,
    ...open,
  ]);
  const columns = open
    .map((at, index) => ({
      at,
      filled: cells[index],
      rowCount: table.top.length - firstRow,
      words: wordsOf(headers[at]),
    }))
    .filter(({ filled }) => filled.length > 0);
  // The items of a question state no rule, and a second column of seats is no matter if it agrees with the first.
  const isMoot = ({ at, filled }: Unused): boolean =>
    !!items[at] || (capacity >= 0 && seats.join() === filled.join());
  const searched = columns.slice(0, SEARCHED_COLUMNS).filter((column) => !isMoot(column));
  const rules = new Map(
    searched.map((column) => [column, ruleStatedBy(column, around(column.at))]),
  );
  for (const some of grouped(columns, (column) => rules.get(column))) {
    const [rule, ats] = [rules.get(some[0]), some.map(({ at }) => at)];
    if (rule) refuse(layout, rule, ats, run, preferences.places !== undefined);
    else warn(layout, some, [around(open[0]).rowsAre !== 'people', capacity >= 0], run);
  }
}
