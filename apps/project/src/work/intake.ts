// Reads files for a project that may have tables already. A file often holds only a part, such as a late
// row or new seats. The reader is then lent the rest, so that it can check each name.
import {
  type Finding,
  type Holding,
  inspect,
  type Inspection,
  type Reading,
  readPreferences,
  type ReadSettings,
  type TableReading,
  withFix,
  writePreferences,
} from '@popmatch/formats';
import { writeRows } from '@popmatch/formats/internal';
import { differencesOf, type Incoming, isOtherMarket } from '../merge.js';
import { type Project, type Side, SIDES, type Tables } from '../model.js';
import { byName, chosenBy } from '../rows.js';
import type { Intake, IntakeView, Upload } from '../tasks.js';
import { aligned } from './align.js';
import { preferencesOf, tablesOf } from './preferences.js';
import { argumentsFor, sourcesOf } from './uploads.js';

/** The name of the table that is lent. The user never sees it. */
const LENT = 'the project';
const SHOWN_ROWS = 20_000;

/** One way to read the files, and how to get the project's tables from what it gives. */
interface Attempt {
  readonly files: readonly Upload[];
  readonly settings: ReadSettings;
  readonly toIncoming: (read: Tables, reading: Reading | undefined) => Incoming;
}

type Tried = Attempt & { readonly inspection: Inspection };

async function tried(attempt: Attempt): Promise<Tried> {
  const [sources, options] = argumentsFor(attempt.files, attempt.settings);
  return { ...attempt, inspection: await inspect(sources, { ...options, sampleSize: SHOWN_ROWS }) };
}

const lent = (role: Upload['role'], chunks: Iterable<Uint8Array>): Promise<Upload> =>
  new Blob([...chunks] as BlobPart[])
    .arrayBuffer()
    .then((bytes) => ({ name: LENT, role, bytes: new Uint8Array(bytes) }));

const hasTableOf = (holds: Holding, reading?: Reading): boolean =>
  reading?.tables.some((table) => table.holds === holds && table.file !== LENT) ?? false;

const errorsIn = ({ inspection: { findings } }: Tried): number =>
  findings.reduce((sum, { level, count }) => sum + (level === 'error' ? count : 0), 0);

/** Whether lists came out, whatever is wrong with single cells. */
const isUnderstood = ({ inspection: { groups, findings } }: Tried): boolean =>
  groups.length > 0 &&
  !findings.some(({ code }) => code === 'AMBIGUOUS_INPUT' || code === 'INVALID_OPTION');

/** By the saved reading if that fits, and otherwise by a guess. */
async function triedBy(reading: Reading | undefined, attempt: Attempt): Promise<Tried> {
  const saved =
    reading && (await tried({ ...attempt, settings: { ...attempt.settings, reading } }));
  return saved && isUnderstood(saved) ? saved : tried(attempt);
}

function whole(read: Tables, reading: Reading | undefined): Incoming {
  const areChosen = reading?.choicesAre === 'places' && !hasTableOf('places', reading);
  const places = areChosen
    ? read.places.map((row) => ({ ...row, isUnconfirmed: true }))
    : read.places;
  const covers = SIDES.filter((side) => read[side].length > 0 && !(areChosen && side === 'places'));
  return { tables: { ...read, places }, covers };
}

/** The files hold the lists of `side`, and the project has the names that those choose. */
async function listsOf(
  side: Side,
  own: Tables,
  files: readonly Upload[],
  settings: ReadSettings,
): Promise<Attempt> {
  const chosen = chosenBy(own, side);
  const rows = own[chosen].map(({ name, seats = 1, isWithdrawn }) => [
    name,
    isWithdrawn ? 0 : seats,
  ]);
  const renamed = own[chosen].flatMap(({ name, formerly = [] }) =>
    formerly.map((from) => ({ from, to: name })),
  );
  const table = await lent(
    'capacities',
    await writeRows([['places', [['Name', 'Seats'], ...rows]]], 'csv'),
  );
  return {
    files: [...files, table],
    settings: {
      choicesAre: 'places',
      ...settings,
      corrections: [...renamed, ...(settings.corrections ?? [])],
    },
    toIncoming(read) {
      const known = byName([...own[chosen], ...(chosen === side ? read.people : [])]);
      const added = read.places
        .filter(({ name }) => !known.has(name))
        .map((row) => (own.market === 'one-sided' ? row : { ...row, choices: [] }));
      const rest: Tables = {
        ...read,
        market: own.market,
        people: [],
        places: [],
        groups: own.groups,
        rules: side === 'people' && chosen === 'places' ? read.rules : [],
      };
      const groups = own.groups.map((group, at) => (SIDES[at] === side ? read.groups[0] : group));
      return {
        tables: {
          ...rest,
          groups,
          [chosen]: added,
          [side]: [...read.people, ...(chosen === side ? added : [])],
        },
        covers: [side],
      };
    },
  };
}

