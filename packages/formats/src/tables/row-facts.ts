// What a row says about its agent beside its list: who supervises it, whom it must or must not get,
// and how to reach it. Any table with a row per agent may have such columns.
import type { Contacts, Place, Pool, Preferences } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import { Agents } from '../names/agents.js';
import { fold, meansNothing } from '../names/fold.js';
import { ListSplitter } from '../names/split-list.js';
import type { Reading } from './account.js';
import { capacityAt, isNumber } from './cells.js';
import { cellsOf, mentionsIn, type NameTest, shareOf, valuesOf } from './evidence.js';
import { HEADERS } from './headers.js';
import type { Layout } from './layout.js';
import { identityColumns } from './namesakes.js';
import type { Rows } from './rows.js';

export const ROW_FACTS = ['supervisor', 'load', 'pin', 'exclusion', 'contact'] as const;

function takeContacts(layout: Layout): void {
  const { columns } = layout;
  const identities = identityColumns(layout);
  for (const column of columns.free()) {
    const words = columns.words[column] ?? '';
    const isPhone =
      HEADERS.phone.test(words) &&
      cellsOf(layout, column).some((cell) => /(\d\D{0,2}){7}/.test(cell));
    const isName =
      layout.shape !== 'pairs' &&
      !cellsOf(layout, column).every(isNumber) &&
      [/^(your |full )*name$|^title$/, HEADERS.firstName, HEADERS.lastName].some((pattern) =>
        pattern.test(words),
      );
    if (identities.includes(column) || ((isPhone || isName) && cellsOf(layout, column).length > 0))
      columns.take(column, 'contact');
  }
}

/** Gives the free columns with such facts their roles. `isPool` knows the names in a table of pools. */
function takeRowFacts(
  layout: Layout,
  { findings }: Reading,
  isAgent: NameTest,
  isPool?: NameTest,
): void {
  const { columns, table, header } = layout;
  const filled = (): number[] =>
    columns
      .free()
      .filter((column) => !columns.isItem(column) && cellsOf(layout, column).length > 0);
  const namesPools = (column: number): boolean =>
    isPool !== undefined && shareOf(cellsOf(layout, column), isPool) >= 0.5;
  const headed = (pattern: RegExp): number[] =>
    filled().filter((column) => pattern.test(columns.words[column] ?? ''));
  const owners = [...headed(HEADERS.supervisor), ...headed(HEADERS.owner)];
  const byCells =
    owners.find(namesPools) ??
    filled().find((column) => namesPools(column) && /\D/.test(cellsOf(layout, column)[0]));
  if (columns.first('supervisor') < 0)
    columns.take(byCells ?? headed(HEADERS.supervisor)[0] ?? -1, 'supervisor');
  if (columns.first('supervisor') >= 0)
    columns.takeFirst('load', (words) => HEADERS.load.test(words));
  else for (const column of columns.all('load')) columns.release(column);
  for (const column of headed(HEADERS.pin)) columns.take(column, 'pin');
  for (const column of headed(HEADERS.exclusion))
    if (mentionsIn(cellsOf(layout, column), isAgent).some(isAgent))
      columns.take(column, 'exclusion');
  for (const column of headed(HEADERS.assigned)) {
    if (!cellsOf(layout, column).some(isAgent)) continue;
    const { filled: count, rows } = valuesOf(layout, [column]);
    if (2 * count <= rows) {
      columns.take(column, 'pin');
      continue;
    }
    const [spelt, place] = [
      columns.spell(column),
      placeAt(table.text, table.sample[header].position),
    ];
    const mend = advice`If they must stand, use ${setting('pinColumn', spelt)}; if they are an earlier result, use ${setting('ignoreColumns', spelt)}.`;
    findings.fail(
      'AMBIGUOUS_INPUT',
      `The column ${columns.describe([column])} gives most rows a partner already.`,
      mend,
      { ...place, column: column + 1 },
    );
  }
  takeContacts(layout);
}

