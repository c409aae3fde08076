// What the shapes share: each row's group, agent, capacity and minimum.
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { advice, rowOrLine, setting } from '@popmatch/graph-core/internal/messages';
import { counted, nameList, quote } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import type { ChosenPlaces } from '../chosen-places.js';
import type { ColumnFinder, Draft } from '../draft.js';
import { joined } from '../names/fold.js';
import { groupKey, statedLabel } from '../names/group-names.js';
import { NameTable } from '../names/name-table.js';
import type { BaseSettings } from '../options.js';
import type { Layout } from '../reading/layout.js';
import { BOTH_RANKS, isValue, quotasAt } from '../tables/cells.js';
import type { Rows } from '../tables/rows.js';
import { labelOf } from '../tables/table.js';
import { quoted } from '../wording.js';
import { type Namesakes, namesakesOf } from './namesakes.js';

/** A table whose rows are declared. Its lists can be completed once those of every table are. */
export interface Lists {
  /** Tells which places were chosen, when no table lists them. */
  readonly mention?: (places: ChosenPlaces) => void;
  readonly complete: () => void;
}

/** What a row gives instead of a record or a group, if a mistake in it was reported. */
export const SKIPPED = -1;

/** Finds the cell of a row that mentions a name, for a message. */
function columnFinder({ table, columns }: Layout): ColumnFinder {
  return (position, name) => {
    const rows = table.rows(position);
    const cells = rows.next() ? rows.allCells() : [];
    const isList = (column: number): boolean => (columns[column]?.role ?? 'choice') === 'choice';
    const exact = cells.findIndex((cell, column) => cell === name && isList(column));
    const column =
      exact >= 0 ? exact : cells.findIndex((cell, at) => cell.includes(name) && isList(at));
    return column < 0 ? undefined : column + 1;
  };
}

export class ListReader {
  /** By row: its record, or SKIPPED. */
  readonly records = new IntList();
  /** Where the rows stand that were skipped for having neither a name nor a list. */
  private readonly headings: number[] = [];
  private readonly spellings = new NameTable();
  /** By spelling in the group column: the group plus 1. */
  private readonly groups = new IntList();
  private readonly namesakes?: Namesakes;
  /** The symbol of what the header has in the place of a name. */
  private readonly headerName: number;

  constructor(
    readonly layout: Layout,
    readonly draft: Draft,
    readonly options: BaseSettings,
    /** The group of every row, or -1 if the group column says. */
    readonly side: number,
  ) {
    draft.enter(layout.table.text, columnFinder(layout));
    const header = joined(layout.name.map((column) => layout.headers[column]));
    this.headerName = draft.names.internText(header.slice(0, 200));
    this.namesakes = namesakesOf(layout);
    if (!this.namesakes) return;
    const { names, column } = this.namesakes;
    draft.findings.warn(
      `Several people are called ${quoted(names)}, as ${layout.describe([column])} shows, so that is added to their names.`,
      'If one of them answered twice, remove the earlier row.',
    );
  }

  get hasNamesakes(): boolean {
    return this.namesakes !== undefined;
  }

  rows(): Rows {
    return this.layout.rows(this.draft.findings);
  }

  groupAt(rows: Rows): number {
    if (this.side >= 0) return this.side;
    const spelling = rows.symbol(this.layout.group, this.spellings);
    if (this.groups.get(spelling) === 0) this.groups.set(spelling, this.groupNamed(rows) + 1);
    return this.groups.get(spelling) - 1;
  }

  /** The symbol of the row's name, or SKIPPED. `row` counts from 0, for a table without names. */
  nameAt(rows: Rows, row = this.records.length): number {
    const { name } = this.layout;
    const { names } = this.draft;
    if (name.length === 0) return names.internText(String(row + 1));
    if (this.layout.isNameless(rows)) return this.layout.refuseNameless(rows) ?? SKIPPED;
    if (name.length === 1 && !this.namesakes) return rows.symbol(name[0], names);
    return names.internText(this.layout.nameAt(rows) + (this.namesakes?.additionAt(rows) ?? ''));
  }

