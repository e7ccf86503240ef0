// Keeps the saves in IndexedDB, where all tabs share them. The game has them all in memory, so a write that fails loses
// nothing until the tab closes.

import { Database, resultOf } from "./database.js";

const CHANNEL = "levelsmith-saves";
const RETRY_MILLISECONDS = 5000;
const WAY_OUT = "To keep your progress, choose Saves and Export on the title screen before you close this tab.";

/** @typedef {import("./database.js").StoredFile} StoredFile */

/**
 * The game's files in memory.
 * @typedef {{ load(path: string, bytes: Uint8Array, modified: number): void, unload(path: string): void }} Memory
 */

/**
 * @param {Uint8Array} a
 * @param {Uint8Array} b
 */
function areEqual(a, b) {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/**
 * Returns a new path for a conflict copy of a file, which the game finds and merges. See `crates/ui/src/merging.rs`.
 * @param {string} path
 */
function conflictCopyOf(path) {
  const sign = `~${crypto.getRandomValues(new Uint32Array(1))[0]?.toString(16)}`;
  return path.replace(/(~[0-9a-f]+)?(\.[^./]*)?$/, (_whole, _earlier, extension = "") => sign + extension);
}

/** Keeps the game's in-memory files and the database in step, in both directions. */
export class Store {
  #database = new Database();
  #channel = new BroadcastChannel(CHANNEL);
  /**
   * The game's changes that the database does not have yet. A removed file has no bytes.
   * @type {Map<string, Uint8Array | undefined>}
   */
  #unwritten = new Map();
  /**
   * For each file, the time of the version that the game has.
   * @type {Map<string, number>}
   */
  #versions = new Map();
  /** The promise of the last queued read or write. They run in order, so each sees what the previous one did. */
  #queue = Promise.resolve();
  #isFailing = false;
  #isWriteDue = false;
  #hasAskedToPersist = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retry;
  #memory;
  #warn;

  /**
   * @param {Memory} memory
   * @param {(text: string) => void} warn
   */
  constructor(memory, warn) {
    this.#memory = memory;
    this.#warn = warn;
    addEventListener("beforeunload", (event) => this.#isFailing && this.#unwritten.size > 0 && event.preventDefault());
    this.#channel.onmessage = (/** @type {MessageEvent<string[]>} */ { data }) => this.#inTurn(() => this.#read(data));
    // A frozen tab misses broadcasts, so read everything again when the tab becomes visible.
    document.addEventListener("visibilitychange", () => document.hidden || this.#inTurn(() => this.#read()));
  }

  /** Loads all saves into the game. */
  open() {
    return this.#inTurn(async () => {
      // If the old per-tab databases cannot be moved now, they stay where they are until the next start.
      await this.#database.gatherSecondTabs().catch(() => {});
      await this.#read();
    });
  }

  /**
   * Queues a change to a file, to be written to the database.
   * @param {string} path
   * @param {Uint8Array | undefined} bytes The file's content, or undefined to remove the file.
   */
  keep(path, bytes) {
    this.#unwritten.set(path, bytes);
    this.#writeSoon();
    // Unless storage is persistent, Safari deletes it after a week without a visit. Some browsers prompt the player.
    if (!this.#hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
    this.#hasAskedToPersist = true;
  }

  #writeSoon() {
    if (!this.#isWriteDue) void this.#inTurn(() => this.#write());
    this.#isWriteDue = true;
  }

  /** @param {() => Promise<void>} work */
  #inTurn(work) {
    this.#queue = this.#queue.then(work).catch((/** @type {unknown} */ error) => this.#fail(error));
    return this.#queue;
  }

  /**
   * Loads other tabs' changes into the game.
   * @param {string[]} [paths] The files to check. By default, all files are checked.
   */
  async #read(paths) {
    /** @param {IDBObjectStore} files */
    const readSome = (files) => Promise.all((paths ?? []).map((path) => resultOf(files.get(path))));
    /** @type {(StoredFile | undefined)[]} */
    const found = await (paths ? this.#database.transact("readonly", readSome) : this.#database.readAll());
    const stored = new Map(found.flatMap((file) => (file ? [[file.path, file]] : [])));
    for (const path of new Set(paths ?? [...stored.keys(), ...this.#versions.keys()])) {
      const file = stored.get(path);
      if (this.#unwritten.has(path) || file?.modified === this.#versions.get(path)) continue;
      if (file) this.#memory.load(path, file.bytes, file.modified);
      else this.#memory.unload(path);
      this.#noteVersion(path, file?.modified);
    }
  }

  /**
   * Writes all queued changes in one transaction, so that a moved file is always in exactly one place. If another tab
   * wrote a version that the game has not seen, that version is kept as a conflict copy.
   */
  async #write() {
    this.#isWriteDue = false;
    const batch = [...this.#unwritten];
    // The random fraction distinguishes versions that two tabs write in the same millisecond.
    const modified = Date.now() + Math.random();
    const copies = await this.#database.transact("readwrite", async (files) => {
      const changes = batch.map(async ([path, bytes]) => {
        /** @type {StoredFile | undefined} */
        const stored = await resultOf(files.get(path));
        const isUnseen = stored && stored.modified !== this.#versions.get(path);
        const copy = isUnseen && !(bytes && areEqual(bytes, stored.bytes)) && { ...stored, path: conflictCopyOf(path) };
        if (copy) files.put(copy);
        if (bytes) files.put({ path, bytes, modified });
        else files.delete(path);
        return copy ? [copy.path] : [];
      });
      return (await Promise.all(changes)).flat();
    });
    for (const [path, bytes] of batch) {
      this.#noteVersion(path, bytes && modified);
      if (this.#unwritten.get(path) === bytes) this.#unwritten.delete(path);
    }
    this.#channel.postMessage([...batch.map(([path]) => path), ...copies]);
    // Load the new conflict copies. After a failure, also load the files that could not be read then.
    if (this.#isFailing || copies.length > 0) await this.#read();
    this.#isFailing = false;
  }

  /**
   * @param {string} path
   * @param {number | undefined} modified The version's time, or undefined if the file was removed.
   */
  #noteVersion(path, modified) {
    if (modified === undefined) this.#versions.delete(path);
    else this.#versions.set(path, modified);
  }

  /** @param {unknown} error */
  #fail(error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    const cause = isFull ? "has no room left for Levelsmith's saves" : "does not let Levelsmith keep saves";
    if (!this.#isFailing) this.#warn(`This browser ${cause}. ${WAY_OUT}`);
    this.#isFailing = true;
    clearTimeout(this.#retry);
    this.#retry = setTimeout(() => this.#writeSoon(), RETRY_MILLISECONDS);
  }
}
