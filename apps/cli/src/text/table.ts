import { printable } from '@popmatch/graph-core/text';

/** A cell wider than this sticks out, rather than pushing its whole column across. */
const WIDEST_COLUMN = 40;

const isPlain = (text: string): boolean => /^[ -~]*$/.test(text);

/** Lines of aligned columns. Wide and combining characters are measured only if there are any. */
export async function tableLines(rows: string[][]): Promise<string[]> {
  const isAllPlain = rows.every((row) => row.every(isPlain));
  const cells = isAllPlain ? rows : rows.map((row) => row.map(printable));
  const measure = isAllPlain ? null : (await import('string-width')).default;
  const widthOf = (text: string): number =>
    measure && !isPlain(text) ? measure(text) : text.length;
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(WIDEST_COLUMN, widthOf(cell)));
    });
  }
  const pad = (cell: string, column: number): string =>
    cell + ' '.repeat(Math.max(0, widths[column] - widthOf(cell)));
  return cells.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}
