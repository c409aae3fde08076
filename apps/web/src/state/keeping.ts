// Whether the projects are kept in the browser, or only while the page is open.
import { memoryShelf, type Shelf } from '@popmatch/project';
import { databaseShelf } from './database.js';

const KEEPS_NOTHING = 'popmatch keeps nothing';

export interface Keeping {
  readonly shelf: Shelf;
  /** `barred`: the browser has no database for this page. */
  readonly mode: 'browser' | 'nothing' | 'barred';
}

export async function keepingNow(): Promise<Keeping> {
  try {
    if (localStorage.getItem(KEEPS_NOTHING)) return { shelf: memoryShelf(), mode: 'nothing' };
    return { shelf: await databaseShelf(), mode: 'browser' };
  } catch {
    return { shelf: memoryShelf(), mode: 'barred' };
  }
}

/** The projects move along, so that none is lost while the page is open. */
export async function switchedKeeping({ shelf: old, mode }: Keeping): Promise<Keeping> {
  if (mode === 'browser') localStorage.setItem(KEEPS_NOTHING, 'yes');
  else localStorage.removeItem(KEEPS_NOTHING);
  const keeping = await keepingNow();
  for (const { id } of await old.cards()) {
    const stored = await old.load(id);
    if (stored && (await keeping.shelf.store({ ...stored.card, revision: 1 }, stored.kept)))
      await old.remove(id);
  }
  return keeping;
}
