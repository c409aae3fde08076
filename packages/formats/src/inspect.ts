import { buildInstance, type Group, type Preferences } from '@popmatch/graph-core';
import { forPeople, readBack } from '@popmatch/graph-core/internal/messages';
import { counted, nameList } from '@popmatch/graph-core/text';
import { placeAt } from './bytes/text.js';
import type { Findings } from './findings.js';
import { warnOfDrops } from './fit.js';
import type { GroupView, Inspection, InspectOptions, PlaceView, TableView } from './inspection.js';
import type { Source } from './options.js';
import { readInput } from './read-input.js';
import type { Layout } from './reading/layout.js';
import type { TopRow } from './tables/table.js';

function tableView(layout: Layout, size: number): TableView {
  const { table, reading, columns } = layout;
  const shown: TableView['rows'][number][] = [];
  let rowCount = 0;
  for (const rows = layout.rows(); rows.next(); rowCount++) {
    if (rowCount >= size) continue;
    const { line = 1, row } = rows.place();
    shown.push({ line, row, cells: rows.allCells() });
  }
  for (const { line, column, error = '=' } of table.isTransposed
    ? []
    : (table.traits?.broken ?? [])) {
    const cells = shown.find((row) => row.line === line)?.cells as string[] | undefined;
    while (cells && cells.length < column) cells.push('');
    if (cells) cells[column - 1] = error;
  }
  const { holds, shape, file, sheet } = reading;
  const header = table.top[layout.firstRow - 1] as TopRow | undefined;
  return {
    ...(sheet === undefined ? { file } : { file, sheet }),
    role: holds === 'people' || holds === 'pins' || holds === 'exclusions' ? 'places' : holds,
    ...(shape && { shape }),
    ...(layout.hasHeader && header && { headerLine: placeAt(table.text, header.position).line }),
    columns: columns.map(({ header: text, role }) => ({
      header: text,
      role: role === 'unused' ? 'ignored' : role,
    })),
    rowCount,
    rows: shown,
  };
}

function groupView(
  preferences: Preferences,
  { start, end, ...label }: Group,
  size: number,
): GroupView {
  const { offsets, choices, tied, capacities, nameOf } = forPeople(preferences);
  const isPlaces = preferences.places === 'accept-all' && start > 0;
  const lists = Array.from({ length: isPlaces ? 0 : Math.min(size, end - start) }, (_, at) => {
    const tiers: string[][] = [];
    for (let entry = offsets[start + at]; entry < offsets[start + at + 1]; entry++) {
      if (tied?.[entry] && tiers.length > 0) tiers[tiers.length - 1].push(nameOf(choices[entry]));
      else tiers.push([nameOf(choices[entry])]);
    }
    return { name: nameOf(start + at), tiers };
  });
  let [seats, emptyLists] = [0, 0];
  for (let agent = start; agent < end; agent++) {
    seats += capacities?.[agent] ?? 1;
    emptyLists += Number(!isPlaces && offsets[agent] === offsets[agent + 1]);
  }
  return { ...label, count: end - start, seats, emptyLists, lists };
}

function placeViews(preferences: Preferences): PlaceView[] {
  const {
    agentCount,
    groups,
    offsets,
    choices,
    tied,
    nameOf,
    labelOf = nameOf,
    pools = [],
  } = preferences;
  const people = groups[0].end;
  const [firsts, applicants, lastLister] = [0, 0, -1].map((value) =>
    new Int32Array(agentCount).fill(value),
  );
  for (let person = 0; person < people; person++) {
    for (let entry = offsets[person], isFirst = true; entry < offsets[person + 1]; entry++) {
      isFirst &&= entry === offsets[person] || tied?.[entry] === 1;
      if (lastLister[choices[entry]] === person) continue;
      lastLister[choices[entry]] = person;
      applicants[choices[entry]]++;
      firsts[choices[entry]] += Number(isFirst);
    }
  }
  const largestFirst = pools.toSorted((a, b) => b.members.length - a.members.length);
  const poolOf = new Map(
    largestFirst.flatMap(({ name, members }) => members.map((place) => [place, name])),
  );
  return Array.from({ length: agentCount - people }, (_, at) => {
    const place = people + at;
    return {
      name: nameOf(place),
      label: labelOf(place),
      seats: preferences.capacities?.[place] ?? 1,
      minimum: preferences.lowerQuotas?.[place] ?? 0,
      ...(poolOf.has(place) && { pool: poolOf.get(place) }),
      firstChoices: firsts[place],
      applicants: applicants[place],
    };
  });
}

