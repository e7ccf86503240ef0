// Test levels that can be won without precise timing, because frames come unevenly in headless Chromium.

export const COURSE = `Platformer(tiles: ["--------------", "-M----o-----F-", "XXXXXXXXXXXXXX"])`;
export const ROOM = `Coop(circle: (200, 720), rectangle: (1100, 710), diamonds: [(400, 720)])`;
export const PUZZLE = `Rope(sweet: (16, 9), creature: (16, 15), parts: [Rope(at: (16, 3), length: 6)], stars: [(16, 12)])`;
export const CAVE = `Metroidvania(tiles: ["--------R-----", "--------R-----", "--------R-----"], start: (1, 2), exit: (12, 2),
  powerups: [(at: (4, 2), power: RedKey)])`;
