// Starts the sound on the first press, which a browser waits for, and stops it while the tab is hidden.

/** @type {AudioContext[]} */
const contexts = [];
// The engine makes its context itself, and offers no way to get at it.
globalThis.AudioContext = class extends AudioContext {
  /** @param {AudioContextOptions} [options] */
  constructor(options) {
    super(options);
    contexts.push(this);
  }
};
const follow = () => contexts.forEach((context) => (document.hidden ? context.suspend() : context.resume()));
for (const event of ["keydown", "pointerdown", "pointerup", "gamepadconnected", "visibilitychange"]) {
  addEventListener(event, follow, { capture: true });
}
