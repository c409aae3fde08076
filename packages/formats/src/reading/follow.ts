// Lays a saved reading over tables, which may be next year's. Tables and columns are found by their
// headers. What is missing or new is named, and never guessed.
import { InputError } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { shareOf } from '../collections.js';
import type { Findings } from '../findings.js';
import { fold } from '../names/fold.js';
import { isGrid } from '../options.js';
import type { Bound } from '../read/read.js';
import type { ReadSettings } from '../settings.js';
import type { Given } from '../tables/load.js';
import { transposed } from '../tables/stored.js';
import { isNamed, labelOf, nameOfTable, type Table } from '../tables/table.js';
import { headersOf, TITLE_ROWS, withoutSkips } from './header.js';
import type { Reading, TableReading } from './reading.js';
import { columnsBy } from './saved-columns.js';
import { type Addressee, requireColumns, statedRoles } from './stated.js';

const SAVE_AGAIN = 'Save a new reading with inspect.';

/** A table as a reading would see it, with the share of the reading's headers that it has. */
interface Fitted {
  readonly given: Given;
  readonly table: Table;
  readonly titleRows: number;
  readonly headers: readonly string[];
  readonly fit: number;
}

/** The header may have moved up or down. */
function fitted(given: Given, saved: TableReading): Fitted {
  const table = saved.isTransposed ? transposed(given.table) : given.table;
  const data = withoutSkips(table, saved);
  const wanted = saved.columns.map(({ header }) => fold(header)).filter(Boolean);
  const starts = [saved.titleRows, ...(saved.headerRows > 0 ? Array(TITLE_ROWS).keys() : [])];
  const all = starts.map((titleRows) => {
    const headers = headersOf(data, { ...saved, titleRows });
    const own = new Set(headers.map(fold));
    return { given, table, titleRows, headers, fit: shareOf(wanted, (each) => own.has(each)) || 0 };
  });
  return all.reduce((best, each) => (each.fit > best.fit ? each : best));
}

/** Each table of the reading takes the one that is most like it. Of equal ones it takes the first. */
function matched(reading: Reading, given: readonly Given[]): Map<TableReading, Fitted> {
  const pairs = reading.tables.flatMap((saved) =>
    given.map((each) => {
      const own = fitted(each, saved);
      const isSheet = saved.sheet !== undefined && saved.sheet === each.table.text.sheet;
      const likeness = 4 * own.fit + 2 * Number(isSheet) + Number(isNamed(each.table, saved));
      return { saved, own, likeness };
    }),
  );
  const [found, left] = [new Map<TableReading, Fitted>(), new Set(given)];
  for (const { saved, own, likeness } of pairs.sort((a, b) => b.likeness - a.likeness))
    if (!found.has(saved) && (saved.holds !== 'unused' || likeness >= 2) && left.delete(own.given))
      found.set(saved, own);
  return found;
}

/** The shape may be changed too. Where the header is, and which tables count, only the reading says. */
function withShape(saved: TableReading, options: ReadSettings): TableReading {
  const { from = [], secondGrid, header, transpose } = options;
  const isContrary =
    header === (saved.headerRows > 0 ? 'no' : 'yes') || (transpose && !saved.isTransposed);
  const problem = saved.shape
    ? 'The options lay the table out otherwise than the reading does.'
    : 'The reading gives no shape for a table of lists.';
  if (saved.holds === 'lists' && (!saved.shape || isContrary))
    throw new InputError('INVALID_OPTION', problem, SAVE_AGAIN, { file: saved.file });
  if (!isGrid(saved.shape)) return saved;
  const shape = [from].flat().at(saved.side === 2 ? -1 : 0);
  const listsIn = secondGrid === 'columns' ? secondGrid : undefined;
  return {
    ...saved,
    ...(isGrid(shape) && { shape }),
    ...(secondGrid && saved.side === 2 && { listsIn }),
  };
}

function addresseeOf({ holds }: TableReading, { tables }: Reading): Addressee {
  if (holds !== 'lists') return holds === 'places' || holds === 'people' ? 'places' : 'pools';
  return tables.some((each) => each.holds === 'places') ? 'lists beside places' : 'lists';
}

export function follow(
  reading: Reading,
  given: readonly Given[],
  options: ReadSettings,
  findings: Findings,
): Bound {
  const found = matched(reading, given);
  const [readings, tables]: [TableReading[], Table[]] = [[], []];
  for (const saved of reading.tables.filter((each) => each.holds !== 'unused' || found.has(each))) {
    const own = found.get(saved);
    const problem = `The reading has a table of ${saved.holds}, ${quote(saved.sheet ?? saved.file)}, and the input has none for it.`;
    if (!own) throw new InputError('INVALID_OPTION', problem, 'Give that table too.');
    const { table, titleRows, headers } = own;
    const stated = statedRoles(table, headers, options, addresseeOf(saved, reading));
    const moved = {
      ...withShape(saved, options),
      sheet: undefined,
      ...nameOfTable(table),
      titleRows,
    };
    readings.push({ ...moved, columns: columnsBy(moved, table, headers, stated, findings) });
    tables.push(table);
  }
  const used = new Set(Array.from(found.values(), (own) => own.given));
  for (const { table, as } of given.filter((each) => !used.has(each))) {
    const problem = `The reading does not have ${labelOf(table)}`;
    if (table.text.sheet === undefined)
      findings.fail(
        'INVALID_OPTION',
        `${problem}.`,
        'Leave it out, or save a new reading with inspect.',
        nameOfTable(table),
      );
    else if (as !== 'spare' && !table.traits?.isHidden)
      findings.warn(`${problem}, so it is not read.`);
  }
  const headers = readings.map(({ columns }) => columns.map(({ header }) => header));
  requireColumns(options, headers, given[0].table.text.file);
  const choicesAre = reading.choicesAre === 'other-side' ? undefined : options.choicesAre;
  return { reading: { ...reading, ...(choicesAre && { choicesAre }), tables: readings }, tables };
}