/** A supervisor who is spelt in two ways, or shares a cell with another, would have two loads. */
function warnOfSplitPools(pools: readonly Pool[], { findings }: Reading): void {
  const keyOf = (name: string): string => fold(name).replace(/[\s.]/g, '');
  const byKey = new Map(pools.toReversed().map((pool) => [keyOf(pool.name), pool]));
  for (const pool of pools) {
    const other = [pool.name, ...pool.name.split(/[;/&+]| and /)]
      .map((name) => byKey.get(keyOf(name)))
      .find((each) => each !== undefined && each !== pool);
    if (other)
      findings.warn(
        `${quote(pool.name)} is a supervisor of its own, whose places do not count towards ${quote(other.name)}.`,
        'Give each place one supervisor, spelt alike in all rows.',
        pool.place ? [pool.place] : [],
      );
  }
}

function withMoreContacts(
  earlier: Contacts | undefined,
  headers: string[],
  cells: Map<number, string[]>,
  areIds: readonly boolean[],
): Contacts {
  const all = [...(earlier?.headers ?? [])];
  const slots = headers.map((header) => {
    const known = all.findIndex((other) => fold(other) === fold(header));
    return known >= 0 ? known : all.push(header) - 1;
  });
  const of = (agent: number): string[] => {
    const before = earlier?.of(agent);
    const row = all.map((_, slot) => before?.[slot] ?? '');
    cells.get(agent)?.forEach((cell, at) => (row[slots[at]] = cell || row[slots[at]]));
    return row;
  };
  const confidential = [...(earlier?.confidential ?? []), ...slots.filter((_, at) => areIds[at])];
  return { headers: all, of, confidential };
}

/** Gathers the facts of one table, row by row. */
export class RowFacts {
  /** Whether the table has any column to read. */
  readonly isNeeded: boolean;
  private readonly agents: Agents;
  private readonly pools = new Map<
    string,
    { -readonly [Key in keyof Pool]: Pool[Key] } & { members: number[] }
  >();
  private readonly pairs = { pin: [] as number[], exclusion: [] as number[] };
  private readonly contacts = new Map<number, string[]>();
  private readonly roles: Record<(typeof ROW_FACTS)[number], number[]>;
  private splitter?: ListSplitter;

  constructor(
    private readonly preferences: Preferences,
    private readonly layout: Layout,
    private readonly reading: Reading,
    isPool?: NameTest,
  ) {
    const agents = (this.agents = Agents.of(preferences));
    const isAgent: NameTest = (text) =>
      preferences.groups.some((_, group) => agents.findText(text, group) >= 0);
    takeRowFacts(layout, reading, isAgent, isPool);
    const [supervisor, load, pin, exclusion, contact] = ROW_FACTS.map((role) =>
      layout.columns.all(role),
    );
    this.roles = { supervisor, load, pin, exclusion, contact };
    this.isNeeded = Object.values(this.roles).flat().length > 0;
    for (const pool of preferences.pools ?? [])
      this.pools.set(fold(pool.name), { ...pool, members: [...pool.members] });
  }

  read(agent: number, rows: Rows): void {
    const { supervisor, pin, exclusion, contact } = this.roles;
    if (supervisor.length > 0 && !meansNothing(rows.cell(supervisor[0])))
      this.readSupervisor(agent, rows);
    for (const column of pin) this.readPartners(agent, rows, column, this.pairs.pin);
    for (const column of exclusion) this.readPartners(agent, rows, column, this.pairs.exclusion);
    if (contact.some((column) => !rows.isEmpty(column)))
      this.contacts.set(
        agent,
        contact.map((column) => rows.cell(column)),
      );
  }

