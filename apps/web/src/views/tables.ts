// Each table as it was read, with the role of each column open to change.
import type { Inspection, Role, TableView } from '@popmatch/formats';
import { counted, figure } from '@popmatch/graph-core/text';
import { hint, optionsOf, select } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { COLUMN_LABELS } from '../wording.js';
import { card, scrolling } from './parts.js';
import type { Mend } from './problems.js';

const HOLDS = {
  lists: 'choices',
  places: 'places',
  pools: 'supervisors',
  costs: 'costs',
  unused: 'nothing that is used',
};

/** A grid can have thousands of columns, and all but its first few are alike. */
const MOST_COLUMNS = 80;

function tableCard(table: TableView, { findings }: Inspection, mend: Mend): VNode {
  const { file, sheet, role, rows, rowCount } = table;
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const title = sheet === undefined ? file : `${file}, sheet ${sheet}`;
  const flagged = new Set(
    findings
      .filter(({ level }) => level !== 'note')
      .flatMap(({ places }) =>
        places.filter((place) => place.file === file && place.sheet === sheet),
      )
      .map(({ line, column }) => `${line} ${column}`),
  );
  const headings = columns.map(({ header, role: own }, at) => {
    const name = header || `Column ${at + 1}`;
    const choose = (chosen: Role): void =>
      mend({ columnRoles: [{ file, sheet, column: at + 1, role: chosen }] });
    return h('th', { scope: 'col', class: `is-${own}` }, [
      h('span', { title: name }, name),
      select(
        `Role of ${name}`,
        optionsOf(COLUMN_LABELS),
        own === 'ignored' ? 'unused' : own,
        choose,
      ),
    ]);
  });
  const body = rows.map(({ line, row = line, cells }) =>
    h('tr', [
      h('th', { scope: 'row' }, row),
      ...columns.map((column, at) =>
        h(
          'td',
          { class: [`is-${column.role}`, { 'is-flagged': flagged.has(`${line} ${at + 1}`) }] },
          cells[at],
        ),
      ),
    ]),
  );
  const cut = [
    rows.length < rowCount && `the first ${rows.length} rows`,
    columns.length < table.columns.length && `the first ${figure(MOST_COLUMNS)} columns`,
  ].filter(Boolean);
  return card(title, [
    hint(
      `${counted(rowCount, 'row')} of ${HOLDS[role]}${cut.length > 0 ? `; ${cut.join(' and ')} are shown` : ''}. Change a column’s role if it was misread.`,
    ),
    scrolling(
      `The table ${title}`,
      h('table', { class: 'as-read' }, [
        h('thead', h('tr', [h('th', { scope: 'col' }, 'Row'), ...headings])),
        h('tbody', body),
      ]),
    ),
  ]);
}

/** A format that is no table shows its first lists instead. */
function listsCard({ groups: [people] }: Inspection): VNodeChild {
  const rows = people?.lists.map(({ name, tiers }) =>
    h('tr', [
      h('th', { scope: 'row' }, name),
      h('td', tiers.map((tier) => tier.join(' or ')).join(', then ')),
    ]),
  );
  const head = h(
    'tr',
    ['Name', 'Choices, best first'].map((text) => h('th', { scope: 'col' }, text)),
  );
  return (
    rows &&
    card('The first lists', [
      scrolling('The lists as read', h('table', [h('thead', head), h('tbody', rows)])),
    ])
  );
}

export function tables(inspection: Inspection, mend: Mend): VNodeChild {
  const hasLists = inspection.tables.some(({ role }) => role === 'lists');
  return [
    !hasLists && listsCard(inspection),
    ...inspection.tables.map((table) => tableCard(table, inspection, mend)),
  ];
}
