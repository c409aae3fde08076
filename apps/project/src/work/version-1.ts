// A project of version 1 holds raw files, with settings and rules on top. They are read once more, as they
// were then, and become tables.
import { readPreferences, type ReadSettings } from '@popmatch/formats';
import { readingThen } from '@popmatch/formats/internal';
import { InputError, type Preferences } from '@popmatch/graph-core';
import { located } from '@popmatch/graph-core/internal/messages';
import { type Pair, type Result, toResult, verify } from 'popmatch';
import { readingOf } from 'popmatch/internal';
import * as v from 'valibot';
import {
  blankProject,
  type Plan,
  type Row,
  type Rule,
  type Setup,
  type Side,
  SIDES,
  type Tables,
} from '../model.js';
import { oriented, pairRule, pairsIn } from '../rows.js';
import { FILE_ROLES, type Opened, type Upload } from '../tasks.js';
import { tablesOf } from './preferences.js';
import { pairsSchema, parsed, planFields, resultSchema } from './schema.js';
import { settingsSchema } from './settings-schema.js';
import { answerTo, instanceOf, madeFrom, planFault } from './settle.js';
import { argumentsFor, sourcesOf } from './uploads.js';

function workSchema<File>(
  file: v.GenericSchema<unknown, File>,
): v.GenericSchema<unknown, Omit<OldWork, 'files'> & { files: File[] }> {
  const plan = v.object({
    ...planFields,
    pin: pairsSchema,
    exclude: pairsSchema,
    withdraw: v.array(v.object({ group: v.string(), name: v.string() })),
    before: v.optional(pairsSchema),
    holds: v.optional(v.boolean()),
  });
  const result = v.optional(
    v.pipe(
      resultSchema,
      v.transform((json) => json as unknown as Result),
    ),
  );
  return v.object({
    title: v.string(),
    files: v.array(file),
    settings: settingsSchema(),
    plan,
    result,
  });
}

interface OldWork {
  readonly title: string;
  readonly files: readonly Upload[];
  readonly settings: ReadSettings;
  readonly plan: Plan & {
    readonly pin: readonly Pair[];
    readonly exclude: readonly Pair[];
    readonly withdraw: readonly { readonly group: string; readonly name: string }[];
    readonly before?: readonly Pair[];
    /** Whether the pairs of `before` were pinned too. */
    readonly holds?: boolean;
  };
  readonly result?: Result;
}

function setupOf({ plan: old, settings }: OldWork, lists: Preferences): Setup {
  const read = tablesOf(lists);
  const isCalled =
    (text: string | undefined) =>
    ({ name, noun }: Tables['groups'][number]) =>
      text !== undefined && [name, noun].includes(text);
  const voters = read.groups.find(isCalled(settings.voters))?.name ?? settings.voters;
  const plan = {
    kind: old.kind,
    seed: old.seed,
    draw: old.draw,
    voters,
    unlistedLast: old.unlistedLast,
  };
  const rulesOf = (is: Rule['is'], pairs: readonly Pair[]): Rule[] =>
    oriented({ tables: read, plan }, pairs).map((pair) => pairRule(is, read, pair));
  const typed = new Set(
    [...(settings.placeQuotas ?? []), ...(settings.poolQuotas ?? [])].map(({ name }) => name),
  );
  const rowsOn = (side: Side): Row[] =>
    read[side].map((row) => {
      const isGone = old.withdraw.some(
        ({ group, name }) => name === row.name && group === read.groups[SIDES.indexOf(side)]?.name,
      );
      return {
        ...row,
        ...(isGone && { isWithdrawn: true }),
        ...(side !== 'people' && typed.has(row.name) && { byHand: 'edited' }),
      };
    });
  const rules = [...read.rules, ...rulesOf('pin', old.pin), ...rulesOf('exclusion', old.exclude)];
  return {
    tables: {
      ...read,
      people: rowsOn('people'),
      places: rowsOn('places'),
      supervisors: rowsOn('supervisors'),
      rules,
    },
    plan,
  };
}

