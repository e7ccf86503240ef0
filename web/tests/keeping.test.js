// Tests saves, opening and downloading files, and remote studies.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { Game, profile, site, siteFolder } from "./browser.js";
import { levelsmith, packed, scratch } from "./desktop.js";
import { COURSE } from "./levels.js";

/** @param {Game} game */
async function winAndKeep(game) {
  await game.on("Playing");
  await game.holdUntil("ArrowRight", "Results");
  await game.click("Save to Library");
}

/** @param {Game} game */
async function exportSaves(game) {
  await game.click("Saves");
  return game.download("Export");
}

test("progress outlasts a reload, and moves to another browser", async (t) => {
  const [context, link] = [await profile(t), packed(COURSE)];
  const game = await Game.open(context, link);
  await winAndKeep(game);

  await game.page.goto("about:blank");
  await game.page.goto(site);
  const saves = await exportSaves(game);
  assert.match(readFileSync(saves, "utf8"), /"library\/[^]*"progress.ron": .*ticks/);
  await game.page.close();

  const elsewhere = await Game.open(await profile(t));
  await elsewhere.click("Saves");
  await elsewhere.upload("Import…", saves);
  await elsewhere.told("Imported");
  await elsewhere.photograph("saves");
  await elsewhere.page.goto(`${site}#${link}`);
  await elsewhere.on("Playing");
  await elsewhere.page.keyboard.press("Escape");
  await elsewhere.find("In the Library");
});

test("a store that is full or forbidden gives a message, and the saves can still be exported", async (t) => {
  for (const isFull of [true, false]) {
    const context = await profile(t);
    if (!isFull)
      await context.addInitScript(() => Object.defineProperty(globalThis, "indexedDB", { value: undefined }));
    const page = await context.newPage();
    const tools = await context.newCDPSession(page);
    if (isFull) await tools.send("Storage.overrideQuotaForOrigin", { origin: new URL(site).origin, quotaSize: 1 });
    await page.goto(`${site}#${packed(COURSE)}`);
    const game = new Game(page);
    await Promise.all([game.told("choose Saves and Export"), winAndKeep(game)]);
    await game.click("Leave", "Back", "Back");
    assert.match(readFileSync(await exportSaves(game), "utf8"), /"progress.ron"/);
    await page.close();
  }
});

test("the workshop opens a file, proves it, and gives it back as a download and a link", async (t) => {
  const game = await Game.open(await profile(t));
  writeFileSync(join(scratch, "mine.txt"), "--------------\n-M----------F-\nXXXXX--XXXXXXX\n");
  await game.click("Play", "Platformer", "Workshop", "Open");
  await game.upload("Open a file…", join(scratch, "mine.txt"));
  await game.on("Workshop");
  await game.photograph("workshop");
  await game.click("Link");
  assert(levelsmith("verify", await game.page.evaluate(() => navigator.clipboard.readText()))[0].won);
  await game.click("Export");
  await game.photograph("export");
  assert.match(readFileSync(await game.download("Save here"), "utf8"), /XXXXX--XXXXXXX/);
});

test("a study on the site is agreed to, played across a reload, and comes back as one file that replays", async (t) => {
  const rung = `(ladder: "best", ladder_id: "1", number: 1, champion_win_rate: 1.0)`;
  const item = `(name: "Easy", rung: ${rung}, level: ${COURSE})`;
  const protocol = `(version: 1, name: "Short", series: [(name: "a", levels: [])], at_the_end: [Likert(text: "It was fun.")])`;
  writeFileSync(
    join(siteFolder, "studies/short.ron"),
    `(version: 1, protocol: ${protocol}, levels: [[${item}, ${item}]])`,
  );
  const game = await Game.open(await profile(t), "study=short");
  for (const isFirst of [true, false]) {
    await game.on("Study");
    await game.photograph("consent");
    await game.click("I agree", "Play");
    await game.on("Playing");
    await game.holdUntil("ArrowRight", "Study");
    if (isFirst) await game.page.reload();
  }
  await game.click("Answer", "Next");
  const results = await game.download("Save the file");
  await game.photograph("thanks");
  const [report] = levelsmith("report", results, "--replay", "--out", "report");
  assert.deepEqual([report.recordings, report.participants], [2, 1]);

  await game.click("Stop for now", "Playtests", "Report");
  const page = readFileSync(await game.download("Open the whole report"), "utf8");
  assert.match(page, /It was fun/);
  assert.match(page, /Recordings of people: 0\. Recordings of bots: 2\./);
  assert.match(page, /% won/, "the chart of the rungs");
});
