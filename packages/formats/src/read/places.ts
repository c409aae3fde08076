// A table with a row per place and no lists: its capacity, and perhaps its minimum and its supervisor.
// It may be about people too, as a table of mentors' capacities is.
import { InputError, type Place, type Preferences, type Roster } from '@popmatch/graph-core';
import { advice, rowOrLine, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import { UNSTATED } from '../draft.js';
import type { Findings, Run } from '../findings.js';
import { Agents, NOBODY } from '../names/agents.js';
import { groupCalled } from '../names/group-names.js';
import type { Layout } from '../reading/layout.js';
import { quotasAt } from '../tables/cells.js';
import type { Rows } from '../tables/rows.js';
import { labelOf, nameOfTable } from '../tables/table.js';
import { inBoth, KEEP_LATER, quoted } from '../wording.js';
import { factReader } from './facts.js';

/** With no more different names than this share of its rows, a table is no list of places. */
const FEW_PLACES = 0.6;

function requireGroup({ groups }: Roster, label: string, place: Place): number {
  if (groupCalled(groups, label) >= 0) return groupCalled(groups, label);
  const mend = `The groups are ${groups.map(({ name }) => quote(name)).join(' and ')}.`;
  throw new InputError('INVALID_INSTANCE', `There is no group ${quote(label)}.`, mend, place);
}

/** The group that a table with no group column is about, or -1 if its names do not settle that. `counts` are its names in each. */
function groupOfTable(
  preferences: Preferences,
  layout: Layout,
  counts: readonly number[],
  total: number,
): number {
  const { groups, places } = preferences;
  if (places && layout.reading.holds === 'places' && counts[1] > 0) return 1;
  const fitting = [...groups.keys()].filter((group) => counts[group] === total);
  if (fitting.length < 2) return fitting[0] ?? -1;
  const called = groupCalled(groups, layout.headers[layout.name[0]] ?? '');
  const whole = fitting.filter((group) => groups[group].end - groups[group].start === total);
  return called < 0 && whole.length === 1 ? whole[0] : called;
}

/** Finds each row's agent, or a negative number. */
function agentFinder(
  preferences: Preferences,
  layout: Layout,
  stated?: string,
): (rows: Rows) => number {
  const [agents, { groups }, { name }] = [Agents.of(preferences), preferences, layout];
  const symbolAt = (rows: Rows): number =>
    name.length === 1
      ? rows.symbol(name[0], agents.names)
      : agents.names.internText(layout.nameAt(rows));
  const symbols: number[] = [];
  for (const rows = layout.rows(); rows.next();)
    if (!layout.isNameless(rows)) symbols.push(symbolAt(rows));
  const counts = groups.map(
    (_, group) => symbols.filter((symbol) => agents.find(symbol, group) >= 0).length,
  );
  const usual =
    stated === undefined
      ? groupOfTable(preferences, layout, counts, symbols.length)
      : requireGroup(preferences, stated, nameOfTable(layout.table));
  const groupAt = (rows: Rows, symbol: number): number => {
    if (!rows.isEmpty(layout.group))
      return requireGroup(preferences, rows.cell(layout.group), rows.place(layout.group));
    const having =
      usual >= 0 ? [usual] : [...groups.keys()].filter((group) => agents.find(symbol, group) >= 0);
    if (having.length < 2)
      return having[0] ?? (2 * counts[0] > symbols.length ? 0 : agents.opposite(0));
    const mend = advice`Set ${setting('capacitiesGroup')} to ${groups.map((each) => quote(each.name)).join(' or ')}, or give the table a group column.`;
    throw new InputError(
      'AMBIGUOUS_INPUT',
      `${quote(layout.nameAt(rows))} is a name in both groups.`,
      mend,
      rows.place(),
    );
  };
  return (rows) => {
    const symbol = symbolAt(rows);
    const group = groupAt(rows, symbol);
    const agent = agents.find(symbol, group);
    if (layout.isNameless(rows)) layout.refuseNameless(rows);
    else if (agent < 0 && !(agent === NOBODY && agents.corrections.size > 0))
      rows.stranger(agents, layout.nameAt(rows), group, name[0]);
    return agent;
  };
}

/** Tells a row with no name that adds up the seats above it, and warns of it. It must see every row. */
function sumTest(layout: Layout, findings: Findings): (rows: Rows) => boolean {
  let sum = 0;
  return (rows) => {
    const seats = rows.plainNumber(layout.capacity);
    const isSum = seats === sum && layout.isNameless(rows);
    if (!isSum) sum += seats || 0;
    else
      findings.warn(
        `Skipped ${rowOrLine(rows.place())} of ${labelOf(layout.table)}, which adds up the seats.`,
        '',
        [rows.place()],
      );
    return isSum;
  };
}

/** A table that names places again and again and gives no seats is about something else, such as who is placed there. */
function tellRepeats(again: ReadonlyMap<string, Place>, layout: Layout, findings: Findings): void {
  const repeats = `has several rows for ${quoted([...again.keys()])}`;
  const { distinct, rows } = layout.valuesOf(layout.name);
  if (layout.capacity >= 0 || layout.minimum >= 0 || distinct > FEW_PLACES * rows)
    findings.warn(
      `${labelOf(layout.table)} ${repeats}, whose seats are not added up.`,
      'If each row has seats of its own, give their sum in one row.',
      [...again.values()],
    );
  else
    findings.fail(
      'AMBIGUOUS_INPUT',
      `The table ${repeats}, and no seats, so it does not seem to be a table of places.`,
      'If it says who is placed already, call the file or sheet "pins". Otherwise leave it out, or keep one row for each place.',
      nameOfTable(layout.table),
    );
}

export function withPlaces(preferences: Preferences, layout: Layout, run: Run): Preferences {
  const [{ agentCount, placeOf, placeOfQuota = placeOf }, { table }, { findings, options }] = [
    preferences,
    layout,
    run,
  ];
  const agentAt = agentFinder(preferences, layout, options.capacitiesGroup);
  const [facts, isSum] = [factReader(preferences, layout, run), sumTest(layout, findings)];
  const capacities = preferences.capacities?.slice() ?? new Int32Array(agentCount).fill(UNSTATED);
  const minimums = preferences.lowerQuotas?.slice() ?? new Int32Array(agentCount);
  const minimumColumn = layout.minimum >= 0 ? layout.minimum : layout.capacity;
  /** By agent: where its row stands, plus 1. */
  const given = new Int32Array(agentCount);
  const again = new Map<string, Place>();
  for (const rows = layout.rows(findings); rows.next();) {
    const agent = isSum(rows) ? -1 : agentAt(rows);
    if (agent < 0) continue;
    const { capacity = capacities[agent], minimum = minimums[agent] } = quotasAt(rows, layout);
    // Each session has a row, and seats of its own.
    if (layout.first('period') >= 0) given[agent] = 0;
    if (given[agent] > 0) again.set(layout.nameAt(rows), rows.place());
    const differs =
      capacity !== capacities[agent] ? 'capacities' : minimum !== minimums[agent] && 'minimums';
    if (given[agent] > 0 && differs && !options.keepLast) {
      const problem = `${quote(layout.nameAt(rows))} has two ${differs}, ${inBoth(placeAt(table.text, given[agent] - 1), rows.place())}.`;
      rows.fail(
        'INVALID_CAPACITY',
        problem,
        KEEP_LATER,
        differs === 'capacities' ? layout.capacity : minimumColumn,
      );
    }
    [capacities[agent], minimums[agent], given[agent]] = [capacity, minimum, rows.position + 1];
    facts?.row(agent, rows);
  }
  if (again.size > 0 && findings.faultCount === 0) tellRepeats(again, layout, findings);
  const rowOf = (agent: number): Place =>
    given[agent] > 0
      ? placeAt(table.text, given[agent] - 1, minimumColumn + 1)
      : (placeOfQuota?.(agent) ?? {});
  const hasMinimums =
    layout.minimum >= 0 || minimums.some((least, agent) => least > 0 && given[agent] > 0);
  const quotas = { capacities, ...(hasMinimums && { lowerQuotas: minimums, placeOfQuota: rowOf }) };
  return facts?.finish({ ...preferences, ...quotas }) ?? { ...preferences, ...quotas };
}
