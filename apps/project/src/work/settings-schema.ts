// The shape of `ReadSettings`, for those that come from a file. The compiler holds the two together.
import { COLUMN_ROLES, INPUT_FORMATS, type ReadSettings } from '@popmatch/formats';
import { readingSchema } from '@popmatch/formats/internal';
import * as v from 'valibot';

export function settingsSchema(): v.GenericSchema<unknown, ReadSettings> {
  const text = v.string();
  const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
  const position = v.pipe(count, v.minValue(1));
  const format = v.picklist(INPUT_FORMATS);
  const table = { file: text, sheet: v.optional(text) };
  const quotas = v.array(
    v.strictObject({ name: text, capacity: v.optional(count), minimum: v.optional(count) }),
  );
  const fields = {
    from: v.union([format, v.array(format)]),
    reading: readingSchema(),
    column: v.array(text),
    transpose: v.boolean(),
    encoding: text,
    nameColumn: text,
    groupColumn: text,
    capacityColumn: text,
    minimumColumn: text,
    supervisorColumn: text,
    pinColumn: text,
    choiceColumns: v.array(text),
    candidateColumn: text,
    rankColumn: text,
    scoreColumn: text,
    ignoreColumns: v.array(text),
    capacity: count,
    capacitiesGroup: text,
    voters: text,
    choicesAre: v.picklist(['roommates', 'places']),
    header: v.picklist(['yes', 'no']),
    keepLast: v.boolean(),
    secondGrid: v.picklist(['rows', 'columns']),
    sheets: v.array(text),
    periods: v.array(text),
    onDoubt: v.picklist(['stop', 'warn']),
    columnRoles: v.array(
      v.strictObject({ ...table, column: position, role: v.picklist(COLUMN_ROLES) }),
    ),
    edits: v.array(
      v.strictObject({
        ...table,
        line: position,
        column: v.optional(position),
        text: v.optional(text),
      }),
    ),
    corrections: v.array(v.strictObject({ from: text, to: text })),
    placeQuotas: quotas,
    poolQuotas: quotas,
  } satisfies Record<keyof ReadSettings, v.GenericSchema>;
  return v.partial(v.strictObject(fields));
}