  /** Declares the row's agent, and returns its record or SKIPPED. */
  declareAt(rows: Rows): number {
    if (this.isHeading(rows)) {
      this.headings.push(rows.position);
      return this.skip();
    }
    const symbol = this.nameAt(rows);
    if (symbol === this.headerName && this.repeatsHeader(rows)) return this.skip();
    const group = this.groupAt(rows);
    const record =
      group < 0 || symbol < 0 ? SKIPPED : this.draft.declare(group, symbol, rows.position);
    this.records.push(record);
    if (record >= 0) this.readQuotas(rows, record);
    return record;
  }

  /** Passes over a row that is no agent's. */
  skip(): number {
    this.records.push(SKIPPED);
    return SKIPPED;
  }

  /** Returns the capacity, if the row gives one. */
  readQuotas(rows: Rows, record: number): number | undefined {
    if (this.layout.capacity < 0 && this.layout.minimum < 0) return undefined;
    const { capacity, minimum = 0 } = quotasAt(rows, this.layout);
    this.draft.setMinimum(record, minimum);
    if (capacity !== undefined) this.draft.setCapacity(record, capacity);
    return capacity;
  }

  warnOfHeadings(): void {
    const { table } = this.layout;
    const places = this.headings.map((position) => placeAt(table.text, position));
    if (places.length === 0) return;
    const problem = `Skipped ${counted(places.length, 'row')} of ${labelOf(table)} with neither a name nor a list: ${nameList(places.map(rowOrLine), 5)}.`;
    this.draft.findings.warn(problem, '', places);
  }

  /** A row with no name, no choice and no number is the heading of a section, or a form that was sent empty. */
  private isHeading(rows: Rows): boolean {
    const { layout } = this;
    if (layout.name.length === 0 || !layout.isNameless(rows)) return false;
    const isData = (cell: string, column: number): boolean =>
      layout.columns[column]?.role === 'choice' ||
      isValue(cell) ||
      BOTH_RANKS.test(cell) ||
      cell.includes('@');
    return !rows.allCells().some((cell, column) => cell !== '' && isData(cell, column));
  }

  /** Two exports that were pasted one below the other have the header twice. */
  private repeatsHeader(rows: Rows): boolean {
    const isSame =
      rows.width > 1 && rows.allCells().every((cell, at) => cell === this.layout.headers[at]);
    if (isSame)
      this.draft.findings.warn(
        `Skipped ${rowOrLine(rows.place())}, which repeats the header.`,
        '',
        [rows.place()],
      );
    return isSame;
  }

  private groupNamed(rows: Rows): number {
    const { labels } = this.draft;
    const { group } = this.layout;
    const name = rows.cell(group);
    const known = labels.findIndex((other) => groupKey(other.name) === groupKey(name));
    if (known >= 0) return known;
    if (name !== '' && labels.length < 2) return labels.push(statedLabel(name)) - 1;
    const problem =
      name === ''
        ? 'The row has no group.'
        : `${quote(name)} is a third group, after ${labels.map((label) => quote(label.name)).join(' and ')}.`;
    const mend = advice`Give each row one of at most two groups. If the column means something else, use ${setting('ignoreColumns', this.layout.spell(group))}.`;
    return rows.fail('INVALID_INSTANCE', problem, mend, group) ?? SKIPPED;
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
  let isSorted = true;
  for (let at = 1; at < order.length && isSorted; at++)
    isSorted = keys[order[at - 1]] <= keys[order[at]];
  if (!isSorted) order.sort((a, b) => keys[a] - keys[b]);
  draft.openList(record);
  for (let at = 0; at < order.length; at++) {
    draft.add(symbols[order[at]], at > 0 && keys[order[at]] === keys[order[at - 1]]);
  }
  draft.closeList(record);
}
