// When a change may take effect by itself, and when it is only a proposal.
import { InputError } from '@popmatch/graph-core';
import type { Edit } from './edits.js';
import { type Pending, type Project, type Way, WAYS } from './model.js';
import { pairsIn } from './rows.js';
import type { Offer } from './tasks.js';

/** The project with an edit made. If there is an allocation, the edit waits until that follows it. */
export function withEdit(project: Project, edit: Edit, asked?: Way): Project {
  const { tables, plan, pending, published, result } = project;
  const before = pairsIn(project);
  const draft = edit(pending ?? { tables, plan, before: before ?? [], told: published?.told });
  if (!before) return { ...project, tables: draft.tables, plan: draft.plan, result: undefined };
  const usual =
    draft.plan !== (pending ?? project).plan ? 'afresh' : result?.held ? 'hold' : 'fewest';
  const way = asked ?? (pending?.way === 'afresh' ? pending.way : usual);
  return { ...project, pending: { ...draft, way } };
}

export function waysFor({ published }: Project, { way }: Pending): Way[] {
  if (!published) return [way];
  return way === 'afresh' ? [...WAYS] : ['hold', 'fewest'];
}

export function accepted({ pending, ...project }: Project, { result }: Offer): Project {
  if (!pending || !result.pairs) throw new Error('There is no allocation to accept.');
  const { tables, plan, told = [] } = pending;
  return {
    ...project,
    tables,
    plan,
    result,
    published: project.published && { ...project.published, told },
  };
}

/**
 * The offer that needs no question. Once published, that is only one which affects nobody, and only if
 * there is nothing to choose: the user holds already, or no other offer differs.
 */
export function evidentOffer(
  { published, pending }: Project,
  offers: readonly Offer[],
): Offer | undefined {
  const [first] = offers;
  if (!first?.result.pairs) return undefined;
  if (!published) return first;
  return first.changes.length === 0 && (offers.length === 1 || pending?.way === 'hold')
    ? first
    : undefined;
}

export function published(project: Project, on: string): Project {
  const told = pairsIn(project);
  if (told && !project.pending) return { ...project, published: { on, told } };
  throw new InputError(
    'INVALID_RESULT',
    'There is no finished allocation to publish.',
    'Settle the open change first.',
  );
}

/** People know their present places, so the next letters are only for later changes. */
export function markedTold(project: Project): Project {
  const { published: publication, pending } = project;
  const told = pairsIn(project);
  if (!publication || !told) return project;
  return {
    ...project,
    published: { ...publication, told },
    pending: pending && { ...pending, told: pending.before },
  };
}
