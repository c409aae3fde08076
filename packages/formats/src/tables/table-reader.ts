import { InputError, quote } from '@popmatch/graph-core';
import { advice, IntList, setting } from '@popmatch/graph-core/internal';
import { placeAt } from '../bytes/text.js';
import type { Draft } from '../draft.js';
import { fold } from '../names/fold.js';
import { NameTable } from '../names/name-table.js';
import type { ReadOptions, Remarks } from '../options.js';
import { capacityAt, refuseLowerQuotaAt } from './cells.js';
import type { Layout } from './layout.js';
import type { Rows } from './rows.js';
import { labelOf } from './table.js';

/** What is left to do for a table once every agent of every table is declared. */
export type Completion = () => void;

/** What the shapes share: each row's group, agent and capacity. */
export class TableReader {
  private readonly spellings = new NameTable();
  /** By spelling in the group column: the group plus 1. */
  private readonly groups = new IntList();

  constructor(
    readonly layout: Layout,
    readonly draft: Draft,
    readonly options: ReadOptions,
    readonly remarks: Remarks,
    /** The group of every row, or -1 if the group column says. */
    readonly side: number,
  ) {
    draft.enter(layout.table.text);
  }

  groupAt(rows: Rows): number {
    if (this.side >= 0) return this.side;
    const spelling = rows.symbol(this.layout.group, this.spellings);
    if (this.groups.get(spelling) === 0) this.groups.set(spelling, this.groupNamed(rows) + 1);
    return this.groups.get(spelling) - 1;
  }

  nameAt(rows: Rows): number {
    const { name } = this.layout;
    const { names } = this.draft;
    if (rows.isEmpty(name[0]) && rows.isEmpty(name[name.length - 1])) {
      const mend = advice`Fill it in, remove the row, or pick another column with ${setting('nameColumn')}.`;
      throw new InputError('INVALID_INSTANCE', 'The row has no name.', mend, rows.place(name[0]));
    }
    if (name.length === 1) return rows.symbol(name[0], names);
    return names.internText(
      name
        .map((column) => rows.cell(column))
        .join(' ')
        .trim(),
    );
  }

  declareAt(rows: Rows): number {
    const record = this.draft.declare(this.groupAt(rows), this.nameAt(rows), rows.position);
    this.readCapacity(rows, record);
    return record;
  }

  readCapacity(rows: Rows, record: number): number | undefined {
    refuseLowerQuotaAt(rows, this.layout.lowerQuota);
    const capacity = capacityAt(rows, this.layout.capacity);
    if (capacity !== undefined) this.draft.setCapacity(record, capacity);
    return capacity;
  }

  /** Says how the table was read. */
  note(what: string, ignored: readonly number[]): void {
    const { table, columns, name, capacity, firstRow } = this.layout;
    const parts = [`names in ${columns.describe(name)}`];
    if (capacity >= 0) parts.push(`capacities in ${columns.describe([capacity])}`);
    if (firstRow > 1)
      parts.push(
        `data from line ${placeAt(table.text, table.sample[firstRow]?.position ?? 0).line} on`,
      );
    const headed = ignored.filter((column) => columns.headers[column]);
    const rest = headed.length > 0 ? ` Ignored ${columns.describe(headed)}.` : '';
    this.remarks.notes.push(
      `Read ${labelOf(table)} as ${what}, with ${parts.join(' and ')}.${rest}`,
    );
  }

  private groupNamed(rows: Rows): number {
    const { groupNames } = this.draft;
    const name = rows.cell(this.layout.group);
    const known = groupNames.findIndex((other) => fold(other) === fold(name));
    if (known >= 0) return known;
    if (name !== '' && groupNames.length < 2) return groupNames.push(name) - 1;
    const problem =
      name === ''
        ? 'The row has no group.'
        : `${quote(name)} is a third group, after ${groupNames.map(quote).join(' and ')}.`;
    const mend = advice`Give each row one of at most two groups. If the column means something else, add it to ${setting('ignoreColumns')}.`;
    throw new InputError('INVALID_INSTANCE', problem, mend, rows.place(this.layout.group));
  }
}

/** Gives `record` the candidates `symbols[i]` for each i in `order`, smallest key first. Sorts `order`. */
export function addSorted(
  draft: Draft,
  record: number,
  order: number[],
  symbols: ArrayLike<number>,
  keys: ArrayLike<number>,
): void {
  order.sort((a, b) => keys[a] - keys[b]);
  draft.openList(record);
  for (let at = 0; at < order.length; at++) {
    draft.add(symbols[order[at]], at > 0 && keys[order[at]] === keys[order[at - 1]]);
  }
  draft.closeList(record);
}
