// A project of version 0.1 holds raw files and no reading, and that version guessed otherwise. So its
// reading is found again: from today's proposals, changed to what that version did, and held against
// the saved result. If the first does not fit that result, the readings near it are tried.
import type { Preferences } from '@popmatch/graph-core';
import { bind } from './detect/bind.js';
import { detect } from './detect/detect.js';
import { Findings, type Found } from './findings.js';
import type { Source } from './options.js';
import { readInput } from './read-input.js';
import { outcomeOf } from './read/outcome.js';
import { follow } from './reading/follow.js';
import type { ColumnReading, Reading, TableReading } from './reading/reading.js';
import type { Role } from './roles/index.js';
import { COMMENTS } from './roles/unused.js';
import type { ReadOptions } from './settings.js';
import { wordsOf } from './tables/headers.js';
import { type Given, loadTables } from './tables/load.js';
import { mentions } from './tables/vocabulary.js';

const MOST_PROPOSALS = 12;
const MOST_TRIED = 300;

/** What version 0.1 made of a column. It went by header words even among scores, and knew fewer of them. */
function columnThen(
  column: ColumnReading,
  { shape, columns }: TableReading,
  isListed: boolean,
): ColumnReading {
  const [{ header, role, isIdentity }, words] = [column, wordsOf(column.header)];
  const isGuessed = role === 'choice' && shape === 'scores' && !isListed && !header.endsWith(']');
  if (isGuessed && mentions(words, 'capacity')) return { header, role: 'capacity' };
  const isQuota = role === 'minimum' || role === 'capacity';
  const isNew =
    role === 'trait' ||
    (isQuota && /最/.test(words)) ||
    (isIdentity && mentions(words, 'inscripcion'));
  if (isNew || (isGuessed && mentions(words, COMMENTS))) return { header, role: 'unused' };
  // It joined no columns: those without a header went to the end of each list.
  const isJoined =
    role === 'choice' &&
    columns.some(
      (other) => other !== column && other.role === role && other.order === column.order,
    );
  const order =
    isJoined && column.order ? column.order + (header ? 0 : columns.length) : column.order;
  return { ...column, order, isUnconfirmed: undefined };
}

function asThen(
  { aliases, ...reading }: Reading,
  { columnRoles = [], from }: ReadOptions,
  isListed: boolean,
): Reading {
  const tables = reading.tables.map((table) => {
    const isStated = (at: number): boolean =>
      columnRoles.some(({ column, file }) => column === at + 1 && file === table.file);
    const columns = table.columns.map((column, at) =>
      isStated(at) ? column : columnThen(column, table, isListed),
    );
    // It took no grid for scores unasked.
    const shape = table.shape === 'scores' && !from ? 'ranks' : table.shape;
    return { ...table, shape, hasWholeNames: undefined, columns };
  });
  return { ...reading, tables, aliases: aliases?.filter(({ to }) => to), dropsZeros: true };
}

/** The readings with other roles for a few columns of a table. */
function* changesTo(reading: Reading): Generator<Reading> {
  for (const [index, table] of reading.tables.entries()) {
    const changed = (...roles: [at: number, role: Role][]): Reading => {
      const columns = [...table.columns];
      for (const [at, role] of roles.filter(([each]) => each >= 0))
        columns[at] = { header: columns[at].header, role };
      return { ...reading, tables: reading.tables.with(index, { ...table, columns }) };
    };
    const seats = table.columns.findIndex(({ role }) => role === 'capacity');
    for (const [at, { role }] of table.columns.slice(0, 40).entries()) {
      if (role === 'name') continue;
      if (role === 'capacity') yield changed([at, 'choice']);
      yield changed([at, 'unused']);
      yield changed([seats, 'unused'], [at, 'capacity']);
      if (role === 'minimum') yield changed([at, 'unused'], [seats, 'unused']);
      // A list may have run on over the next columns.
      for (let end = at; table.columns[end]?.role === 'unused' && end < at + 5; end++)
        yield changed(
          ...Array.from({ length: end - at + 1 }, (_, step): [number, Role] => [
            at + step,
            'choice',
          ]),
        );
    }
  }
}

function* readingsOf(given: readonly Given[], options: ReadOptions): Generator<Reading> {
  const readings = detect(given, options)
    .slice(0, MOST_PROPOSALS)
    .flatMap((proposal) => {
      const { bound } = outcomeOf(() => bind(proposal, options), options, '');
      const isListed =
        proposal.choicesAre !== 'places' || proposal.others.some(({ holds }) => holds === 'places');
      return bound ? asThen(bound.reading, options, isListed) : [];
    });
  yield* readings;
  for (const reading of readings.slice(0, 3)) yield* changesTo(reading);
}

/** Undefined if the lists are in no table, or cannot be read. Without `fits`, the first that can be read is taken. */
export async function readingThen(
  sources: readonly Source[],
  stated: ReadOptions,
  fits?: (lists: Preferences) => boolean,
): Promise<Reading | undefined> {
  const options = { ...stated, onDoubt: 'warn' as const };
  const today = await readInput(sources, options);
  if (today.format ?? !today.layouts) return undefined;
  // Misspelt names and second answers were errors then too, and another reading would only hide them.
  const isOfCells = ({ code }: Found): boolean =>
    code === 'UNKNOWN_AGENT' || code === 'DUPLICATE_AGENT';
  if (!fits && today.findings.errors().some(isOfCells)) return undefined;
  const given = await loadTables(sources, [], { ...options, dropsZeros: true }, new Findings());
  let [first, count]: [Reading | undefined, number] = [undefined, 0];
  for (const reading of readingsOf(given, options)) {
    if (++count > MOST_TRIED) break;
    const { preferences, findings } = outcomeOf(
      (told) => follow(reading, given, options, told),
      options,
      '',
    );
    if (!preferences || findings.faultCount > 0) continue;
    if (!fits || fits(preferences)) return reading;
    first ??= reading;
  }
  return first;
}
