// The IndexedDB database that holds the saves, behind a connection that is opened again whenever it is lost.

const NAME = "levelsmith";
const FORMAT_VERSION = 1;
const FILES = "files";
/** The name of the separate database that earlier releases gave to each tab after the first. */
const SECOND_TAB = /^levelsmith-(copy-\d+)$/;

/**
 * A file in the database. Its modification time also serves as its version number.
 * @typedef {{ path: string, bytes: Uint8Array, modified: number }} StoredFile
 */

/**
 * Turns an IndexedDB request into a promise of its result.
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
export function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** A connection to one IndexedDB database of files. */
export class Database {
  /** @type {Promise<IDBDatabase> | undefined} */
  #connection;
  #name;

  constructor(name = NAME) {
    this.#name = name;
  }

  /**
   * Does the work in one transaction, and resolves once that is complete. WebKit cuts the connections of background
   * tabs, so work that fails is tried once more on a new connection.
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(files: IDBObjectStore) => Promise<T>} work
   * @returns {Promise<T>}
   */
  transact(mode, work) {
    return this.#attempt(mode, work).catch(() => this.#attempt(mode, work));
  }

  /** @returns {Promise<StoredFile[]>} */
  readAll() {
    return this.transact("readonly", (files) => resultOf(files.getAll()));
  }

  /** Moves the saves from earlier releases' per-tab databases into this one. The game then puts them in its bin. */
  async gatherSecondTabs() {
    for (const { name = "" } of await indexedDB.databases()) {
      const folder = SECOND_TAB.exec(name)?.[1];
      if (!folder) continue;
      const old = new Database(name);
      const moved = (await old.readAll()).map((file) => ({
        ...file,
        path: file.path.replace("/saves/", `/saves/${folder}/`),
      }));
      await this.transact("readwrite", (files) => Promise.all(moved.map((file) => resultOf(files.put(file)))));
      // A tab that runs the earlier release may still be saving to the old database, and then holds its lock.
      const held = (await navigator.locks?.query())?.held ?? [];
      old.#close();
      if (!held.some((lock) => lock.name === name)) indexedDB.deleteDatabase(name);
    }
  }

  /**
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(files: IDBObjectStore) => Promise<T>} work
   */
  async #attempt(mode, work) {
    try {
      const transaction = (await (this.#connection ??= this.#open())).transaction(FILES, mode);
      const end = new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error);
      });
      return (await Promise.all([work(transaction.objectStore(FILES)), end]))[0];
    } catch (error) {
      this.#close();
      throw error;
    }
  }

  #open() {
    const opening = indexedDB.open(this.#name, FORMAT_VERSION);
    opening.onupgradeneeded = () => opening.result.createObjectStore(FILES, { keyPath: "path" });
    return resultOf(opening);
  }

  #close() {
    this.#connection?.then((connection) => connection.close()).catch(() => {});
    this.#connection = undefined;
  }
}