  /** The preferences with what was read. */
  result(): Preferences {
    const { preferences, pairs, roles } = this;
    const headers = roles.contact.map(
      (column) => this.layout.columns.headers[column] || `column ${column + 1}`,
    );
    // The code of a place is nobody's secret.
    const isOfPlaces =
      preferences.places === 'accept-all' &&
      [...this.contacts.keys()].every((agent) => agent >= preferences.groups[0].end);
    const areIds = roles.contact.map((column) => {
      const words = this.layout.columns.words[column] ?? '';
      return !isOfPlaces && HEADERS.identity.test(words) && !HEADERS.email.test(words);
    });
    if (roles.supervisor.length > 0) warnOfSplitPools([...this.pools.values()], this.reading);
    return {
      ...preferences,
      ...(this.pools.size > 0 && {
        pools: [...this.pools.values()].map((pool) => ({
          ...pool,
          members: [...new Set(pool.members)],
        })),
      }),
      ...(pairs.pin.length > 0 && { pins: [...(preferences.pins ?? []), ...pairs.pin] }),
      ...(pairs.exclusion.length > 0 && {
        exclusions: [...(preferences.exclusions ?? []), ...pairs.exclusion],
      }),
      ...(this.contacts.size > 0 && {
        contacts: withMoreContacts(preferences.contacts, headers, this.contacts, areIds),
      }),
    };
  }

  private readSupervisor(agent: number, rows: Rows): void {
    const { groups, offsets } = this.preferences;
    const [[column], [loads = -1]] = [this.roles.supervisor, this.roles.load];
    const { columns } = this.layout;
    // The first group becomes the second if it has no lists, or if the other is to vote.
    const mayTurn =
      groups.length === 2 &&
      (offsets[groups[0].end] === 0 || this.reading.options.voters !== undefined);
    if (agent < groups[0].end && !mayTurn) {
      const mend = advice`Give the table of places second, or solve without the column by ${setting('ignoreColumns', columns.spell(column))}.`;
      return rows.fail(
        'UNSUPPORTED',
        `The column ${columns.describe([column])} looks like a rule, but only places can have a supervisor, and ${quote(groups[0].name)} are not the places.`,
        mend,
        column,
      );
    }
    const name = rows.cell(column);
    const pool = this.pools.get(fold(name)) ?? { name, members: [], place: rows.place(column) };
    this.pools.set(fold(name), pool);
    pool.members.push(agent);
    const load = capacityAt(rows, loads, 'a load');
    if (load !== undefined && (pool.capacity ?? load) !== load)
      rows.fail(
        'INVALID_CAPACITY',
        `${quote(pool.name)} has two loads, ${pool.capacity} and ${load}.`,
        'Give each of its rows the same.',
        loads,
      );
    else if (load !== undefined) pool.capacity = load;
  }

  private readPartners(agent: number, rows: Rows, column: number, pairs: number[]): void {
    if (rows.isEmpty(column)) return;
    const { agents, layout } = this;
    const group = agents.opposite(Number(agent >= this.preferences.groups[0].end));
    const place = (): Place => rows.place(column);
    const stranger = (name: string): void =>
      this.reading.findings.fault(`column ${column} names ${name}`, place, (count) => {
        const wording = agents.whyMissing(name, group, count);
        const ignore = setting('ignoreColumns', layout.columns.spell(column));
        if (agents.findText(name, agents.opposite(group)) >= 0)
          return {
            code: 'UNSUPPORTED',
            problem: `${quote(name)} is in the row's own group, but a rule can only be about partners.`,
            advice: advice`To solve without the column, use ${ignore}.`,
          };
        return {
          ...wording,
          advice: advice`${wording.advice} If the column holds no partners, use ${ignore}.`,
        };
      });
    const add = (partner: number): number =>
      pairs.push(Math.min(agent, partner), Math.max(agent, partner));
    const answer = /^(?:(yes|true)|no|false)$/i.exec(rows.cell(column));
    if (answer && agents.findText(answer[0], group) < 0) {
      if (!answer[1]) return;
      // "Yes" settles the row's choice, which is clear only if it has just one.
      const { offsets, choices } = this.preferences;
      if (pairs === this.pairs.pin && offsets[agent + 1] === offsets[agent] + 1)
        add(choices[offsets[agent]]);
      else
        rows.fail(
          'AMBIGUOUS_INPUT',
          `${quote(answer[0])} under ${layout.columns.describe([column])} does not say which partner is meant.`,
          advice`Write the partner's name there, or solve without the column by ${setting('ignoreColumns', layout.columns.spell(column))}.`,
          column,
        );
      return;
    }
    if (
      !(this.splitter ??= new ListSplitter(agents)).split(rows.cell(column), group, {
        add,
        stranger,
      })
    )
      stranger(rows.cell(column));
  }
}
