// Tests every mode with real input events, and the jobs that run in workers.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { Game, PHONE, profile, site } from "./browser.js";
import { levelsmith, packed, scratch } from "./desktop.js";
import { CAVE, COURSE, PUZZLE, ROOM } from "./levels.js";

/** Records the page's longest time spent on a message from the generator, and on a frame of the loading screen. */
function timeTasks() {
  /**
   * @param {string} name
   * @param {() => unknown} work
   * @param {() => boolean} counts
   */
  const time = (name, work, counts) => {
    const [began, counted] = [performance.now(), counts()];
    work();
    const longest = Math.max(Number(document.body.dataset[name] ?? 0), performance.now() - began);
    if (counted && counts()) document.body.dataset[name] = longest.toFixed(1);
  };
  const isWaiting = () => document.querySelector("canvas")?.ariaLabel?.startsWith("Loading") ?? false;
  const requestFrame = requestAnimationFrame;
  globalThis.requestAnimationFrame = (draw) => requestFrame((now) => time("frame", () => draw(now), isWaiting));
  globalThis.Worker = class extends Worker {
    /**
     * @param {string | URL} address
     * @param {WorkerOptions} [options]
     */
    constructor(address, options) {
      super(address, options);
      Object.defineProperty(this, "onmessage", {
        set(hear) {
          const isGenerators = () => options?.name === "levels";
          this.addEventListener("message", (/** @type {Event} */ event) =>
            time("message", () => hear(event), isGenerators),
          );
        },
      });
    }
  };
}

test("a level of each mode, from a desktop's link, is won by keys", async (t) => {
  const game = await Game.open(await profile(t));
  await game.on("Title");
  await game.photograph("title");
  for (const [name, level, key] of [
    ["platformer", COURSE, "ArrowRight"],
    ["coop", ROOM, "KeyD"],
    ["rope", PUZZLE, "KeyA"],
    ["metroidvania", CAVE, "ArrowRight"],
  ]) {
    await game.page.goto(`${site}#${packed(level)}`);
    await game.on("Playing");
    await game.photograph(name);
    await game.holdUntil(key, "Results");
    await game.click("Copy link, with my run");
  }
  await game.photograph("results");
  const link = await game.page.evaluate(() => navigator.clipboard.readText());
  assert(link.startsWith(`${site}#level1_`));
  assert.equal(levelsmith("verify", link)[0].powerups, 1);
});

test("on a phone, a swipe wins a puzzle and a thumb wins a course", async (t) => {
  const context = await profile(t, PHONE);
  const game = await Game.open(context, packed(PUZZLE));
  const screen = await context.newCDPSession(game.page);
  /**
   * @param {"touchStart" | "touchMove" | "touchEnd"} type
   * @param {{ x: number, y: number }[]} touchPoints
   */
  const touch = async (type, ...touchPoints) => {
    await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    await game.frames(2);
  };
  await game.on("Playing");
  await touch("touchStart", { x: 360, y: 130 });
  await touch("touchMove", { x: 480, y: 130 });
  await touch("touchEnd");
  await game.on("Results");
  await game.photograph("phone-results");
  await game.tap("Leave");
  await game.on("Hub");
  await game.photograph("phone-menu");

  await game.page.goto(`${site}#${packed(COURSE)}`);
  await game.on("Playing");
  await game.photograph("phone-course");
  await touch("touchStart", { x: 141, y: 336 });
  await game.on("Results");
  await touch("touchEnd");
  await game.find("Copy link, with my run");
});

