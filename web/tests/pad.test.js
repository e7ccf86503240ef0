// Tests play with only a gamepad. A browser numbers a gamepad's buttons and axes differently from the desktop.

import { test } from "node:test";

import { Game, profile, site } from "./browser.js";
import { packed } from "./desktop.js";
import { CAVE, COURSE, PUZZLE, ROOM } from "./levels.js";

/** @typedef {{ button?: number, stick?: [number, number] }} Grip */

/**
 * The buttons and stick positions that the tests hold, numbered by the Gamepad API's standard mapping.
 * @satisfies {Record<string, Grip>}
 */
const GRIPS = {
  a: { button: 0 },
  b: { button: 1 },
  x: { button: 2 },
  leftTrigger: { button: 6 },
  start: { button: 9 },
  crossUp: { button: 12 },
  crossRight: { button: 15 },
  stickRight: { stick: [1, 0] },
  stickDown: { stick: [0, 1] },
  none: {},
};

/** Installs a fake gamepad, whose state comes from the body's `data-grip` attribute. */
function plugInPad() {
  const pad = () => {
    /** @type {Grip} */
    const { button, stick = [0, 0] } = JSON.parse(document.body?.dataset.grip ?? "{}");
    const state = (/** @type {boolean} */ pressed) => ({ pressed, touched: pressed, value: Number(pressed) });
    return {
      id: "Test pad",
      index: 0,
      connected: true,
      mapping: "standard",
      timestamp: performance.now(),
      axes: [...stick, 0, 0],
      buttons: Array.from({ length: 17 }, (_, index) => state(index === button)),
    };
  };
  Object.defineProperty(navigator, "getGamepads", { value: () => [pad()] });
}

class PadGame extends Game {
  /** @param {keyof typeof GRIPS} grip */
  async hold(grip, frames = 2) {
    await this.page.evaluate((json) => (document.body.dataset.grip = json), JSON.stringify(GRIPS[grip]));
    await this.frames(frames);
  }

  /**
   * @param {keyof typeof GRIPS} grip
   * @param {string} screen
   */
  async gripUntil(grip, screen) {
    await this.hold(grip);
    await this.on(screen);
    await this.hold("none");
  }
}

/**
 * @param {import("node:test").TestContext} test
 * @param {string} [link]
 */
async function openWithPad(test, link) {
  const context = await profile(test);
  await context.addInitScript(plugInPad);
  return new PadGame((await Game.open(context, link)).page);
}

test("a pad works the menus", async (t) => {
  const game = await openWithPad(t);
  await game.on("Title");
  await game.gripUntil("a", "Modes");
  await game.gripUntil("b", "Title");
  await game.hold("stickDown", 1);
  await game.hold("none");
  await game.until("a lower focus", ({ focus, widgets }) => widgets[focus].label !== "Play");
  await game.hold("crossUp");
  await game.until("the focus on Play", ({ focus, widgets }) => widgets[focus].label === "Play");
});

test("a level of each mode is won by a pad", async (t) => {
  const game = await openWithPad(t);
  await game.on("Title");
  for (const [name, level, grip] of /** @type {const} */ ([
    ["platformer", COURSE, "stickRight"],
    ["coop", ROOM, "stickRight"],
    ["rope", PUZZLE, "x"],
    ["metroidvania", CAVE, "crossRight"],
  ])) {
    await game.page.goto(`${site}#${packed(level)}`);
    await game.on("Playing");
    await game.photograph(`pad-${name}`);
    await game.gripUntil(grip, "Results");
    await game.find("Copy link, with my run");
  }
});

test("a pad pauses, and its trigger rewinds", async (t) => {
  const game = await openWithPad(t, packed(COURSE));
  await game.on("Playing");
  await game.hold("a", 6);
  await game.gripUntil("start", "Paused");
  await game.gripUntil("b", "Playing");
  await game.hold("leftTrigger", 6);
  await game.gripUntil("stickRight", "Results");
  // After a win with help, the link does not include the player's run.
  await game.find("Copy link");
});
