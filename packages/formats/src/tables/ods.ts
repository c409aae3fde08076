// What SheetJS does not tell of an .ods file, or misreads in it. All of it is in `content.xml`.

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

/** By sheet: whether it is hidden, which its style says. */
export function hiddenSheets(xml: string): boolean[] {
  const styles = xml.matchAll(
    /<style:style style:name="([^"]*)"[^<>]*>\s*<style:table-properties [^<>]*table:display="false"/g,
  );
  const hidden = new Set(Array.from(styles, ([, name]) => name));
  return Array.from(xml.matchAll(/<table:table [^<>]*>/g), ([tag]) =>
    hidden.has(/table:style-name="([^"]*)"/.exec(tag)?.[1] ?? ''),
  );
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
