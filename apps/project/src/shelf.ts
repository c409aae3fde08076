// Where projects are kept between visits.
import type { Change } from './changes.js';
import type { Project } from './model.js';
import { present } from './rows.js';
import type { Intake } from './tasks.js';

/** One state of the work, to which undo can return. */
export interface Work {
  readonly project: Project;
  readonly intake?: Intake;
  /** What the change that led here did to the allocation. */
  readonly changes?: readonly Change[];
}

export interface Kept {
  readonly work: Work;
  /** The latest last. */
  readonly history: readonly Work[];
  /** The project as it was last saved to a file. */
  readonly saved?: Project;
}

/** What the start page shows of a project. */
export interface Card {
  readonly id: string;
  /** Counts the writes, so that two tabs cannot overwrite each other. */
  readonly revision: number;
  readonly title: string;
  readonly changedAt: number;
  readonly people: number;
  readonly stage: 'empty' | 'data' | 'allocated' | 'published';
  readonly isSaved: boolean;
}

export interface Shelf {
  cards(): Promise<Card[]>;
  load(id: string): Promise<{ card: Card; kept: Kept } | undefined>;
  /** Writes only if the shelf has the revision before the card's, and tells whether it did. */
  store(card: Card, kept: Kept): Promise<boolean>;
  remove(id: string): Promise<void>;
}

export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');

export function cardOf(id: string, revision: number, { work: { project }, saved }: Kept): Card {
  const { tables, title, published, result } = project;
  const hasData = tables.people.length + tables.places.length > 0;
  const stage = published ? 'published' : result?.pairs ? 'allocated' : hasData ? 'data' : 'empty';
  const people = present(tables.people).length;
  return { id, revision, title, changedAt: Date.now(), people, stage, isSaved: saved === project };
}

/** It lasts as long as the page does. */
export function memoryShelf(): Shelf {
  const all = new Map<string, { card: Card; kept: Kept }>();
  return {
    cards: () => Promise.resolve(Array.from(all.values(), ({ card }) => card)),
    load: (id) => Promise.resolve(all.get(id)),
    store(card, kept) {
      const isNext = (all.get(card.id)?.card.revision ?? 0) === card.revision - 1;
      if (isNext) all.set(card.id, { card, kept });
      return Promise.resolve(isNext);
    },
    remove: (id) => Promise.resolve(void all.delete(id)),
  };
}
