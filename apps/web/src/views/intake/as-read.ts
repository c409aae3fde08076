// A table as it was read, with the role of each column open to change.
import type { Fix, Inspection, Role, TableView } from '@popmatch/formats';
import { counted, figure } from '@popmatch/graph-core/text';
import { hint, optionsOf, removeButton, select } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { roleLabels } from '../../wording.js';
import { LongTable } from '../long-table.js';
import { card } from '../parts.js';
import { leaveOut } from './findings.js';

const HOLDS = {
  lists: 'choices',
  places: 'places',
  pools: 'supervisors',
  costs: 'costs',
  unused: 'nothing that is used',
};

/** A grid can have thousands of columns, and all but its first few are alike. */
const MOST_COLUMNS = 80;
const COLUMN_REMS = 11;

/** The cells that a problem is about, each as its line and column. */
function flaggedIn({ file, sheet }: TableView, findings: Inspection['findings']): Set<string> {
  const places = findings.flatMap((finding) => (finding.level === 'note' ? [] : finding.places));
  const own = places.filter((place) => place.file === file && place.sheet === sheet);
  return new Set(own.map(({ line, column }) => `${line} ${column}`));
}

export function tableCard(
  table: TableView,
  { findings }: Inspection,
  mend: (fix: Fix) => void,
): VNode {
  const { file, sheet, role, rows, rowCount } = table;
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const title = sheet === undefined ? file : `${file}, sheet ${sheet}`;
  const flagged = flaggedIn(table, findings);
  const headings = columns.map(({ header, role: own }, at) => {
    const name = header || `Column ${at + 1}`;
    const choose = (chosen: Role): void =>
      mend({
        label: `${name}: ${roleLabels()[chosen]}`,
        options: { columnRoles: [{ file, sheet, column: at + 1, role: chosen }] },
      });
    return h('div', { class: `is-${own}` }, [
      h('span', { title: name }, name),
      select(
        `Role of ${name}`,
        optionsOf(roleLabels()),
        own === 'ignored' ? 'unused' : own,
        choose,
      ),
    ]);
  });
  const cellsOf = (at: number): VNodeChild[] => {
    const { line, row = line, cells } = rows[at];
    const cellOf = ({ role: own }: TableView['columns'][number], column: number): VNode =>
      h(
        'span',
        {
          title: cells[column],
          class: [`is-${own}`, { 'is-flagged': flagged.has(`${line} ${column + 1}`) }],
        },
        cells[column],
      );
    return [
      [
        String(row),
        removeButton(`row ${row} of ${title}`, () => mend(leaveOut(table, rows[at])), 'h1'),
      ],
      ...columns.map(cellOf),
    ];
  };
  const cut = [
    rows.length < rowCount && `the first ${figure(rows.length)} rows`,
    columns.length < table.columns.length && `the first ${MOST_COLUMNS} columns`,
  ].filter(Boolean);
  return card(title, [
    hint(
      `${counted(rowCount, 'row')} of ${HOLDS[role]}${cut.length > 0 ? `; ${cut.join(' and ')} are shown` : ''}. Change a column’s role if it was misread.`,
    ),
    h(LongTable, {
      class: 'as-read',
      style: { '--width': `${6 + COLUMN_REMS * columns.length}rem` },
      label: `The table ${title}`,
      headings: ['Row', ...headings],
      count: rows.length,
      cellsOf,
      keyOf: (at: number) => String(rows[at].line),
    }),
  ]);
}
