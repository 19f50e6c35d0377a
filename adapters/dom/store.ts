import { type Store, TearoffError } from "../../mod.ts";
import { checkedStore } from "../../runtime/adapter.ts";

const VERSION = 1;
const TEXTS = "texts";

/** A store in the page's IndexedDB, which the tabs of one origin share. Stores with other names are apart from it. */
export function browserStore(name: string): Store {
  if (typeof name !== "string" || !name) {
    throw new TearoffError('Cannot make a store: give it a name, such as "editor".');
  }
  const transact = transactionsIn(`tearoff/${name}`);
  return checkedStore({
    read: async (key) => (await transact("read", key, (texts) => texts.get(key))).result,
    update: (key, change) =>
      transact("write", key, (texts) => {
        const request = texts.get(key);
        request.onsuccess = () => {
          const text = change(request.result);
          if (text !== undefined) texts.put(text, key);
        };
      }),
    delete: (key) => transact("write", key, (texts) => void texts.delete(key)),
  });
}

/** Gives what runs `work` in a transaction, in the order of the calls, and resolves when that is on the disk. */
function transactionsIn(databaseName: string) {
  let opened: Promise<IDBDatabase> | undefined;
  const forget = () => opened = undefined;
  return async <Result>(doing: "read" | "write", key: string, work: (texts: IDBObjectStore) => Result) => {
    try {
      opened ??= open(databaseName, forget);
      const database = await opened;
      const mode = doing === "read" ? "readonly" : "readwrite";
      const transaction = database.transaction(TEXTS, mode, { durability: "strict" });
      const result = work(transaction.objectStore(TEXTS));
      await new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error);
      });
      return result;
    } catch (cause) {
      // The next call opens it afresh.
      opened?.then((database) => database.close(), () => {});
      forget();
      const reason = (cause as Error | null)?.message || (cause as Error | null)?.name || "the browser refused";
      throw new TearoffError(`Cannot ${doing} "${key}" in the database "${databaseName}": ${reason}`, { cause });
    }
  };
}

/** `closed` is called if the browser takes the database away, as when the user clears the site's data. */
function open(name: string, closed: () => void): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name, VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(TEXTS);
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const database = request.result;
      database.onclose = closed;
      database.onversionchange = () => {
        database.close();
        closed();
      };
      resolve(database);
    };
  });
}
