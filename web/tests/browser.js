// Serves the site from a sub-folder of a plain file host, and plays it in Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { chromium } from "playwright-core";

import { DIST, scratch } from "./desktop.js";

/** How long a test waits for the game. It is long because software rendering is slow. */
const PATIENCE_MILLISECONDS = 120_000;
const SCREENSHOTS = new URL("../screenshots", import.meta.url).pathname;
const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-quic",
  "--autoplay-policy=document-user-activation-required",
];

export const DESKTOP = { viewport: { width: 960, height: 540 } };
export const PHONE = { viewport: { width: 844, height: 390 }, hasTouch: true, isMobile: true };

export const siteFolder = join(scratch, "host/games/levelsmith");
cpSync(DIST, siteFolder, { recursive: true });
const server = spawn("python3", ["-u", "-m", "http.server", "0", "--bind", "127.0.0.1"], {
  cwd: join(scratch, "host"),
  stdio: ["ignore", "pipe", "ignore"],
});
const port = /port (\d+)/.exec(String(await once(server.stdout, "data")))?.[1];
export const site = `http://localhost:${port}/games/levelsmith/`;

const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: FLAGS });
after(async () => {
  await browser.close();
  server.kill();
});

/**
 * Opens a fresh browser profile. The test fails if a page throws, or requests anything but the site's files.
 * @param {import("node:test").TestContext} test
 * @param {import("playwright-core").BrowserContextOptions} device
 */
export async function profile(test, device = DESKTOP) {
  const context = await browser.newContext({ ...device, permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(PATIENCE_MILLISECONDS);
  /** @type {string[]} */
  const faults = [];
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("request", (request) => {
    const isOwn = request.method() === "GET" && request.url().startsWith(site);
    if (!isOwn && !/^(blob|data):/.test(request.url())) faults.push(`${request.method()} ${request.url()}`);
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return context;
}

/** Drives the game in one browser tab, by the labels of its widgets. */
export class Game {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
  }

  /**
   * @param {import("playwright-core").BrowserContext} context
   * @param {string} [link] The part of the address after `#`.
   */
  static async open(context, link) {
    const game = new Game(await context.newPage());
    await game.page.goto(link ? `${site}#${link}` : site);
    return game;
  }

  /**
   * @param {string} what
   * @param {(description: Description) => unknown} isSo
   * @returns {Promise<Description>}
   */
  async until(what, isSo) {
    for (const began = Date.now(); ; await sleep(100)) {
      const { json, trouble } = await this.page.evaluate(() => ({
        json: document.querySelector("canvas")?.dataset.description,
        trouble: document.querySelector("progress")?.hidden && document.getElementById("message")?.textContent,
      }));
      assert(!trouble, String(trouble));
      if (json && (await isSo(JSON.parse(json)))) return JSON.parse(json);
      assert(Date.now() - began < PATIENCE_MILLISECONDS, `still waiting for ${what}: ${json}`);
    }
  }

  /** @param {string} screen */
  async on(screen) {
    await this.until(screen, (now) => now.screen === screen);
    await this.frames(3);
  }

  /** @param {string} text */
  async told(text) {
    await this.until(text, (now) => now.messages.includes(text));
  }

  /** @param {number} count */
  async frames(count) {
    for (let frame = 0; frame < count; frame++) await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  /** @param {string} label */
  async find(label) {
    const { widgets } = await this.until(label, (now) => now.widgets.some((widget) => widget.label === label));
    const [widget, size] = [widgets.find((widget) => widget.label === label), this.page.viewportSize()];
    assert(widget && size);
    return { x: widget.x * size.width, y: widget.y * size.height };
  }

  /**
   * Finds a widget's position once it is stable. Widgets are misplaced for one frame after the canvas is resized.
   * @param {string} label
   */
  async findAtRest(label) {
    for (;;) {
      const before = await this.find(label);
      await this.frames(2);
      const after = await this.find(label);
      if (before.x === after.x && before.y === after.y) return after;
    }
  }

  /** @param {...string} labels */
  async click(...labels) {
    for (const label of labels) {
      const { x, y } = await this.findAtRest(label);
      await this.page.mouse.move(x, y);
      await this.frames(2);
      await this.page.mouse.click(x, y);
      await this.frames(4);
    }
  }

  /**
   * Clicks a button, and agrees if the game then asks whether to go ahead.
   * @param {string} label
   */
  async clickAndAgree(label) {
    await this.click(label);
    const { widgets } = await this.until("a question", () => true);
    if (widgets.length !== 2 || widgets[0]?.label !== "Cancel") return;
    // A click that soon follows another in the same place would be taken for a double click.
    for (const key of ["ArrowRight", "Enter"]) {
      await this.page.keyboard.press(key);
      await this.frames(4);
    }
  }

  /** @param {...string} labels */
  async tap(...labels) {
    for (const label of labels) {
      const { x, y } = await this.findAtRest(label);
      await this.page.touchscreen.tap(x, y);
      await this.frames(4);
    }
  }

  /**
   * @param {string} key
   * @param {string} screen
   */
  async holdUntil(key, screen) {
    await this.page.keyboard.down(key);
    await this.on(screen);
    await this.page.keyboard.up(key);
  }

  /** @param {string} label */
  async download(label) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(label)]);
    const path = join(scratch, download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /**
   * @param {string} label
   * @param {string} path
   */
  async upload(label, path) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(label)]);
    await chooser.setFiles(path);
  }

  /**
   * Returns the text of every file in the game's database, by path.
   * @returns {Promise<Record<string, string>>}
   */
  stored() {
    return this.page.evaluate(
      () =>
        new Promise((resolve) => {
          const opening = indexedDB.open("levelsmith");
          opening.onsuccess = () => {
            const all = opening.result.transaction("files").objectStore("files").getAll();
            all.onsuccess = () =>
              resolve(Object.fromEntries(all.result.map((file) => [file.path, new TextDecoder().decode(file.bytes)])));
          };
        }),
    );
  }

  /** @param {string} name */
  async photograph(name, frames = 20) {
    // Wait for the screen to fade in and for its pictures to load.
    await this.frames(frames);
    await this.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
  }
}
