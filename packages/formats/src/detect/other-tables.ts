// The readings of the tables without lists. Their columns of names are those that name the agents.
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { mostOf } from '../collections.js';
import { groupCalled, type GroupLabel } from '../names/group-names.js';
import { PARTNER_ROLES } from '../read/pair-tables.js';
import { type ColumnReading, UNCONFIRMED } from '../reading/reading.js';
import { type Role, ROLES } from '../roles/index.js';
import { type NameTest, plainness, type Surroundings } from '../roles/spec.js';
import type { ReadSettings } from '../settings.js';
import { isNumber } from '../tables/cells.js';
import type { Table } from '../tables/table.js';
import { twoColumnsOfNames } from '../tables/values.js';
import {
  asNames,
  columnsOf,
  eventSurroundings,
  namesAs,
  type ReadTable,
  readTable,
} from './column-roles.js';
import { isInRow, turnedOf } from './guesses.js';
import type { Other } from './markets/proposal.js';
import { possibleChoices } from './shapes/choices.js';
import type { PossibleLists } from './shapes/lists.js';
import { type Column, isFilled } from './table/column.js';
import { otherNames, usualName } from './table/row-names.js';
import { anyOf, type Names, type Sample, samplesOf } from './table/sample.js';

/** What these tables are held against. */
export interface Known {
  readonly isPerson: NameTest;
  readonly isPlace: NameTest;
  /** Whether only one side ranks. */
  readonly isOneSided: boolean;
  readonly groups: readonly GroupLabel[];
  readonly echoes?: Surroundings['echoes'];
}

export const agentTest = ({ isPerson, isPlace }: Known): NameTest =>
  anyOf([{ has: isPlace }, { has: isPerson }]);

/** Tells the names in the tables of pools, in whichever column they stand. */
export function poolsAmong(others: readonly Other[]): NameTest {
  const namesOf = ({ table: { sample, name } }: Other): Names[] =>
    [name, ...otherNames(sample, name)].map((columns) => sample.namesIn(columns));
  return anyOf(others.filter(({ holds }) => holds === 'pools').flatMap(namesOf));
}

/** The usual names, unless other columns have more of those that are known. Numbers name somebody by chance, so they count half. */
function namesFound(sample: Sample, isName: NameTest): readonly Column[] {
  const usual = usualName(sample, {});
  if (usual.some(({ stated }) => stated)) return usual;
  const countOf = (name: readonly Column[]): number =>
    new Set(sample.cellsOf(name).filter(isName)).size /
    (name !== usual && name[0].isNumeric ? 2 : 1);
  const words = sample
    .free()
    .flatMap((column) => (column.at < 30 && !column.isNumeric ? [[column]] : []));
  const others = [...otherNames(sample, usual), ...words];
  return others.reduce(
    (best, name) => (best.length === 0 || countOf(name) > countOf(best) ? name : best),
    usual,
  );
}

function placesOf(
  { holds, table: { table, as } }: Other,
  known: Known,
  isPool: NameTest,
  options: ReadSettings,
): ReadTable {
  const [{ isPlace, groups }, isAgent] = [known, agentTest(known)];
  const isOfPlaces =
    known.isOneSided && holds === 'places' && table.top.some(({ cells }) => cells.some(isPlace));
  const [sample] = samplesOf(
    isInRow(table, isAgent) ? turnedOf(table) : table,
    'places',
    options,
    isAgent,
  );
  const name = namesFound(sample, isOfPlaces ? isPlace : isAgent);
  // A place may have a "Type" or a "Category" that is no group.
  const namesGroups = (column: Column): boolean =>
    column.says(ROLES.group) > 0 && column.filled.some((cell) => groupCalled(groups, cell) >= 0);
  const [taken, group] = [asNames(name), sample.free(name).find(namesGroups)];
  if (group) taken.set(group, { role: 'group' });
  const [rowsAre, isPartner] = holds === 'people' ? [holds, isPlace] : ['places' as const, isAgent];
  const columns = columnsOf(
    sample,
    taken,
    { rowsAre, isPairs: false, isPartner, isPool, ...eventSurroundings(sample, taken, known) },
    as === 'capacities',
  );
  const open = sample.columns.filter(
    (column) => columns[column.at].isUnconfirmed && isFilled(column),
  );
  const seats = open.find((column) => column.isNumeric);
  const isUnclear = seats !== undefined || (open.length > 0 && options.capacity === undefined);
  if (
    as !== 'capacities' ||
    !isUnclear ||
    columns.some(({ role }) => role === 'capacity' || role === 'minimum' || role === 'runs')
  )
    return readTable(sample, holds, columns);
  const mend = advice`Give it the header "name,capacity". To name the column, use ${setting('capacityColumn', seats?.header ? sample.spell(seats) : undefined)}.`;
  throw sample.refusal(
    'It is not clear which column of this table has the capacities.',
    mend,
    'INVALID_INSTANCE',
  );
}

