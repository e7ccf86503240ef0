// The script of a Web Worker, which runs the background jobs of one queue.

import { initSync, report_panics, serve_job } from "./levelsmith.js";

let permit = "";

/**
 * @param {FromWorker} message
 * @param {Uint8Array<ArrayBuffer>} [bytes] Bytes within the message, to be transferred instead of copied.
 */
function send(message, bytes) {
  postMessage(message, { transfer: bytes ? [bytes.buffer] : [] });
}

/** @type {WorkerHost} */
const host = {
  keepFile: (path, bytes) => send({ kind: "file", path, bytes }, bytes),
  crash: (cause) => send({ kind: "crash", cause }),
  tellPage: (news) => send({ kind: "news", news }, news),
  isCancelled() {
    const request = new XMLHttpRequest();
    try {
      request.open("GET", permit, false);
      request.send();
      return request.status !== 200;
    } catch {
      return true;
    }
  },
};

globalThis.levelsmithHost = host;

addEventListener("message", (/** @type {MessageEvent<ToWorker>} */ { data }) => {
  if ("module" in data) {
    initSync({ module: data.module });
    report_panics();
    return;
  }
  permit = data.permit;
  serve_job(data.entry, data.request);
  send({ kind: "done" });
});
