// A scripted player that starts with no saves, and presses each solution's keys at exactly the right ticks.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import { Game, profile } from "./browser.js";
import { levelsmith, scratch } from "./desktop.js";

/** A small window, in which software rendering is quicker. */
const SMALL = { viewport: { width: 640, height: 360 } };
const CHEERING_TICKS = 240;
const LABELS_AFTER_A_WIN = ["Next level", "On to the map", "Copy link, with my run"];

/**
 * @typedef {object} Controls
 * @property {Record<string, string>} keys The key for each letter of a solution.
 * @property {number} grain Every hold of a solution lasts a multiple of this many ticks.
 * @property {string[]} starters Keys that start a level's clock and do little else.
 */
/** @type {Record<string, Controls>} */
const MODES = {
  Platformer: { keys: { L: "a", R: "d", D: "s", J: "w", X: "x" }, grain: 6, starters: ["x"] },
  Coop: {
    keys: { L: "a", R: "d", U: "w", D: "s", l: "ArrowLeft", r: "ArrowRight", u: "ArrowUp", d: "ArrowDown" },
    grain: 6,
    starters: ["a", "d"],
  },
  Rope: { keys: { A: "1", B: "2", C: "3", D: "4", E: "5", F: "6", G: "7", H: "8" }, grain: 1, starters: ["8"] },
  Metroidvania: { keys: { L: "a", R: "d", D: "s", J: "w", X: "x", A: "c", U: "e" }, grain: 6, starters: ["x"] },
};

/** @typedef {Controls & { holds: { keys: string[], ticks: number }[] }} Solution */

/**
 * Reads a level's solution as keys to hold.
 * @param {string} file A level in RON, in the scratch folder.
 * @returns {Solution}
 */
export function solutionIn(file) {
  const text = readFileSync(resolve(scratch, file), "utf8");
  const [mode, script] = [/\blevel: (\w+)/, /^ {4}solution: "(.*)"/m].map((pattern) => pattern.exec(text)?.[1] ?? "");
  const holds = [...script.matchAll(/(\D+?)(\d+) ?/g)].map(([, letters, ticks]) => ({
    keys: [...letters.replace("-", "")].map((letter) => MODES[mode].keys[letter]),
    ticks: Number(ticks),
  }));
  return { holds, ...MODES[mode] };
}

/** Gives the page a clock that moves by whole ticks, and only when a frame is drawn. Real frames come unevenly. */
function harnessClock() {
  const tickMilliseconds = 1000 / 60;
  const requestFrame = requestAnimationFrame;
  let [now, frames, ticksAFrame, framesLeft] = [performance.now(), 0, 6, Infinity];
  /** @type {Map<number, FrameRequestCallback>} */
  const waiting = new Map();
  let requests = 0;
  let whenSpent = () => {};
  performance.now = () => now;
  globalThis.requestAnimationFrame = (draw) => (waiting.set(++requests, draw), requests);
  globalThis.cancelAnimationFrame = (request) => void waiting.delete(request);
  const pump = () => {
    // When a set number of frames is due, draw up to 30 of them in each real frame.
    for (let turns = framesLeft === Infinity ? 1 : 30; turns > 0 && framesLeft > 0 && waiting.size > 0; turns--) {
      // Keep the clock half a tick ahead, so that rounding never decides how many ticks a frame has.
      now += tickMilliseconds * (ticksAFrame + (document.querySelector("canvas")?.ariaLabel && !frames++ ? 0.5 : 0));
      for (const [request, draw] of [...waiting]) if (waiting.delete(request)) draw(now);
      if (--framesLeft === 0) whenSpent();
    }
    requestFrame(pump);
  };
  requestFrame(pump);
  globalThis.drawFrames = (/** @type {number} */ count, /** @type {number} */ ticks) => {
    [framesLeft, ticksAFrame] = [count, ticks];
    return count === Infinity ? Promise.resolve() : new Promise((resolve) => (whenSpent = resolve));
  };
}

/** Skips WebGL drawing except for screenshots, because software rendering takes most of a frame. */
function sparePainting() {
  const painter = WebGL2RenderingContext.prototype;
  for (const name of Object.keys(painter).filter((name) =>
    /^(draw(Arrays|Elements)|blit|clear(Buffer|$))/.test(name),
  )) {
    painter[/** @type {"flush"} */ (name)] = new Proxy(Reflect.get(painter, name), {
      apply: (paint, context, details) => document.body.dataset.paints && Reflect.apply(paint, context, details),
    });
  }
}

export class Player extends Game {
  /** @param {string} name */
  async photograph(name) {
    await this.frames(20);
    await this.page.evaluate(() => (document.body.dataset.paints = "yes"));
    await super.photograph(name, 2);
    await this.page.evaluate(() => delete document.body.dataset.paints);
  }

  /**
   * @param {number} count
   * @param {number} ticks
   */
  draw(count, ticks) {
    return this.page.evaluate(([count, ticks]) => globalThis.drawFrames(count, ticks), [count, ticks]);
  }

  /** Gets the current level's solution, by copying its link and converting that with the desktop build. */
  async readSolution() {
    await this.on("Playing");
    await this.page.keyboard.press("Escape");
    await this.click("Copy link", "Resume");
    await this.on("Playing");
    levelsmith("convert", await this.readClipboard(), "--out", "met.ron");
    return solutionIn("met.ron");
  }

  readClipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /**
   * @param {Solution["holds"]} holds
   * @param {number} grain
   */
  async press(holds, grain) {
    await this.draw(5, grain);
    /** @type {string[]} */
    let held = [];
    for (const { keys, ticks } of [...holds, { keys: [], ticks: 3 * grain }].filter((hold) => hold.ticks > 0)) {
      for (const key of held.filter((key) => !keys.includes(key))) await this.page.keyboard.up(key);
      for (const key of keys.filter((key) => !held.includes(key))) await this.page.keyboard.down(key);
      held = keys;
      await this.draw(Math.ceil(ticks / grain), grain);
    }
    await this.draw(CHEERING_TICKS / 6, 6);
    await this.draw(Infinity, 6);
  }

  /**
   * Plays a solution to a win. A level's clock starts at the first key, so a solution that begins with a wait is first
   * tried with the starter keys, and then without the wait.
   * @param {Solution} solution
   */
  async follow({ holds, grain, starters }) {
    const [first, ...rest] = holds;
    const started = [{ keys: starters, ticks: grain }, { keys: [], ticks: first.ticks - grain }, ...rest];
    for (const attempt of first.keys.length > 0 ? [holds] : [started, rest]) {
      await this.press(attempt, grain);
      const { screen, widgets } = await this.until("the end", () => true);
      const isWon = widgets.some(({ label }) => LABELS_AFTER_A_WIN.includes(label));
      if (isWon || ["Run", "Study"].includes(screen)) return;
      if (screen === "Playing") await this.page.keyboard.press("Escape");
      await this.click("Retry");
      await this.on("Playing");
    }
    assert.fail("the solution's keys did not win");
  }

  async win(photograph = "") {
    const solution = await this.readSolution();
    if (photograph) await this.photograph(photograph);
    await this.follow(solution);
  }
}

/** @param {import("node:test").TestContext} test */
export async function newPlayer(test) {
  const context = await profile(test, SMALL);
  await context.addInitScript(harnessClock);
  await context.addInitScript(sparePainting);
  return new Player((await Game.open(context)).page);
}
