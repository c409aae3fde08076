// The columns of a saved reading, in a table whose columns may have moved, gone or been added.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import type { Findings } from '../findings.js';
import { fold } from '../names/fold.js';
import { isGrid } from '../options.js';
import { type Role, ROLES } from '../roles/index.js';
import { says } from '../roles/spec.js';
import { isValue } from '../tables/cells.js';
import { labelOf, nameOfTable, type Table } from '../tables/table.js';
import { firstCells } from '../tables/values.js';
import { type ColumnReading, type TableReading, UNCONFIRMED } from './reading.js';
import { describeColumns, type GivenRole, settingFor, spell } from './stated.js';

/** By column: its index among the saved ones. Those that stay in `left` are missing. */
function sourcesOf(
  left: Map<number, ColumnReading>,
  headers: readonly string[],
): (number | undefined)[] {
  return headers.map((header, at) => {
    const fits = (index: number): boolean => fold(left.get(index)?.header ?? '\0') === fold(header);
    const source = fits(at) ? at : header === '' ? undefined : [...left.keys()].find(fits);
    left.delete(source ?? -1);
    return source;
  });
}

/** The options for columns are changes to the reading. A role that they give is taken from its earlier holder. */
function withStated(
  columns: readonly ColumnReading[],
  stated: ReadonlyMap<number, GivenRole>,
): ColumnReading[] {
  const whole = [...stated.values()].filter(
    ({ role, order }) => order ?? !ROLES[role].isRepeatable,
  );
  return columns.map((column, at) => {
    const [own, { header, name, role }] = [stated.get(at), column];
    if (!own) return whole.some((each) => each.role === role) ? { header, ...UNCONFIRMED } : column;
    const isSame = own.role === role && !column.isUnconfirmed && own.order === undefined;
    return isSame ? column : { header, ...(name && { name }), ...own };
  });
}

/** A new column that may hold choices is refused, as it would change the lists. */
function tellFresh(
  saved: TableReading,
  table: Table,
  headers: readonly string[],
  fresh: number[],
  findings: Findings,
): void {
  const cells = firstCells(table, saved.titleRows + saved.headerRows, fresh);
  const mayBeChoice = (at: number, index: number): boolean =>
    cells[index].length > 0 &&
    (isGrid(saved.shape) ? cells[index].every(isValue) : says(headers[at], ROLES.choice) > 0);
  const choices = saved.holds === 'lists' ? fresh.filter(mayBeChoice) : [];
  if (fresh.length > choices.length)
    findings.warn(
      `${labelOf(table)} has ${describeColumns(headers, fresh, 8)}, which the reading lacks.`,
    );
  for (const column of choices.map((at) => spell(headers, at))) {
    const problem = `The reading does not have the column ${quote(column)}, which may hold choices.`;
    const mend = advice`If it does, use ${settingFor('choice', column)}. Otherwise use ${setting('ignoreColumns', column)}.`;
    findings.fail('AMBIGUOUS_INPUT', problem, mend, nameOfTable(table));
  }
}

/** In the table's order. Columns of one role keep the order among themselves that they had. */
export function columnsBy(
  saved: TableReading,
  table: Table,
  headers: readonly string[],
  stated: ReadonlyMap<number, GivenRole>,
  findings: Findings,
): ColumnReading[] {
  const [left, count] = [new Map(saved.columns.entries()), saved.columns.length];
  const sources = sourcesOf(left, headers);
  const isMoved = sources.some((source, at) => (source ?? at) !== at);
  const isOpenEnded = saved.shape === 'choices' && saved.columns.at(-1)?.role === 'choice';
  const found = headers.map((header, at): ColumnReading => {
    const source = sources[at];
    if (source === undefined)
      return {
        header,
        ...(!header && isOpenEnded && at >= count ? { role: 'choice' } : UNCONFIRMED),
      };
    const column = { ...saved.columns[source], header };
    return isMoved && ROLES[column.role].isRepeatable
      ? { order: count + source, ...column }
      : column;
  });
  const columns = withStated(found, stated);
  if (saved.holds === 'unused') return columns;
  const fresh = [...headers.keys()].filter(
    (at) => sources[at] === undefined && headers[at] && columns[at].isUnconfirmed,
  );
  const missing = [...left.values()].filter(({ header, role }) => header && role !== 'unused');
  const isReplaced = (role: Role): boolean =>
    !ROLES[role].isRepeatable && columns.some((each) => each.role === role);
  const needed = missing.filter(
    ({ role }) => role !== 'contact' && role !== 'trait' && !isReplaced(role),
  );
  const named = (some: ColumnReading[]): string =>
    nameList(
      some.map(({ header }) => quote(header)),
      4,
    );
  if (needed.length > 0) {
    const renamed =
      fresh.length > 0 ? ` The table has the new ${describeColumns(headers, fresh)}.` : '';
    const problem = `The reading needs ${named(needed)}, which the table lacks.${renamed}`;
    const mend =
      'Change the header in the table or in the reading, or save a new reading with inspect.';
    throw new InputError('INVALID_INSTANCE', problem, mend, nameOfTable(table));
  }
  if (missing.length > 0)
    findings.warn(`${labelOf(table)} lacks ${named(missing)}, which the reading has.`);
  tellFresh(saved, table, headers, fresh, findings);
  return columns;
}
