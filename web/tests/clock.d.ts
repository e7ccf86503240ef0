/** Makes the page draw `count` frames of `ticksAFrame` ticks each, and then stop. `player.js` defines it. */
declare var drawFrames: (count: number, ticksAFrame: number) => Promise<void>;
