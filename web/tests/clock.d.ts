/** Set by `journeys.js`. The page draws this many frames of so many ticks each, and then stands still. */
declare var drawFrames: (count: number, ticksAFrame: number) => Promise<void>;
