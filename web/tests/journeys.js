// Plays two chapters of each Journey, three rungs of a ladder and a whole Run.

import { test } from "node:test";

import { newPlayer } from "./player.js";

const RUN_LEVELS = 8;

for (const [title, ...joining] of [["Platformer"], ["Co-op", "Play together"], ["Rope"], ["Metroidvania"]]) {
  test(`two chapters of the Journey: ${title}`, async (t) => {
    const player = await newPlayer(t);
    await player.click("Play", title, ...joining, "Journey");
    let [levels, chapters] = [0, 0];
    while (chapters < 2) {
      await player.win(`journey-${title}-${++levels}`);
      const { widgets } = await player.until("the results", () => true);
      const isFinale = widgets.some(({ label }) => label === "On to the map");
      await player.click(...(isFinale ? ["On to the map", "Play"] : ["Next level"]));
      chapters += Number(isFinale);
    }
    t.diagnostic(`${levels} levels`);
  });
}

test("three rungs of a ladder", async (t) => {
  const player = await newPlayer(t);
  await player.click("Play", "Platformer", "Ladders", "Rung 1");
  for (let rung = 1; rung <= 3; rung++) {
    await player.win();
    await player.click("Next level");
  }
});

test("a whole Run", async (t) => {
  const player = await newPlayer(t);
  await player.click("Play", "Platformer", "Run", "Start a new Run");
  for (let level = 1; level <= RUN_LEVELS; level++) {
    await player.win();
    if (level < RUN_LEVELS) await player.click("Next level");
  }
  await player.click("Copy the score");
  await player.photograph("run-won");
  t.diagnostic(await player.readClipboard());
});
