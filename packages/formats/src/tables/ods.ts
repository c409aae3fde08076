// What SheetJS does not tell of an .ods file, or misreads in it.

/** The cells with content in an .ods file, where one element may stand for many rows and columns. */
export function repeatedCells(xml: string): number {
  let [cells, rows] = [0, 1];
  for (const [tag, element] of xml.matchAll(/<(?:\w+:)?(table-row|table-cell)\b[^<>]*>/g)) {
    const repeats = Number(
      /number-(?:rows|columns)-repeated\s*=\s*["']([^"']*)/.exec(tag)?.[1] ?? 1,
    );
    if (element === 'table-row') rows = repeats;
    else if (!tag.endsWith('/>') || /value|formula/.test(tag)) cells += rows * repeats;
  }
  return cells;
}

/** Whether a sheet is hidden, and whether each of its rows and columns is, counted from 0. */
export interface Visibility {
  readonly isHidden: boolean;
  readonly hidesRow: (row: number) => boolean;
  readonly hidesColumn: (column: number) => boolean;
}

/** The test must be asked in rising order. */
function hiddenTest(sheet: string, kind: 'row' | 'column'): (at: number) => boolean {
  if (!sheet.includes('table:visibility=')) return () => false;
  // Each element stands for a run of rows or columns.
  const runs: { start: number; end: number }[] = [];
  let at = 0;
  for (const [tag] of sheet.matchAll(new RegExp(`<table:table-${kind}[ >][^<>]*`, 'g'))) {
    const end = at + Number(/-repeated="(\d+)/.exec(tag)?.[1] ?? 1);
    if (/visibility="(collapse|filter)/.test(tag)) runs.push({ start: at, end });
    at = end;
  }
  runs.reverse();
  return (index) => {
    while (runs.length > 0 && runs[runs.length - 1].end <= index) runs.pop();
    return index >= (runs.at(-1)?.start ?? Infinity);
  };
}

/** By sheet. That a whole sheet is hidden is said by its style. */
export function visibilities(xml: string): Visibility[] {
  const styles = xml.matchAll(
    /<style:style style:name="([^"]*)"[^<>]*>\s*<style:table-properties [^<>]*table:display="false"/g,
  );
  const hidden = new Set(Array.from(styles, ([, name]) => name));
  return xml
    .split('<table:table ')
    .slice(1)
    .map((sheet) => ({
      isHidden: hidden.has(/^[^<>]*table:style-name="([^"]*)"/.exec(sheet)?.[1] ?? ''),
      hidesRow: hiddenTest(sheet, 'row'),
      hidesColumn: hiddenTest(sheet, 'column'),
    }));
}

/** The content, changed so that the library reads each cell as the sheet shows it. */
export function asShown(xml: string): string {
  return (
    xml
      // An error is an empty value beside its text. Without that value, the text is read.
      .replace(/ office:string-value=""(?= calcext:value-type="error")/g, '')
      // A formula that gives an empty text has an empty paragraph. One that was never worked out has none.
      .replace(/ table:formula="[^"]*"(?=[^<>]*>\s*<text:p\s*\/>)/g, '')
      // The text of a date or a time is already in its format.
      .replace(
        / office:value-type="(?:date|time)"(?=[^<>]*[^/]>\s*<text:p>)/g,
        ' office:value-type="string"',
      )
      // The library writes to the console about conditional formats, which mean nothing here.
      .replace(/<style:map [^<>]*\/>/g, '')
  );
}
