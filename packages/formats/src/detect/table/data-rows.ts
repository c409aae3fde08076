// Passes over the rows of a table that are no data: totals, headings of sections and footers. A row
// that somebody chooses is data, whatever it is called.
import { fold } from '../../names/fold.js';
import type { Rows } from '../../tables/rows.js';
import { firstFullRow, type Table, without } from '../../tables/table.js';
import { asideTest, OF_SECTIONS } from './asides.js';
import { MAY_BE_NAME, startsAsTotal, summaryTest } from './summaries.js';

/** What a doubtful row turned out to be. A `namesake` is called as a total is, and is data. */
type Verdict = 'total' | 'aside' | 'namesake' | 'chosen';

/** The folded names in the later cells of the first rows, and in the headers if `withHeaders`. */
function mentioned(tables: readonly Table[], withHeaders: boolean): Set<string> {
  const cells = tables.flatMap((table) => {
    const top = firstFullRow(table);
    const isOpen = (column: number): boolean =>
      !OF_SECTIONS.test(table.top[top].cells[column] ?? '');
    return table.top.slice(top + Number(!withHeaders)).flatMap(({ cells: row }) => {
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
  /** The first cells of the rows with these verdicts, among those that have been scanned. */
  readonly textsOf: (...verdicts: Verdict[]) => string[];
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
  const textsOf = (...verdicts: Verdict[]): string[] => [
    ...new Set(
      [...doubtful.values()]
        .filter(({ verdict }) => verdicts.includes(verdict))
        .map(({ text }) => text),
    ),
  ];
  return { table: without(table, isSkipped), textsOf };
}
