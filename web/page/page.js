// Starts the game on the page.

// This import must come before the engine's bindings, which capture `AudioContext` when they load.
import "./sound.js";

import { fetchModule } from "./download.js";
import { offerDownload, takeFiles } from "./files.js";
import { Lanes } from "./lanes.js";
import init, * as game from "./levelsmith.js";
import { Store } from "./store.js";

const SAVES = "/saves/";
const DOWNLOADS = "/downloads/";
const STUDY_LINK = /^study=([\p{L}\p{N}_-]+)$/u;
/** The keys that the workshop uses with Ctrl, and that the browser must therefore not act on. */
const OWN_SHORTCUTS = ["s", "y", "z"];
const OBSERVERS_KEYS = /^F[1-68]$/;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 */
function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

const canvas = element("game", HTMLCanvasElement);
const cover = element("cover", HTMLDivElement);
const progress = element("progress", HTMLProgressElement);
const message = element("message", HTMLParagraphElement);
const picker = element("picker", HTMLInputElement);
const byHand = element("by-hand", HTMLDialogElement);
const byHandText = element("by-hand-text", HTMLTextAreaElement);

/** @param {string} text */
function giveUp(text) {
  message.textContent = text;
  progress.hidden = true;
  cover.hidden = false;
}

/** @param {string} text */
function warn(text) {
  game.hand_over(game.Arrival.Warning, text);
}

/**
 * @param {string} text
 * @param {string} news What to tell the player once the text is on the clipboard.
 */
async function copyText(text, news) {
  try {
    await navigator.clipboard.writeText(text);
    game.hand_over(game.Arrival.News, news);
  } catch {
    byHandText.value = text;
    byHand.showModal();
    byHandText.select();
  }
}

/** @param {boolean} isOn */
async function setFullScreen(isOn) {
  try {
    await (isOn ? document.documentElement.requestFullscreen() : document.exitFullscreen());
  } catch {
    warn("This browser refused full screen.");
  }
}

/** @param {string} name */
async function openStudy(name) {
  const response = await fetch(`studies/${name}.ron`, { cache: "no-cache" }).catch(() => undefined);
  if (!response?.ok) return warn(`This site has no study called ${name}.`);
  const path = `/studies/${name}.ron`;
  game.load_file(path, new Uint8Array(await response.arrayBuffer()), Date.now());
  game.hand_over(game.Arrival.Study, path);
}

async function openLink() {
  // Decode the fragment as a query string, because that tolerates a stray %.
  const text = new URLSearchParams(`link=${location.hash.slice(1)}`).get("link") ?? "";
  const study = STUDY_LINK.exec(text)?.[1];
  if (study) await openStudy(study);
  else if (text) game.hand_over(game.Arrival.Link, text);
}

/** @param {string} json */
function describe(json) {
  const { screen, focus, widgets, messages } = /** @type {Description} */ (JSON.parse(json));
  canvas.dataset.description = json;
  canvas.ariaLabel = [screen, widgets[focus]?.label, messages].filter(Boolean).join(". ");
  if (!progress.hidden) cover.hidden = true;
}

function keepInputForTheGame() {
  canvas.addEventListener("keydown", (event) => {
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    const isBrowsers = isShortcut ? !OWN_SHORTCUTS.includes(event.key.toLowerCase()) : /^F1[12]$/.test(event.key);
    if (!isBrowsers) event.preventDefault();
  });
  // An observer's key must mark its event wherever the focus is, and F5 must not reload the page.
  for (const type of /** @type {const} */ (["keydown", "keyup"])) {
    const passOn = (/** @type {KeyboardEvent} */ event) => {
      if (event.target === canvas || !OBSERVERS_KEYS.test(event.key) || event.ctrlKey || event.metaKey || event.altKey)
        return;
      event.preventDefault();
      event.stopPropagation();
      canvas.dispatchEvent(new KeyboardEvent(type, event));
    };
    addEventListener(type, passOn, { capture: true });
  }
  byHand.addEventListener("close", () => canvas.focus());
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("pointerdown", () => canvas.focus());
  // The game pauses when it loses the focus.
  document.addEventListener("visibilitychange", () => (document.hidden ? canvas.blur() : canvas.focus()));
}

async function start() {
  if (typeof WebAssembly === "undefined" || !document.createElement("canvas").getContext("webgl2")) {
    return giveUp(
      "Levelsmith needs WebGL 2 and WebAssembly, which this browser lacks or has switched off. Try another browser, or turn on its hardware acceleration.",
    );
  }
  const module = await fetchModule(new URL("levelsmith.wasm.gz", import.meta.url), (share) => (progress.value = share));
  message.textContent = "Starting…";
  await init({ module_or_path: module });
  const store = new Store({ load: game.load_file, unload: game.unload_file }, warn);
  await store.open();

  /** @type {SharedHost["keepFile"]} */
  const keepFile = (path, bytes) => {
    if (path.startsWith(SAVES)) store.keep(path, bytes);
    else if (path.startsWith(DOWNLOADS) && bytes) offerDownload(path.slice(DOWNLOADS.length), bytes);
  };
  const lanes = new Lanes(module, game.hear_worker, (path, bytes) => {
    if (bytes) game.load_file(path, bytes, Date.now());
    keepFile(path, bytes);
  });
  globalThis.levelsmithHost = {
    keepFile,
    describe,
    crash: (cause) => giveUp(`Levelsmith has crashed. Reload the page to go on. The cause: ${cause}`),
    // The picker does not filter by extension, because iOS greys out the files whose extensions it does not know.
    pickFile: () => Object.assign(picker, { value: "" }).click(),
    copyText: (text, news) => void copyText(text, news),
    isFullScreen: () => (document.fullscreenEnabled ? document.fullscreenElement !== null : undefined),
    setFullScreen: (isOn) => void setFullScreen(isOn),
    siteAddress: () => location.origin + location.pathname,
    isAutomated: () => navigator.webdriver,
    submitJob: (id, lane, entry, request) => lanes.submit(lane, id, entry, request),
    cancelJob: (id, wantsReply) => lanes.cancel(id, wantsReply),
  };
  game.report_panics();
  takeFiles(picker, warn, (path, bytes, isDropped) => {
    game.load_file(path, bytes, Date.now());
    game.hand_over(isDropped ? game.Arrival.Dropped : game.Arrival.Picked, path);
  });
  keepInputForTheGame();
  addEventListener("hashchange", openLink);
  await openLink();
  game.start_game("#game");
  canvas.focus();
}

start().catch((/** @type {unknown} */ error) => {
  if (!progress.hidden) giveUp(`Levelsmith could not start: ${String(error)}`);
});
