// The work survives a reload in the browser's own database. Where that is barred, the app runs without.
const [DATABASE, STORE, KEY] = ['popmatch', 'work', 'current'];

function done<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('The database refused.'));
  });
}

let database: Promise<IDBDatabase> | undefined;

async function inStore<Value>(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => IDBRequest<Value>,
): Promise<Value> {
  database ??= (() => {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    return done(request);
  })();
  const transaction = (await database).transaction(STORE, mode);
  const request = act(transaction.objectStore(STORE));
  await new Promise((resolve, reject) => {
    [transaction.oncomplete, transaction.onabort] = [resolve, reject];
  });
  return request.result;
}

export const recall = (): Promise<unknown> =>
  inStore('readonly', (store) => store.get(KEY)).catch(() => undefined);

/** Whether it was kept. Without a value, everything is erased. */
export const remember = (value?: object): Promise<boolean> =>
  inStore<unknown>(
    'readwrite',
    (store) => (value ? store.put(value, KEY) : store.clear()) as IDBRequest<unknown>,
  ).then(
    () => true,
    () => false,
  );