/** The pairs that the old result pinned only in order to hold them. */
function heldIn({ plan, result }: OldWork): Pair[] {
  const keysOf = (pairs: readonly Pair[]): Set<string> =>
    new Set(pairs.map((pair) => JSON.stringify(pair.toSorted())));
  const [before, own] = [keysOf((plan.holds && plan.before) || []), keysOf(plan.pin)];
  const pins = readingOf(result).pins as Pair[] | undefined;
  return (
    pins?.filter((pair) => [...keysOf([pair])].every((key) => before.has(key) && !own.has(key))) ??
    []
  );
}

function holdsFor(work: OldWork, setup: Setup): boolean {
  try {
    const [instance, result] = madeFrom({ ...setup, result: work.result }, { pin: heldIn(work) });
    return (
      planFault(setup.plan, instance, result) === null &&
      verify(instance, result).status !== 'fails'
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Held pairs were pins then. The same pairs now get their true margin. */
async function resultOf(work: OldWork, setup: Setup): Promise<Result | undefined> {
  const { result } = work;
  if (!result?.pairs || heldIn(work).length === 0 || !holdsFor(work, setup)) return result;
  const instance = instanceOf(setup);
  return toResult(instance, await answerTo(instance, setup.plan, { hold: result.pairs }));
}

async function migrated(work: OldWork): Promise<Opened> {
  const { title, files, settings, result } = work;
  // Supervisors' lists are lost if the reader is told that they have no say, so the plan tells that later.
  const [sources, stated] = argumentsFor(files, { ...settings, voters: undefined });
  const reading =
    settings.reading ??
    (await readingThen(
      sources,
      stated,
      result && ((lists) => holdsFor(work, setupOf(work, lists))),
    ));
  // What was allocated then must not stop at a doubt that is new.
  const { preferences } = await readPreferences(sources, { ...stated, reading, onDoubt: 'warn' });
  const setup = setupOf(work, preferences);
  const solved = { ...setup, result: await resultOf(work, setup) };
  const told = pairsIn(solved);
  const record = { reading, corrections: settings.corrections, sources: await sourcesOf(files) };
  return {
    project: { ...blankProject(title), ...solved, ...record, told, published: told && {} },
    notice:
      told &&
      'An earlier version saved this project. Its allocation counts as published, so that nobody moves unless you agree.',
  };
}

/** Work whose files still had errors goes back to where they can be mended. */
async function migratedOrStaged(work: OldWork, file?: string): Promise<Opened> {
  try {
    return await migrated(work);
  } catch (error) {
    if (!(error instanceof InputError) || work.result) throw located(error, { file });
    const {
      title,
      files,
      settings,
      plan: { kind, seed, draw },
    } = work;
    const fixes =
      Object.keys(settings).length > 0 ? [{ label: 'Your earlier mends', options: settings }] : [];
    return {
      project: { ...blankProject(title), plan: { kind, seed, draw } },
      intake: { files, fixes, decisions: {} },
    };
  }
}

const stored = { name: v.string(), role: v.picklist(FILE_ROLES) };

export function fromFileOfVersion1(json: unknown, file: string): Promise<Opened> {
  const isBase64 = (text: string): boolean =>
    text.length % 4 === 0 && !/[^\w+/=]|_|=[^=]|===/.test(text);
  const encoded = v.pipe(
    v.object({ ...stored, base64: v.pipe(v.string(), v.check(isBase64)) }),
    v.transform(({ name, role, base64 }) => ({
      name,
      role,
      bytes: Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0)),
    })),
  );
  return migratedOrStaged(parsed(workSchema(encoded), json, file), file);
}

export function fromDatabaseOfVersion1(work: unknown): Promise<Opened> {
  return migratedOrStaged(
    parsed(workSchema(v.object({ ...stored, bytes: v.instance(Uint8Array) })), work),
  );
}
