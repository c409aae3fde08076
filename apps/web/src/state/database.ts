// The browser's own database, as a shelf.
import type { Card, Kept, Shelf } from '@popmatch/project';

/** The first release has its own, and empties that whenever it is opened with no work. */
const [DATABASE, CARDS, PROJECTS] = ['popmatch projects', 'cards', 'projects'];
const [OLD_DATABASE, OLD_STORE, OLD_KEY] = ['popmatch', 'work', 'current'];

function done<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('The database refused.'));
  });
}

/** Gives the value only once all that `act` wrote is stored. */
async function within<Value>(
  database: IDBDatabase,
  mode: IDBTransactionMode,
  act: (transaction: IDBTransaction) => Promise<Value>,
): Promise<Value> {
  const transaction = database.transaction([...database.objectStoreNames], mode);
  const ended = new Promise((resolve, reject) => {
    [transaction.oncomplete, transaction.onabort] = [resolve, reject];
  });
  return (await Promise.all([act(transaction), ended]))[0];
}

/** Rejects where the browser keeps nothing. */
export async function databaseShelf(): Promise<Shelf> {
  const request = indexedDB.open(DATABASE, 1);
  request.onupgradeneeded = () =>
    [CARDS, PROJECTS].forEach((name) => request.result.createObjectStore(name));
  const database = await done(request);
  const cardIn = (transaction: IDBTransaction, id: string): Promise<Card | undefined> =>
    done(transaction.objectStore(CARDS).get(id) as IDBRequest<Card | undefined>);
  return {
    cards: () =>
      within(database, 'readonly', (it) =>
        done(it.objectStore(CARDS).getAll() as IDBRequest<Card[]>),
      ),
    load: (id) =>
      within(database, 'readonly', async (it) => {
        const card = await cardIn(it, id);
        return (
          card && { card, kept: await done(it.objectStore(PROJECTS).get(id) as IDBRequest<Kept>) }
        );
      }),
    store: (card, kept) =>
      within(database, 'readwrite', async (it) => {
        if (((await cardIn(it, card.id))?.revision ?? 0) !== card.revision - 1) return false;
        it.objectStore(CARDS).put(card, card.id);
        it.objectStore(PROJECTS).put(kept, card.id);
        return true;
      }),
    remove: (id) =>
      within(database, 'readwrite', async (it) => {
        await Promise.all([CARDS, PROJECTS].map((name) => done(it.objectStore(name).delete(id))));
      }),
  };
}

/** What the first release kept, with an id that is the same in every tab, and a way to erase it. */
export async function earlierWork(): Promise<
  { id: string; work: unknown; erase: () => Promise<void> } | undefined
> {
  const request = indexedDB.open(OLD_DATABASE);
  // Looking must not create it.
  request.onupgradeneeded = () => request.transaction?.abort();
  const database = await done(request).catch(() => undefined);
  if (!database?.objectStoreNames.contains(OLD_STORE)) return undefined;
  type Stored = { work: { files: { id: string }[] } } | undefined;
  const stored = await within(database, 'readonly', (it) =>
    done(it.objectStore(OLD_STORE).get(OLD_KEY) as IDBRequest<Stored>),
  );
  const erase = (): Promise<void> =>
    within(database, 'readwrite', (it) => done(it.objectStore(OLD_STORE).clear()));
  return stored && { id: `earlier-${stored.work.files[0]?.id}`, work: stored.work, erase };
}
