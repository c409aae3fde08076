import type { Place } from '@popmatch/graph-core';

/** Where a fault is, as in "choices.xlsx, sheet “2026”, row 4, column 2". */
export function placeWords({ file, sheet, line, column, path }: Place, lines = 'line'): string {
  const parts = [
    file,
    sheet !== undefined && `sheet “${sheet}”`,
    line !== undefined && `${sheet === undefined ? lines : 'row'} ${line}`,
    column !== undefined && `column ${column}`,
    path,
  ];
  return parts.filter(Boolean).join(', ');
}
