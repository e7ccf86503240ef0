// Runs background jobs in Web Workers. A lane is a queue of jobs, with its own worker that runs them one at a time.

/** @typedef {{ worker?: Worker, running?: Job, queue: Job[] }} Lane */

export class Lanes {
  /** @type {Map<string, Lane>} */
  #lanes = new Map();
  #module;
  #hear;
  #keepFile;

  /**
   * @param {WebAssembly.Module} module
   * @param {(id: number, news: Uint8Array, crash?: string) => void} hear
   * @param {SharedHost["keepFile"]} keepFile
   */
  constructor(module, hear, keepFile) {
    this.#module = module;
    this.#hear = hear;
    this.#keepFile = keepFile;
  }

  /**
   * @param {string} name
   * @param {number} id
   * @param {number} entry
   * @param {Uint8Array<ArrayBuffer>} request
   */
  submit(name, id, entry, request) {
    const lane = this.#lanes.get(name) ?? { queue: [] };
    this.#lanes.set(name, lane);
    lane.queue.push({ id, entry, request, permit: URL.createObjectURL(new Blob(["."])) });
    this.#startNext(name, lane);
  }

  /**
   * Cancels a job by revoking its object URL, which the worker polls. A busy worker cannot receive messages, and
   * shared memory would need special HTTP headers.
   * @param {number} id
   * @param {boolean} wantsReply
   */
  cancel(id, wantsReply) {
    for (const lane of this.#lanes.values()) {
      const job = [lane.running, ...lane.queue].find((job) => job?.id === id);
      if (job) URL.revokeObjectURL(job.permit);
      lane.queue = lane.queue.filter((other) => wantsReply || other !== job);
    }
  }

  /**
   * @param {string} name
   * @param {Lane} lane
   */
  #startNext(name, lane) {
    if (lane.running) return;
    lane.running = lane.queue.shift();
    if (!lane.running) return;
    lane.worker ??= this.#startWorker(name, lane);
    lane.worker.postMessage(lane.running, [lane.running.request.buffer]);
  }

  /**
   * @param {string} name
   * @param {Lane} lane
   */
  #startWorker(name, lane) {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name });
    /** @param {FromWorker} message */
    const hear = (message) => {
      const job = lane.running;
      if (!job || lane.worker !== worker) return;
      if (message.kind === "news") return this.#hear(job.id, message.news);
      if (message.kind === "file") return this.#keepFile(message.path, message.bytes);
      if (message.kind === "crash") {
        this.#hear(job.id, new Uint8Array(), message.cause);
        worker.terminate();
        lane.worker = undefined;
      }
      URL.revokeObjectURL(job.permit);
      lane.running = undefined;
      this.#startNext(name, lane);
    };
    worker.onmessage = (event) => hear(event.data);
    worker.onerror = (event) => hear({ kind: "crash", cause: event.message || "it could not be started" });
    worker.postMessage({ module: this.#module });
    return worker;
  }
}