/** The reader needs somebody who chooses, so it is lent one person with an empty list. */
async function placesAlone(
  own: Tables,
  files: readonly Upload[],
  settings: ReadSettings,
): Promise<Attempt> {
  const nobody = await lent(
    'lists',
    await writeRows([['lists', [['Name', 'Choice 1', 'Choice 2'], [LENT]]]], 'csv'),
  );
  return {
    files: [nobody, ...files],
    settings: { choicesAre: 'places', ...settings, onDoubt: 'warn' },
    toIncoming: (read) => ({
      tables: {
        ...read,
        market: own.market === 'two-sided' ? own.market : read.market,
        people: [],
        groups: [own.groups[0], read.groups[1]],
      },
      covers: SIDES.filter((side) => side !== 'people' && read[side].length > 0),
    }),
  };
}

/** Loads and costs are about the project's own people and places. */
async function besideOwn(
  own: Tables,
  files: readonly Upload[],
  settings: ReadSettings,
): Promise<Attempt> {
  const hasPools = files.some(({ role }) => role === 'pools');
  const bare = { ...preferencesOf({ ...own, rules: [] }), withdrawn: undefined };
  const lists = await lent('lists', (await writePreferences(bare, 'json')).chunks);
  return {
    files: [lists, ...files],
    settings,
    toIncoming: (tables) => ({ tables, covers: hasPools ? ['supervisors'] : [] }),
  };
}

/** A lone file is a table of places if it gives seats and no choices, or is a bare column of names. */
async function roleOf(file: Upload, own: Tables): Promise<NonNullable<Upload['role']>> {
  const [{ inspection: asPlaces }, asLists] = [
    await tried(await placesAlone(own, [{ ...file, role: 'capacities' }], {})),
    await inspect([file]),
  ];
  const rolesIn = ({ tables }: Inspection): string[] =>
    tables.flatMap((table) => (table.file === LENT ? [] : table.columns.map(({ role }) => role)));
  const [roles, choices] = [
    rolesIn(asPlaces),
    rolesIn(asLists).filter((role) => role === 'choice').length,
  ];
  const hasLists =
    asLists.format !== 'tables' ||
    choices > 1 ||
    (asLists.isReady && rolesIn(asLists).includes('capacity'));
  return !hasLists && asPlaces.isReady && (roles.includes('capacity') || roles.length === 1)
    ? 'capacities'
    : 'lists';
}

/** Rows that were pasted without their header get the one of the last export, if they are as wide. */
function withHeader(file: Upload, table: TableReading | undefined): Upload {
  const headers = table?.columns.map(({ header }) => header) ?? [];
  const text = new TextDecoder().decode(file.bytes.subarray(0, 1 << 16));
  const cells = text.split(/\r?\n/, 1)[0].split('\t');
  if (
    cells.length < 2 ||
    cells.length !== headers.length ||
    cells.some((cell) => cell !== '' && headers.includes(cell))
  )
    return file;
  const header = new TextEncoder().encode(`${headers.join('\t')}\n`);
  return { ...file, bytes: Uint8Array.from([...header, ...file.bytes]) };
}

function isWhole(own: Tables, alone: Tried): boolean {
  const { format, reading, market, groups, isReady } = alone.inspection;
  if (
    own.people.length + own.places.length === 0 ||
    format !== 'tables' ||
    hasTableOf('places', reading)
  )
    return true;
  if (alone.files.some(({ role }) => role === 'capacities')) return true;
  if (market === 'roommates')
    return own.market === market ? isReady || 2 * groups[0].count > own.people.length : isReady;
  return reading?.choicesAre === 'other-side' || (!isUnderstood(alone) && alone.files.length > 1);
}

