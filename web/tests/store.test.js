// Tests that no save is lost with several tabs, a lost database connection, or a browser that refuses a feature.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { Game, profile, site } from "./browser.js";
import { levelsmith, packed, scratch } from "./desktop.js";
import { COURSE } from "./levels.js";

/**
 * Writes files to a database from a page that runs no game, as another tab or an earlier release would have.
 * @param {import("playwright-core").BrowserContext} context
 * @param {string} database
 * @param {Record<string, string>} texts The files' contents, by path.
 */
async function plant(context, database, texts) {
  const page = await context.newPage();
  await page.goto(`${site}studies/`);
  await page.evaluate(
    ({ database, texts }) =>
      new Promise((resolve) => {
        const opening = indexedDB.open(database, 1);
        opening.onupgradeneeded = () => opening.result.createObjectStore("files", { keyPath: "path" });
        opening.onsuccess = () => {
          const transaction = opening.result.transaction("files", "readwrite");
          for (const [path, text] of Object.entries(texts))
            transaction.objectStore("files").put({ path, bytes: new TextEncoder().encode(text), modified: Date.now() });
          transaction.oncomplete = resolve;
        };
      }),
    { database, texts },
  );
  await page.close();
}

/**
 * Waits until the text of some save matches the pattern.
 * @param {Game} game
 * @param {RegExp} pattern
 */
async function untilStored(game, pattern) {
  for (let tries = 0; !Object.values(await game.stored()).some((text) => pattern.test(text)); tries++) {
    assert(tries < 300, `no save matches ${pattern}`);
    await game.frames(2);
  }
}

test("a level that is kept in a second tab is in the first tab's Library at once, and stays", async (t) => {
  const context = await profile(t);
  const first = await Game.open(context);
  await first.click("Play", "Platformer", "Library");
  const second = await Game.open(context, packed(COURSE, "From a chat"));
  await second.on("Playing");
  await second.holdUntil("ArrowRight", "Results");
  await second.click("Save to Library");
  await untilStored(second, /From a chat/);
  await second.page.close();
  await first.click("From a chat");
  await first.on("Playing");
  await first.page.keyboard.press("Escape");
  await first.clickAndAgree("Remove from Library");
  await first.told("Moved to the bin");
  await first.frames(10);
  await first.page.reload();
  await first.click("Saves", "Bin");
  await first.photograph("bin");
  await first.clickAndAgree("From a chat");
  await first.told("Restored");
});

test("a save that another tab wrote unheard is merged, and not written over", async (t) => {
  const context = await profile(t);
  const game = await Game.open(context);
  await game.click("Settings");
  await game.page.evaluate(() =>
    document.addEventListener("visibilitychange", (event) => event.stopImmediatePropagation(), true),
  );
  await plant(context, "levelsmith", { "/saves/settings.ron": "(version: 1, music_percent: 13)" });
  await game.click("Screen shake");
  await untilStored(game, /music_percent: 13,[^]*screen_shake: false/);
});

test("the saves of an earlier release's second tab are restored from the bin, and a saved full screen is not applied", async (t) => {
  const context = await profile(t);
  await context.addInitScript(() => {
    // Remove the full-screen API, which an iPhone lacks.
    Object.defineProperty(Element.prototype, "requestFullscreen", { value: undefined });
    Object.defineProperty(Document.prototype, "fullscreenEnabled", { value: undefined });
  });
  await plant(context, "levelsmith", { "/saves/settings.ron": "(version: 1, fullscreen: true)" });
  await plant(context, "levelsmith-copy-2", { "/saves/library/Kept.txt": "M---F\nXXXXX\n" });
  const game = await Game.open(context);
  await game.click("Settings");
  const { widgets } = await game.until("the settings", (now) => now.screen === "Settings");
  assert(!widgets.some((widget) => widget.label === "Full screen"));
  await game.click("Back", "Saves", "Bin");
  await game.clickAndAgree("From a second window");
  await game.click("Back", "Back", "Play", "Platformer", "Library");
  await game.find("Kept");
  assert.deepEqual(await game.page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name)), [
    "levelsmith",
  ]);
});

test("a connection that is cut is opened again, the store asks to be kept, and the picker greys out no file", async (t) => {
  const context = await profile(t);
  await context.addInitScript(() => {
    const transaction = IDBDatabase.prototype.transaction;
    /**
     * @param {string} stores
     * @param {IDBTransactionMode} [mode]
     */
    IDBDatabase.prototype.transaction = function (stores, mode) {
      if (sessionStorage.cut && mode === "readwrite") {
        delete sessionStorage.cut;
        this.close();
      }
      return transaction.call(this, stores, mode);
    };
    if (navigator.storage) navigator.storage.persist = async () => Boolean((sessionStorage.asked = "yes"));
  });
  const game = await Game.open(context);
  await game.click("Settings");
  await game.page.evaluate(() => (sessionStorage.cut = "yes"));
  await game.click("Screen shake");
  await untilStored(game, /screen_shake: false/);
  assert.deepEqual(await game.page.evaluate(() => [sessionStorage.cut ?? "done", sessionStorage.asked]), [
    "done",
    "yes",
  ]);
  assert.equal((await game.until("no warning", () => true)).messages, "");
  await game.click("Back", "Saves");
  const [chooser] = await Promise.all([game.page.waitForEvent("filechooser"), game.click("Import…")]);
  assert.equal(await chooser.element().getAttribute("accept"), null);
});

test("a link that the clipboard refuses is shown, to be copied by hand", async (t) => {
  const context = await profile(t);
  await context.addInitScript(() => {
    if (navigator.clipboard) navigator.clipboard.writeText = () => Promise.reject(new Error("refused"));
  });
  const game = await Game.open(context, packed(COURSE));
  await game.on("Playing");
  await game.holdUntil("ArrowRight", "Results");
  await game.click("Copy link, with my run");
  await game.photograph("by-hand");
  assert(levelsmith("verify", await game.page.locator("#by-hand-text").inputValue())[0].won);
  assert.doesNotMatch((await game.until("the messages", () => true)).messages, /clipboard/);
});

test("F1 to F6 mark their events wherever the focus is, the browser acts on none, and the marks can be downloaded", async (t) => {
  const context = await profile(t);
  await plant(context, "levelsmith", { "/saves/settings.ron": "(version: 1, record: true)" });
  await context.addInitScript(() => {
    const note = (/** @type {KeyboardEvent} */ event) =>
      setTimeout(
        () =>
          event.isTrusted &&
          event.defaultPrevented &&
          (sessionStorage.prevented = `${sessionStorage.prevented ?? ""}${event.key}`),
      );
    addEventListener("keydown", note, { capture: true });
  });
  const game = await Game.open(context, packed(COURSE));
  await game.on("Playing");
  for (const key of ["F1", "F2", "F3", "F4", "F5", "F6"]) {
    if (key === "F4") await game.page.evaluate(() => document.querySelector("canvas")?.blur());
    await game.page.keyboard.press(key);
    await game.frames(4);
  }
  assert.equal(await game.page.evaluate(() => sessionStorage.prevented), "F1F2F3F4F5F6");
  await untilStored(game, /got_in_the_way/);
  await game.page.goto("about:blank");
  await game.page.goto(site);
  await game.click("Playtests", "Recordings");
  levelsmith("report", await game.download("Save them all"), "--out", "marks");
  assert.equal(readFileSync(join(scratch, "marks/events.csv"), "utf8").match(/,observed,1,/g)?.length, 6);
});
