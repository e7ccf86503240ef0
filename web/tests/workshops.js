// Generates, edits, proves, plays and saves a level in each mode's workshop.

import assert from "node:assert/strict";
import { test } from "node:test";

import { levelsmith } from "./desktop.js";
import { newPlayer } from "./player.js";

const WORKSHOPS = [
  { way: ["Platformer"], generate: "Generate the level", tool: "Coin" },
  { way: ["Co-op", "Play together"], generate: "Generate a whole room", tool: "Tip", afterwards: ["Done"] },
  { way: ["Rope"], generate: "Design 1", tool: "Spike" },
  { way: ["Metroidvania"], generate: "Generate a new cave", tool: "Ledge", sets: 1 },
];
const MOST_LOOKS = 200;

/**
 * Copies the workshop's link until it holds a proven level that differs from `before`.
 * @param {import("./player.js").Player} player
 * @param {string} before
 * @param {...string} nudges The buttons to click before each try.
 */
async function nextProvenLink(player, before, ...nudges) {
  for (let look = 0; look < MOST_LOOKS; look++) {
    await player.click(...nudges, "Link");
    const link = await player.readClipboard();
    if (link !== before && levelsmith("inspect", link)[0].solution_ticks) return link;
  }
  return assert.fail("no new level was proven");
}

for (const { way, generate, tool, afterwards = [], sets = 0 } of WORKSHOPS) {
  test(`the workshop: ${way[0]}`, async (t) => {
    const player = await newPlayer(t);
    await player.click("Play", ...way, "Workshop");
    const blank = await nextProvenLink(player, "");
    await player.click(generate);
    const generated = await nextProvenLink(player, blank, ...(generate === "Design 1" ? [generate] : []));
    await player.click(...Array(sets).fill("Tools"), tool, "Level", ...afterwards);
    const drawn = await nextProvenLink(player, generated);
    assert(levelsmith("verify", drawn)[0].won);
    await player.photograph(`workshop-${way[0]}`);

    await player.page.keyboard.press("F5");
    await player.win();
    await player.click("Leave", "Save", "Back", "Library", "My level");
    await player.on("Playing");
  });
}