async function bestAttempt(
  own: Tables,
  files: readonly Upload[],
  settings: ReadSettings,
  saved?: Reading,
): Promise<Tried> {
  const has = (role: Upload['role']): boolean => files.some((file) => file.role === role);
  if (!has('lists'))
    return tried(await (has('capacities') ? placesAlone : besideOwn)(own, files, settings));
  const alone = await triedBy(saved, { files, settings, toIncoming: whole });
  if (isWhole(own, alone)) return alone;
  const lists = saved?.tables.find(({ holds }) => holds === 'lists');
  const columns = [
    { header: 'Name', role: 'name' },
    { header: 'Seats', role: 'capacity' },
  ] as const;
  const places = { file: LENT, holds: 'places', titleRows: 0, headerRows: 1, columns } as const;
  const reading = saved &&
    lists && { ...saved, choicesAre: 'places' as const, tables: [lists, places] };
  const all: Tried[] = [];
  for (const side of own.market === 'two-sided'
    ? (['people', 'places'] as const)
    : (['people'] as const))
    all.push(
      await triedBy(
        side === 'people' ? reading : undefined,
        await listsOf(
          side,
          own,
          files.map((file) => withHeader(file, lists)),
          settings,
        ),
      ),
    );
  return all.reduce((best, each) => (errorsIn(each) < errorsIn(best) ? each : best));
}

/** What is said of the lent table would only puzzle the user. */
function shownOf({ inspection, files }: Tried, { market }: Tables): Inspection {
  const isAbout = ({ problem, places, level }: Finding): boolean =>
    level !== 'error' &&
    (problem.includes(LENT) ||
      places.some(({ file }) => file === LENT) ||
      (files[0].name === LENT && places.length === 0));
  const findings = inspection.findings.filter((finding) => !isAbout(finding));
  // The counts would take those who are chosen for places, even if they are roommates.
  const ownWords =
    market !== 'one-sided' && files.at(-1)?.name === LENT
      ? inspection.readBack?.replace(/^.*?\. /, '')
      : inspection.readBack;
  const readBack = files[0].name === LENT ? undefined : ownWords;
  return {
    ...inspection,
    readBack,
    findings,
    tables: inspection.tables.filter(({ file }) => file !== LENT),
  };
}

export async function readIntake(project: Project, intake: Intake): Promise<IntakeView> {
  const { tables: own } = project.pending ?? project;
  const earlier = project.pending?.provenance ?? project;
  const [first, second] = intake.files;
  const files =
    second || first.role
      ? intake.files.map((file) => ({ ...file, role: file.role ?? ('lists' as const) }))
      : [{ ...first, role: await roleOf(first, own) }];
  const settings = intake.fixes.reduce<ReadSettings>(withFix, { corrections: earlier.corrections });
  const best = await bestAttempt(
    own,
    files,
    settings,
    intake.ignoresSavedReading ? undefined : earlier.reading,
  );
  const view = {
    inspection: shownOf(best, own),
    roles: files.map(({ role }) => role),
    isBySavedReading: best.settings.reading !== undefined,
  };
  if (!best.inspection.isReady) return view;
  const { reading } = best.inspection;
  const { tables, covers } = best.toIncoming(
    tablesOf((await readPreferences(...argumentsFor(best.files, best.settings))).preferences),
    reading,
  );
  const incoming = {
    tables: isOtherMarket(own, { tables, covers }) ? tables : aligned(own, tables),
    covers,
  };
  // A few late rows do not replace the reading of a whole export.
  const isExport = hasTableOf('lists', reading) && 2 * tables.people.length > own.people.length;
  const kept =
    isExport && reading
      ? { ...reading, tables: reading.tables.filter(({ file }) => file !== LENT) }
      : earlier.reading;
  const provenance = {
    reading: kept,
    corrections: settings.corrections,
    sources: [...earlier.sources, ...(await sourcesOf(files))],
  };
  return { ...view, ready: { incoming, differences: differencesOf(own, incoming), provenance } };
}