/** `owners` are the columns of supervisors in the other tables. */
function poolsOf(
  table: Table,
  { isPerson, isPlace }: Known,
  owners: readonly Names[],
  options: ReadSettings,
): ReadTable {
  const isPool = anyOf(owners);
  const [sample] = samplesOf(
    table,
    'pools',
    options,
    (text) => isPool(text) || (isPerson(text) && !isNumber(text)),
  );
  const name = namesFound(sample, isPool);
  const free = sample.free(name);
  const isOfPerson = ({ saysChoice, stem, item, header }: Column): boolean =>
    !saysChoice && stem !== '' && isPerson(item?.name ?? header);
  if (free.filter(isOfPerson).length > 1)
    throw sample.refusal(
      "The supervisors' lists are a grid.",
      'Give each supervisor a row of choices, best first.',
      'UNSUPPORTED',
    );
  // With no header, the first number is the capacity, even if it could name somebody.
  const rest = free
    .slice(Number(!sample.hasHeader && !!free[0]?.isNumeric))
    .filter(({ stem }) => !plainness(stem, ROLES.members));
  const isOfPeople = ({ mentions, byHeader, isNumbered }: PossibleLists): boolean =>
    mentions.length > 0 &&
    (byHeader === 1 || (mostOf(mentions, isPerson) && (byHeader > 0 || !isNumbered)));
  const lists = possibleChoices({ sample, options, name, free: rest, isKnown: isPerson }).find(
    isOfPeople,
  );
  const taken = new Map([...asNames(name), ...(lists?.taken ?? [])]);
  // "Places" may be their number or their names.
  for (const column of free)
    if (column.says(ROLES.capacity) && column.says(ROLES.members) && !column.isNumeric)
      taken.set(column, { role: 'members' });
  const around = { isPool, hasPools: owners.length > 0, isPairs: false, isPartner: isPlace };
  return readTable(
    sample,
    'pools',
    columnsOf(sample, taken, { ...around, rowsAre: 'pools' }, true),
  );
}

function pairsOf(
  table: Table,
  holds: keyof typeof PARTNER_ROLES,
  isAgent: NameTest,
  options: ReadSettings,
): ReadTable {
  const [sample] = samplesOf(table, 'pools', options, isAgent);
  const free = sample.free().filter((column) => column.header !== '' || isFilled(column));
  const third = free.length === 3 ? free[2] : undefined;
  const cost =
    holds === 'costs' ? (free.find((column) => column.says(ROLES.cost)) ?? third) : undefined;
  const among = free.flatMap((column) => (column === cost ? [] : column.at));
  const names = twoColumnsOfNames(
    sample.data.table,
    sample.firstRow,
    sample.headers,
    among,
    isAgent,
  );
  const areNames =
    holds === 'costs' || names.every((at) => sample.columns[at].filled.some(isAgent));
  const roles = new Map<number | undefined, Role>([[cost?.at, 'cost']]);
  if (areNames) roles.set(names[0], 'name').set(names[1], PARTNER_ROLES[holds]);
  const columns = sample.columns.map((column): ColumnReading => {
    const role =
      roles.get(column.at) ?? (column.stated || column.says(ROLES.unused) ? 'unused' : undefined);
    return { header: column.header, ...(role ? { role } : UNCONFIRMED) };
  });
  return readTable(
    sample,
    holds !== 'costs' && sample.indices.length === 0 ? 'unused' : holds,
    columns,
  );
}

/** The tables with a row for each place or person. They come first, as they tell the places and the supervisors. */
export function placeTables(
  others: readonly Other[],
  known: Known,
  options: ReadSettings,
): Map<Other, ReadTable> {
  const some = others.filter(({ holds }) => holds === 'places' || holds === 'people');
  return new Map(some.map((other) => [other, placesOf(other, known, poolsAmong(others), options)]));
}

/** The readings of all of `others`, with those that `placeTables` found. `owners` are the supervisors in the lists' tables. */
export function withOtherTables(
  others: readonly Other[],
  found: ReadonlyMap<Other, ReadTable>,
  known: Known,
  options: ReadSettings,
  owners: readonly Names[],
): ReadTable[] {
  const allOwners = [
    ...owners,
    ...[...found.values()].flatMap((each) => namesAs('supervisor', each)),
  ];
  return others.flatMap((other) => {
    const [{ holds }, { table, sample }] = [other, other.table];
    if (holds === 'places' || holds === 'people') return found.get(other) ?? [];
    if (holds === 'pools') return poolsOf(table, known, allOwners, options);
    if (holds !== 'unused') return pairsOf(table, holds, agentTest(known), options);
    const columns = sample.headers.map((header) => ({ header, role: holds }));
    return readTable(sample, holds, columns);
  });
}