function marketOf({ groups, places, pools }: Preferences): Inspection['market'] {
  if (groups.length === 1) return 'roommates';
  return pools?.some(({ list }) => list) ? 'supervisors' : places ? 'one-sided' : 'two-sided';
}

/** Adds what only building finds, such as pools that overlap, and what is legal but seldom meant. */
function checkWhole(preferences: Preferences, findings: Findings): void {
  const { groups, offsets, placeOf, nameOf } = forPeople(preferences);
  warnOfDrops(preferences, findings, true);
  const silent = [...Array(groups[0].end).keys()].filter(
    (agent) => offsets[agent] === offsets[agent + 1],
  );
  if (silent.length > 0 && findings.faultCount === 0) {
    const rows = silent.slice(0, 50).flatMap((agent) => placeOf?.(agent) ?? []);
    findings.warn(
      `${counted(silent.length, 'list is', 'lists are')} empty: ${nameList(silent.map(nameOf), 8)}.`,
      undefined,
      rows,
    );
  }
  try {
    if (findings.faultCount > 0) return;
    const { warnings } = buildInstance(
      preferences,
      preferences.places && marketOf(preferences) === 'one-sided' ? undefined : { method: 'order' },
    );
    for (const warning of warnings) if (!warning.startsWith('Dropped')) findings.warn(warning);
  } catch (error) {
    findings.caught(error);
  }
}

/**
 * Shows how an input is read, without solving it: what came from where, the role of each column, the
 * counts, some lists, the demand for each place, and every problem with its cells and its fixes. Bad
 * input is no error here. It takes the options of {@link readPreferences}, and {@link withFix} adds a
 * fix to them.
 *
 * @example
 * ```ts
 * const pupils = [{ name: 'pupils.csv', text: 'Pupil,Choice 1,Choice 2\nAda,Cley,Judo' }];
 * const options = { capacities: { name: 'clubs.csv', text: 'Club,Seats\nClay,2\nJudo,1' } };
 * const [fix] = (await inspect(pupils, options)).findings[0].fixes;
 * fix.label; // => 'Use Clay'
 * (await inspect(pupils, withFix(options, fix))).isReady; // => true
 * ```
 */
export async function inspect(
  sources: readonly Source[],
  options: InspectOptions = {},
): Promise<Inspection> {
  const { sampleSize = 20, onDoubt = 'stop' } = options;
  const {
    preferences,
    findings,
    layouts = [],
    reading,
    format,
    file,
  } = await readInput(sources, {
    ...options,
    onDoubt,
  });
  if (preferences && !findings.cause) checkWhole(preferences, findings);
  const errors = findings
    .errors()
    .map((error) => ({ ...error, places: error.places.map((place) => ({ file, ...place })) }));
  const { nameOf = String } = preferences ? forPeople(preferences) : {};
  const named = (agents: readonly number[] = []): [string, string][] =>
    agents.flatMap((agent, at) => (at % 2 === 0 ? [[nameOf(agent), nameOf(agents[at + 1])]] : []));
  return {
    isReady: errors.length === 0,
    format: format ?? 'tables',
    tables: layouts.map((layout) => tableView(layout, sampleSize)),
    ...(reading && { reading }),
    ...(preferences && { market: marketOf(preferences), readBack: readBack(preferences) }),
    groups: preferences?.groups.map((group) => groupView(preferences, group, sampleSize)) ?? [],
    places: preferences ? placeViews(preferences) : [],
    pools: (preferences?.pools ?? []).map(({ name, members, capacity, lowerQuota = 0, list }) => ({
      name,
      members: members.map((place) => nameOf(place)),
      ...(capacity !== undefined && { capacity }),
      minimum: lowerQuota,
      ranks: list !== undefined,
    })),
    hasTies: preferences?.tied?.includes(1) ?? false,
    pins: named(preferences?.pins),
    exclusions: named(preferences?.exclusions),
    contacts: preferences?.contacts?.headers ?? [],
    findings: [
      ...errors,
      ...(['warning', 'note'] as const).flatMap((level) =>
        findings.remarks.filter((remark) => remark.level === level),
      ),
    ],
  };
}
