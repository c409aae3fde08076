// When a change may take effect by itself, and when it is only a proposal.
import { InputError } from '@popmatch/graph-core';
import type { Edit } from './edits.js';
import {
  type Pending,
  type Project,
  type Provenance,
  type Row,
  type Setup,
  type Side,
  type Tables,
  type Way,
  WAYS,
} from './model.js';
import { pairsIn } from './rows.js';
import type { Offer } from './tasks.js';

/** All of a row that an allocation can depend on. */
function substanceOf({ columns }: Tables, { facts, ...row }: Row): string {
  const traits = columns.map(({ isTrait }, at) => isTrait && (facts?.[at] ?? ''));
  const { seats = 1, minimum = 0 } = row;
  return JSON.stringify([
    traits,
    row.name,
    seats,
    minimum,
    row.choices,
    row.members,
    row.isWithdrawn,
    [row.periods, row.mayClose, row.openTo, row.priority],
  ]);
}

/** The one row that an edit has changed, if that is all, and only its contacts differ. */
function correctedRow(before: Setup, { tables, plan }: Setup): [Side, Row] | undefined {
  const others = (
    ['market', 'groups', 'columns', 'rules', 'supervisors', 'periods', 'placesEach'] as const
  ).some((part) => tables[part] !== before.tables[part]);
  const side = tables.people === before.tables.people ? 'places' : 'people';
  const [old, rows] = [before.tables[side], tables[side]];
  if (
    others ||
    plan !== before.plan ||
    old.length !== rows.length ||
    (side === 'people' && tables.places !== before.tables.places)
  )
    return undefined;
  const [at, ...more] = rows.flatMap((row, index) => (row === old[index] ? [] : index));
  const isCorrection =
    at !== undefined &&
    more.length === 0 &&
    substanceOf(tables, old[at]) === substanceOf(tables, rows[at]);
  return isCorrection && String(old[at].facts) !== String(rows[at].facts)
    ? [side, rows[at]]
    : undefined;
}

/** A corrected contact moves nobody. So it is no part of a proposal, and outlasts one that is discarded. */
function withCorrected(
  project: Project,
  [side, { name, facts, byHand }]: [Side, Row],
  tables: Tables,
): Project {
  const { columns, [side]: rows } = project.tables;
  const corrected = (row: Row): Row => ({
    ...row,
    byHand,
    facts: columns.map(({ isTrait }, at) => (isTrait ? row.facts : facts)?.[at] ?? ''),
  });
  return {
    ...project,
    tables: {
      ...project.tables,
      [side]: rows.map((row) => (row.name === name ? corrected(row) : row)),
    },
    pending: project.pending && { ...project.pending, tables },
  };
}

/** The project with an edit made. If there is an allocation, the edit waits until that follows it. */
export function withEdit(project: Project, edit: Edit, asked?: Way): Project {
  const { tables, plan, pending, told, result } = project;
  const before = pairsIn(project);
  const draft = edit(pending ?? { tables, plan, before: before ?? [], told });
  if (!before) return { ...project, tables: draft.tables, plan: draft.plan, result: undefined };
  const corrected = correctedRow(pending ?? project, draft);
  if (corrected) return withCorrected(project, corrected, draft.tables);
  const old = pending ?? project;
  const isOtherQuestion = draft.plan !== old.plan || !draft.tables.periods !== !old.tables.periods;
  const usual = isOtherQuestion ? 'afresh' : result?.held ? 'hold' : 'fewest';
  const way = asked ?? (pending?.way === 'afresh' ? pending.way : usual);
  return { ...project, pending: { ...draft, way } };
}

/** Files count as inputs only once their changes have taken effect. */
export const withProvenance = (project: Project, provenance: Provenance): Project =>
  project.pending
    ? { ...project, pending: { ...project.pending, provenance } }
    : { ...project, ...provenance };

export function waysFor({ published }: Project, { way }: Pending): Way[] {
  if (!published) return [way];
  return way === 'afresh' ? [...WAYS] : ['hold', 'fewest'];
}

export function accepted({ pending, ...project }: Project, { result }: Offer): Project {
  if (!pending || !result.pairs) throw new Error('There is no allocation to accept.');
  const { tables, plan, told, provenance } = pending;
  return { ...project, ...provenance, tables, plan, result, told };
}

/** The offer that needs no question. Once published, that is only one which affects nobody and has no other beside it. */
export function evidentOffer({ published }: Project, offers: readonly Offer[]): Offer | undefined {
  const [first] = offers;
  if (!first?.result.pairs) return undefined;
  if (!published) return first;
  return first.changes.length === 0 && offers.length === 1 ? first : undefined;
}

export function published(project: Project, on: string): Project {
  const pairs = pairsIn(project);
  if (pairs && !project.pending)
    return { ...project, published: { on }, told: project.told ?? pairs };
  throw new InputError(
    'INVALID_RESULT',
    'There is no finished allocation to publish.',
    'Settle the open change first.',
  );
}

/** People know their present places, so the next letters are only for later changes. */
export function markedTold(project: Project): Project {
  const { pending } = project;
  return {
    ...project,
    told: project.told && pairsIn(project),
    pending: pending && { ...pending, told: pending.told && pending.before },
  };
}
