import type { Place } from '@popmatch/graph-core';

/** Where a fault is, as in "choices.xlsx, sheet “2026”, row 4, column 2". */
export function placeWords({ file, sheet, line, row, column, path }: Place): string {
  const parts = [
    file,
    sheet !== undefined && `sheet “${sheet}”`,
    row === undefined ? line !== undefined && `line ${line}` : `row ${row}`,
    column !== undefined && `column ${column}`,
    path,
  ];
  return parts.filter(Boolean).join(', ');
}
