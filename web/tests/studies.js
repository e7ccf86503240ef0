// Plays each shipped study, from the consent screen to the report and a replay.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { levelsmith, scratch } from "./desktop.js";
import { newPlayer, solutionIn } from "./player.js";

/** @typedef {import("./player.js").Player} Player */

/** The shipped studies, in the order of the menu. */
const STUDIES = [
  { name: "Cooperation", levels: 9, answers: 19, joining: ["Play together"] },
  { name: "Ladder playtest", levels: 12, answers: 12 },
  { name: "Cave ranking", levels: 3, answers: 1 },
  { name: "Lead or follow", levels: 6, answers: 13, hasPartner: true },
];

/**
 * Returns the text of the saved recordings and participant files, with the newest last.
 * @param {Player} player
 * @returns {Promise<string[]>}
 */
function readLogs(player) {
  return player.page.evaluate(async () => {
    /** @param {IDBRequest} request */
    const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open("levelsmith"));
    /** @type {{ path: string, bytes: Uint8Array, modified: number }[]} */
    const files = await resultOf(database.transaction("files").objectStore("files").getAll());
    const logs = files.filter(({ path }) => path.endsWith(".jsonl")).sort((a, b) => a.modified - b.modified);
    return logs.map(({ bytes }) => new TextDecoder().decode(bytes));
  });
}

/**
 * Solves the current level. A study offers no link, so this presses a key to start a recording, and reads the level
 * from that.
 * @param {Player} player
 */
async function solveLevel(player) {
  await player.on("Playing");
  await player.press([{ keys: ["d"], ticks: 6 }], 6);
  await player.page.keyboard.press("Escape");
  await player.on("Paused");
  const headings = (await readLogs(player)).map((log) => JSON.parse(log.split("\n")[0]));
  writeFileSync(join(scratch, "met.ron"), headings.filter(({ level }) => level).pop().level);
  const [{ out }] = levelsmith("solve", "met.ron", "--out", "solved");
  const { widgets } = await player.until("the menu", () => true);
  await player.clickAndAgree(widgets.some(({ label }) => label === "Retry") ? "Retry" : "Start over");
  await player.on("Playing");
  return solutionIn(out);
}

/**
 * Plays the circle's half of a solution, and gives up if that does not win. It seldom wins, because the partner follows
 * its own plan.
 * @param {Player} player
 * @param {import("./player.js").Solution} solution
 */
async function tryBesidePartner(player, { holds, grain, starters }) {
  const halves = holds.map(({ keys, ticks }) => ({ keys: keys.filter((key) => !key.startsWith("Arrow")), ticks }));
  await player.press([{ keys: starters, ticks: grain }, ...halves], grain);
  if ((await player.until("the end", () => true)).screen === "Study") return;
  await player.page.keyboard.press("Escape");
  // A level that has just been won does not pause.
  const { screen } = await player.until("the menu or the questions", (now) => now.screen !== "Playing");
  if (screen === "Paused") await player.clickAndAgree("Give up and go on");
}

/**
 * Answers questions until the next level or the end of the study, and returns how many there were.
 * @param {Player} player
 * @param {string} photograph
 */
async function answerQuestions(player, photograph) {
  for (let asked = 0; ; asked++) {
    await player.on("Study");
    const [{ label }] = (await player.until("a question", () => true)).widgets;
    if (["Play", "Finish"].includes(label)) return asked;
    if (label === "Answer") await player.page.keyboard.press(String(2 + asked));
    else await player.click("Level 2", "Level 3", "Level 1");
    await player.photograph(`${photograph}-${label}`);
    await player.click(label === "Answer" ? "Next" : "Done");
  }
}

for (const [place, { name, levels, answers, joining = [], hasPartner }] of STUDIES.entries()) {
  test(`the study ${name}`, async (t) => {
    const player = await newPlayer(t);
    await player.click("Playtests");
    for (let step = 0; step < place; step++) {
      await player.page.keyboard.press("ArrowRight");
      await player.frames(4);
    }
    await player.click("New participant", "I agree", ...joining);
    let answered = 0;
    for (let level = 1; level <= levels; level++) {
      await player.click("Play");
      const solution = await solveLevel(player);
      await player.photograph(`study-${name}-${level}`);
      await (hasPartner ? tryBesidePartner(player, solution) : player.follow(solution));
      answered += await answerQuestions(player, `study-${name}`);
    }
    assert.equal(answered, answers);
    await player.click("Finish", "Report");
    assert(readFileSync(await player.download("Open the whole report"), "utf8").includes(name));
    await player.photograph(`study-${name}-report`);
    await player.click("Back", "Recordings");
    const { widgets } = await player.until("the list", (now) => now.widgets.length > 1);
    await player.click(widgets[0].label);
    await player.on("Viewer");
    await player.photograph(`study-${name}-viewer`);

    const logs = (await readLogs(player)).join("");
    writeFileSync(join(scratch, "logs.jsonl"), logs);
    const [report] = levelsmith("report", "logs.jsonl", "--replay", "--out", "report");
    assert.deepEqual([report.recordings, report.participants], [levels, 1]);
    assert(!hasPartner || /"inputs":"[^"]*[lrud]/.test(logs), "the partner never moved");
    t.diagnostic(`${logs.split('"outcome":"won"').length - 1} of ${levels} won`);
  });
}
