// Keeps the saves in IndexedDB. The game has them all in memory, so a write that fails loses nothing until the tab closes.

const NAME = "levelsmith";
const FORMAT_VERSION = 1;
const FILES = "files";
/** A page that is reloaded may find its own lock not yet let go. */
const LOCK_MILLISECONDS = 400;
const WAY_OUT = "To keep your progress, choose Saves and Export on the title screen before you close this tab.";

/** @typedef {{ path: string, bytes: Uint8Array, modified: number }} StoredFile */

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * Tells whether this tab has the name to itself, for as long as it is open.
 * @param {string} name
 * @returns {Promise<boolean>}
 */
function claim(name) {
  return new Promise((resolve, reject) => {
    if (navigator.locks) {
      const holdForEver = () => new Promise(() => resolve(true));
      navigator.locks
        .request(name, { signal: AbortSignal.timeout(LOCK_MILLISECONDS) }, holdForEver)
        .catch((/** @type {Error} */ error) => (/^(Timeout|Abort)/.test(error.name) ? resolve(false) : reject(error)));
      return;
    }
    // Without HTTPS there are no locks, so it asks whether anyone is there.
    const channel = new BroadcastChannel(name);
    const silence = setTimeout(() => {
      channel.onmessage = () => channel.postMessage("taken");
      resolve(true);
    }, LOCK_MILLISECONDS);
    channel.onmessage = () => {
      clearTimeout(silence);
      channel.close();
      resolve(false);
    };
    channel.postMessage("taken?");
  });
}

export class Store {
  /** @type {IDBDatabase | undefined} */
  #database;
  /** @type {Map<string, Uint8Array | undefined>} */
  #unwritten = new Map();
  #isFailing = false;
  #isDue = false;
  #warn;

  /** @param {(text: string) => void} warn */
  constructor(warn) {
    this.#warn = warn;
    addEventListener("beforeunload", (event) => this.#isFailing && this.#unwritten.size > 0 && event.preventDefault());
  }

  /**
   * Two tabs would overwrite each other's progress, so a second one gets a database of its own.
   * @param {(path: string, bytes: Uint8Array, modified: number) => void} load
   * @param {(text: string) => void} warn
   */
  static async open(load, warn) {
    const store = new Store(warn);
    try {
      let name = NAME;
      for (let copy = 2; !(await claim(name)); copy++) name = `${NAME}-copy-${copy}`;
      const opening = indexedDB.open(name, FORMAT_VERSION);
      opening.onupgradeneeded = () => opening.result.createObjectStore(FILES, { keyPath: "path" });
      const database = await resultOf(opening);
      /** @type {StoredFile[]} */
      const files = await resultOf(database.transaction(FILES).objectStore(FILES).getAll());
      files.forEach((file) => load(file.path, file.bytes, file.modified));
      // Only now, so that saves which could not be read are never written over.
      store.#database = database;
      if (name !== NAME) warn("Levelsmith is open in another tab, so this one keeps saves of its own.");
    } catch {
      store.#fail("This browser does not let Levelsmith keep saves.");
    }
    return store;
  }

  /**
   * @param {string} path
   * @param {Uint8Array | undefined} bytes Nothing, to remove it.
   */
  keep(path, bytes) {
    this.#unwritten.set(path, bytes);
    if (!this.#isDue) queueMicrotask(() => this.#write());
    this.#isDue = true;
  }

  /** All or none, so that a file that is moved is in one place or the other. */
  #write() {
    this.#isDue = false;
    if (!this.#database) return;
    const batch = [...this.#unwritten];
    const fail = () => this.#fail("This browser has no room left for Levelsmith's saves.");
    try {
      const transaction = this.#database.transaction(FILES, "readwrite");
      transaction.onabort = fail;
      transaction.oncomplete = () => {
        batch.forEach(([path, bytes]) => this.#unwritten.get(path) === bytes && this.#unwritten.delete(path));
        this.#isFailing = false;
      };
      const files = transaction.objectStore(FILES);
      batch.forEach(([path, bytes]) => (bytes ? files.put({ path, bytes, modified: Date.now() }) : files.delete(path)));
      transaction.commit();
    } catch {
      fail();
    }
  }

  /** @param {string} cause */
  #fail(cause) {
    if (!this.#isFailing) this.#warn(`${cause} ${WAY_OUT}`);
    this.#isFailing = true;
  }
}
