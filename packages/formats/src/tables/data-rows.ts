// Passes over the rows of a table that are no data: totals, headings of sections and footers. A row
// that somebody chooses is data, whatever it is called.
import type { Place } from '@popmatch/graph-core';
import { nameList, quote } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import type { Findings } from '../findings.js';
import { fold } from '../names/fold.js';
import { asideTest, OF_SECTIONS } from './asides.js';
import { firstFullRow } from './header-row.js';
import type { Rows } from './rows.js';
import { MAY_BE_NAME, startsAsTotal, summaryTest, TOTAL } from './summaries.js';
import { filledCount, labelOf, type Table, tableOf } from './table.js';

/** What a doubtful row turned out to be. A `namesake` is called as a total is, and is data. */
type Verdict = 'total' | 'aside' | 'namesake' | 'chosen';

const TOLD = {
  total: ['Skipped', '', undefined],
  aside: [
    'Skipped',
    ' as a heading or a footer',
    'If it is somebody who did not answer, put "-" in the next cell.',
  ],
  namesake: [
    'Read',
    ' like any other, as the cells do not look like a summary',
    'If it is a summary, remove it.',
  ],
} as const;

/** The folded names in the later cells of the first rows, and in the headers if `withHeaders`. */
function mentioned(tables: readonly Table[], withHeaders: boolean): Set<string> {
  const cells = tables.flatMap((table) => {
    const top = firstFullRow(table);
    const isOpen = (column: number): boolean =>
      !OF_SECTIONS.test(table.sample[top].cells[column] ?? '');
    return table.sample.slice(top + Number(!withHeaders)).flatMap(({ cells: row }) => {
      const first = row.findIndex((cell) => cell !== '');
      return row.filter((_, column) => column > first && isOpen(column));
    });
  });
  return new Set(
    [...new Set(cells)].flatMap((cell) => [cell, ...cell.split(/[,;|>[\]]/)]).map(fold),
  );
}

export interface DataRows {
  readonly table: Table;
  /** Tells of the doubtful rows, once the table is read. */
  readonly warn: (findings: Findings) => void;
}

/** `tables` are all those whose cells may name this one's rows. */
export function dataRowsOf(table: Table, tables: readonly Table[]): DataRows {
  const doubtful = new Map<number, { text: string; verdict: Verdict }>();
  const isAside = asideTest(table);
  let isSummary: ReturnType<typeof summaryTest> | undefined;
  let [chosen, named]: (Set<string> | undefined)[] = [];
  const judge = (rows: Rows, first: number, text: string, isTotal: boolean): Verdict => {
    if (!isTotal) return (named ??= mentioned(tables, true)).has(fold(text)) ? 'chosen' : 'aside';
    if (/\w/.test(text) && (chosen ??= mentioned(tables, false)).has(fold(text))) return 'chosen';
    return !MAY_BE_NAME.test(text) || (isSummary ??= summaryTest(table))(rows, first)
      ? 'total'
      : 'namesake';
  };
  const isSkipped = (rows: Rows): boolean => {
    const first = rows.firstFilled;
    // A scan that starts at a row sees no gap above it, so a verdict is kept.
    let known = doubtful.size > 0 ? doubtful.get(rows.position) : undefined;
    if (!known) {
      const isTotal = startsAsTotal(rows, first);
      if (!isTotal && !isAside(rows, first)) return false;
      const text = rows.cell(first);
      doubtful.set(rows.position, (known = { text, verdict: judge(rows, first, text, isTotal) }));
    }
    return known.verdict === 'total' || known.verdict === 'aside';
  };
  const warn = (findings: Findings): void => {
    for (const [kind, [verb, why, mend]] of Object.entries(TOLD)) {
      const rows = [...doubtful].filter(([, { verdict }]) => verdict === kind);
      const places: Place[] = rows.map(([position]) => placeAt(table.text, position));
      const names = rows.map(([, { text }], at) => `${quote(text)} on line ${places[at].line}`);
      if (rows.length > 0)
        findings.warn(
          `${verb} the ${rows.length > 1 ? 'rows' : 'row'} ${nameList(names, 5)} of ${labelOf(table)}${why}.`,
          mend,
          places,
        );
    }
  };
  const mayDiffer = table.sample.some(
    ({ cells }) => filledCount(cells) <= 3 || TOTAL.test(cells.find((cell) => cell !== '') ?? ''),
  );
  const { sample } = mayDiffer ? tableOf(table.text, table.delimiter, isSkipped) : table;
  return { table: { ...table, sample, isSkipped }, warn };
}
