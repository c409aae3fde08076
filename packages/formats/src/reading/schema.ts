// The shape of a reading that comes from a file. `schemas/reading.schema.json` is made from it.
import { InputError } from '@popmatch/graph-core';
import * as v from 'valibot';
import { ROLE_NAMES } from '../roles/index.js';
import { type ColumnReading, HOLDINGS, type Reading, type TableReading } from './reading.js';

export function readingSchema(): v.GenericSchema<unknown, Reading> {
  const [text, flag] = [v.string(), v.optional(v.boolean())];
  const count = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(1e9));
  const column = v.strictObject({
    header: text,
    role: v.picklist(ROLE_NAMES),
    order: v.optional(count),
    name: v.optional(text),
    period: v.optional(text),
    isIdentity: flag,
    isUnconfirmed: flag,
  } satisfies Record<keyof ColumnReading, v.GenericSchema>);
  const table = v.strictObject({
    file: text,
    sheet: v.optional(text),
    holds: v.picklist(HOLDINGS),
    shape: v.optional(v.picklist(['choices', 'ranks', 'scores', 'pairs'])),
    side: v.optional(v.picklist([1, 2])),
    listsIn: v.optional(v.picklist(['columns', 'both'])),
    hasWholeNames: flag,
    isTransposed: flag,
    titleRows: count,
    headerRows: count,
    skips: v.optional(v.array(text)),
    columns: v.array(column),
  } satisfies Record<keyof TableReading, v.GenericSchema>);
  return v.strictObject({
    version: v.literal(1),
    choicesAre: v.optional(v.picklist(['roommates', 'places', 'other-side'])),
    tables: v.array(table),
    aliases: v.optional(v.array(v.strictObject({ from: text, to: text }))),
    encoding: v.optional(text),
    dropsZeros: flag,
  } satisfies Record<keyof Reading, v.GenericSchema>);
}

export function requireValidReading(json: unknown): Reading {
  const { issues, output, success } = v.safeParse(readingSchema(), json, { abortEarly: true });
  if (success) return output;
  const [path, { expected }] = [v.getDotPath(issues[0]), issues[0]];
  const problem = path
    ? `The reading is not valid at ${path}${expected && expected !== 'never' ? `, which must be ${expected}` : ''}.`
    : 'The reading is not an object.';
  throw new InputError(
    'INVALID_OPTION',
    problem,
    'Mend that, or save the reading again with inspect.',
  );
}
