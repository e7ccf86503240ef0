// Starts the sound at the first press, since browsers allow none before that, and suspends it while the tab is hidden.

/** @type {AudioContext[]} */
const contexts = [];
// The engine creates its audio context privately, so wrap the constructor to get hold of it.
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