test("a share code opens the desktop's level, which a worker makes", async (t) => {
  const context = await profile(t);
  await context.addInitScript(timeTasks);
  const game = await Game.open(context);
  await game.on("Title");
  await game.frames(60);
  const seen = new Set();
  for (const mode of ["platformer", "coop", "rope", "metroidvania"]) {
    const [{ code, file }] = levelsmith("generate", mode, "--seed", "3", "--out", "made");
    await game.page.goto(`${site}#${code}`);
    await game.on("Playing");
    await game.photograph(`generated-${mode}`);
    await game.page.keyboard.press("Escape");
    await game.click("Copy link");
    assert.equal(await game.page.evaluate(() => navigator.clipboard.readText()), `${site}#${code}`);
    await game.click("Save to Library");
    const saved = async () =>
      Object.entries(await game.stored()).find(([path]) => path.includes("library/") && !seen.has(path));
    await game.until("the level is stored", saved);
    const [path, text] = /** @type {[string, string]} */ (await saved());
    seen.add(path);
    writeFileSync(join(scratch, "saved.ron"), text);
    assert.equal(levelsmith("share", "--whole", "saved.ron")[0].link, levelsmith("share", "--whole", file)[0].link);
  }
  const workers = await Promise.all(game.page.workers().map((worker) => worker.evaluate(() => self.name)));
  assert(workers.includes("levels"));
  t.diagnostic(`the longest, in ms: ${await game.page.evaluate(() => JSON.stringify(document.body.dataset))}`);
});

test("the partner takes the diamond that only it can", async (t) => {
  const room = `Coop(circle: (200, 720), rectangle: (900, 710), diamonds: [(1100, 720)], obstacles: [(at: (600, 40), size: (40, 720))])`;
  const game = await Game.open(await profile(t), packed(room));
  await game.on("Playing");
  await game.page.keyboard.press("Escape");
  await game.click("Players", "AI partner", "Resume");
  await game.holdUntil("KeyA", "Results");
  await game.find("Copy link, with my run");
});

test("the Lab runs in a worker, pauses, and is there after a reload", async (t) => {
  const game = await Game.open(await profile(t));
  await game.click("Play", "Platformer", "Lab", "Start");
  await game.page.waitForTimeout(8000);
  await game.photograph("lab");
  await game.click("Pause");
  await game.find("Resume");
  await game.page.reload();
  await game.click("Play", "Platformer", "Lab", "Resume");
  await game.find("Pause");
});

test("sound starts on the first press, and a hidden tab pauses", async (t) => {
  const context = await profile(t);
  await context.addInitScript(() => {
    globalThis.AudioContext = class extends AudioContext {
      /** @param {AudioContextOptions} [options] */
      constructor(options) {
        super(options);
        this.onstatechange = () => (document.body.dataset.sound = this.state);
      }
    };
  });
  const game = await Game.open(context, packed(COURSE));
  await game.on("Playing");
  await game.page.keyboard.press("ArrowLeft");
  await game.page.waitForSelector("body[data-sound=running]");
  await game.frames(3);
  // Headless Chromium never hides a tab, so fake the event.
  await game.page.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
  });
  await game.on("Paused");
  await game.page.waitForSelector("body[data-sound=suspended]");
});

test("a damaged link and a browser without WebGL each get a plain message", async (t) => {
  const context = await profile(t);
  const game = await Game.open(context, packed(COURSE).slice(0, -9));
  await game.told("cut off");
  await context.addInitScript(() =>
    Object.defineProperty(HTMLCanvasElement.prototype, "getContext", { value: () => null }),
  );
  await game.page.reload();
  await game.page.getByText("needs WebGL 2").waitFor();
});

test("a worker's hint leads to a marked win, and a Run outlasts a reload", async (t) => {
  const game = await Game.open(await profile(t), packed(COURSE));
  await game.on("Playing");
  const hintsWorker = game.page.waitForEvent("worker", async (it) => (await it.evaluate(() => self.name)) === "hints");
  await game.page.keyboard.press("KeyT");
  await hintsWorker;
  await game.photograph("hint");
  await game.holdUntil("ArrowRight", "Results");
  await game.find("Copy link");
  await game.photograph("helped");

  await game.click("Leave", "Run", "Start a new Run");
  await game.on("Playing");
  await game.page.keyboard.press("Escape");
  await game.click("Skip it, for a life");
  await game.on("Playing");
  await game.page.goto("about:blank");
  await game.page.goto(site);
  await game.click("Play", "Platformer", "Run");
  await game.find("Continue");
  await game.photograph("run");
});
