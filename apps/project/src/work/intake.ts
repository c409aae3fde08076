// Reads files for a project that may have tables already, by the attempt that fits them best.
import {
  type Finding,
  inspect,
  type Inspection,
  type Reading,
  readPreferences,
  type ReadSettings,
  type TableReading,
  withFix,
} from '@popmatch/formats';
import { LIMITS } from '@popmatch/graph-core';
import { differencesOf, isOtherMarket } from '../merge.js';
import type { Project, Tables } from '../model.js';
import type { Intake, IntakeView, Upload } from '../tasks.js';
import { aligned } from './align.js';
import {
  type Attempt,
  besideOwn,
  hasTableOf,
  LENT,
  listsOf,
  placesAlone,
  whole,
} from './attempts.js';
import { tablesOf } from './preferences.js';
import { argumentsFor, sourcesOf } from './uploads.js';

const SHOWN_ROWS = 20_000;

type Tried = Attempt & { readonly inspection: Inspection };

async function tried(attempt: Attempt): Promise<Tried> {
  const [sources, options] = argumentsFor(attempt.files, attempt.settings);
  return { ...attempt, inspection: await inspect(sources, { ...options, sampleSize: SHOWN_ROWS }) };
}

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
  const isAllAboutPlaces =
    asLists.format === 'tables' && !roles.includes('unused') && roles.length > 3;
  return (!hasLists || isAllAboutPlaces) &&
    asPlaces.isReady &&
    (roles.includes('capacity') || roles.length === 1)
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

/** A team needs seats, which a later file may bring. Until then the reader is told of plenty. */
async function withSeatsToCome(alone: Tried): Promise<Tried> {
  const { reading, findings } = alone.inspection;
  if (hasTableOf('places', reading) || !findings.some(({ code }) => code === 'INVALID_CONSTRAINT'))
    return alone;
  const roomy = await tried({
    ...alone,
    settings: { ...alone.settings, capacity: LIMITS.capacity },
    toIncoming: (read, used) =>
      whole({ ...read, places: read.places.map((row) => ({ ...row, seats: undefined })) }, used),
  });
  return roomy.inspection.isReady
    ? { ...roomy, inspection: { ...roomy.inspection, readBack: undefined } }
    : alone;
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
  if (isWhole(own, alone)) return withSeatsToCome(alone);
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
  const { reading, market } = best.inspection;
  const hasWanted =
    market === 'one-sided' &&
    reading?.tables.some(
      ({ holds, columns }) =>
        holds === 'lists' &&
        columns.every(({ role }) => role !== 'group') &&
        columns.some(({ role }) => role === 'capacity'),
    );
  const { tables, covers } = best.toIncoming(
    tablesOf(
      (await readPreferences(...argumentsFor(best.files, best.settings))).preferences,
      hasWanted,
    ),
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
