// Runs each Lab's evolution to its end, and wins the resulting level.

import { test } from "node:test";

import { newPlayer } from "./player.js";

for (const title of ["Platformer", "Metroidvania"]) {
  test(`the Lab: ${title}`, async (t) => {
    const player = await newPlayer(t);
    await player.click("Play", title, "Lab", "Start");
    await player.until("the run's end", ({ widgets }) => {
      const labels = widgets.map(({ label }) => label);
      return labels.includes("Play the result") && !labels.includes("Pause") && !labels.includes("Resume");
    });
    await player.photograph(`lab-${title}`);
    await player.click("Play the result");
    await player.win();
  });
}
