// The shape of a project file. `packages/formats/schemas/project.schema.json` is made from it.
import { readingSchema } from '@popmatch/formats/internal';
import { InputError } from '@popmatch/graph-core';
import { KINDS } from 'popmatch';
import { DRAWS } from 'popmatch/internal';
import * as v from 'valibot';
import { FORMAT } from '../file.js';
import {
  type Column,
  type Pending,
  type Plan,
  type Project,
  type Provenance,
  type Row,
  type Rule,
  RULE_KINDS,
  type Tables,
  WAYS,
} from '../model.js';

type Fields<Type> = Record<keyof Type, v.GenericSchema>;

const text = v.string();
const names = v.array(text);
const flag = v.optional(v.boolean());
const count = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)));

export const pairsSchema = v.array(v.strictTuple([text, text]));

const seats = v.array(v.pipe(names, v.minLength(2), v.maxLength(3)));
const tiers = v.optional(v.array(names));

export const planFields = {
  kind: v.optional(v.picklist(KINDS)),
  lottery: v.optional(v.boolean()),
  seed: v.pipe(v.number(), v.integer()),
  draw: v.optional(v.picklist(DRAWS)),
  voters: v.optional(text),
  unlistedLast: v.optional(text),
} satisfies Fields<Plan>;

/** The verifier looks at the rest of it. */
export const resultSchema = v.looseObject({
  pairs: v.optional(pairsSchema),
  periods: v.optional(names),
});

const rows = v.array(
  v.strictObject({
    name: text,
    choices: tiers,
    periods: v.optional(
      v.array(v.strictObject({ name: text, choices: tiers, seats: count, minimum: count })),
    ),
    mayClose: flag,
    openTo: v.optional(v.array(v.strictObject({ trait: text, values: v.union([names, text]) }))),
    priority: v.optional(v.number()),
    seats: count,
    minimum: count,
    members: v.optional(names),
    facts: v.optional(names),
    isWithdrawn: flag,
    isUnconfirmed: flag,
    byHand: v.optional(v.picklist(['added', 'edited'])),
    formerly: v.optional(names),
  } satisfies Fields<Row>),
);

const tables = v.strictObject({
  market: v.picklist(['one-sided', 'two-sided', 'roommates']),
  groups: v.pipe(
    v.array(v.strictObject({ name: text, noun: v.optional(text) })),
    v.minLength(1),
    v.maxLength(2),
  ),
  people: rows,
  places: rows,
  supervisors: rows,
  columns: v.array(
    v.strictObject({ header: text, isTrait: flag, isPrivate: flag } satisfies Fields<Column>),
  ),
  rules: v.array(
    v.strictObject({
      is: v.picklist(RULE_KINDS),
      people: names,
      places: names,
      period: v.optional(text),
      value: v.optional(v.number()),
      mix: v.optional(
        v.strictObject({ trait: text, value: v.optional(text), least: count, most: count }),
      ),
      isFromFile: flag,
    } satisfies Fields<Rule>),
  ),
  periods: v.optional(v.pipe(names, v.minLength(1))),
  placesEach: count,
} satisfies Fields<Tables>);

const setup = { tables, plan: v.strictObject(planFields) };

export function projectSchema(): v.GenericSchema {
  const provenance = {
    reading: v.optional(readingSchema()),
    corrections: v.optional(v.array(v.strictObject({ from: text, to: text }))),
    sources: v.array(v.strictObject({ name: text, hash: v.optional(text) })),
  } satisfies Fields<Provenance>;
  const fields = {
    title: text,
    ...setup,
    result: v.optional(resultSchema),
    published: v.optional(v.strictObject({ on: v.optional(text) })),
    told: v.optional(seats),
    pending: v.optional(
      v.strictObject({
        ...setup,
        before: seats,
        told: v.optional(seats),
        way: v.picklist(WAYS),
        provenance: v.optional(v.strictObject(provenance)),
      } satisfies Fields<Pending>),
    ),
    letters: v.strictObject({ opening: text, closing: text }),
    listed: v.optional(names),
    ...provenance,
  } satisfies Fields<Project>;
  return v.strictObject({ format: v.literal(FORMAT), version: v.literal(2), ...fields });
}

/** `cause` says which part is at fault. */
export function damaged(cause: string, file?: string): InputError {
  const mend = 'Open a copy as the app saved it, or save the project again.';
  return new InputError('INVALID_INSTANCE', `This project file is damaged: ${cause}.`, mend, {
    file,
  });
}

export function parsed<Value>(
  schema: v.GenericSchema<unknown, Value>,
  json: unknown,
  file?: string,
): Value {
  const { success, output, issues } = v.safeParse(schema, json, { abortEarly: true });
  if (success) return output;
  throw damaged(`${v.getDotPath(issues[0]) ?? 'format'} is missing or not valid`, file);
}
