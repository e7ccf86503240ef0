//! Hazards that move on a timer. None can be shot, and each can be waited out.

use levelsmith_core::collision::{Body, PIXEL, Sub, TILE};
use levelsmith_core::grid::Grid;
use serde::{Deserialize, Serialize};

use crate::cave::Hazard;
use crate::tile::Tile;

/// A kind of timed hazard. Fingerprints depend on the order of the variants, so new ones go at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum HazardKind {
    /// A vent in a floor, which smokes and then flares.
    Vent,
    /// A drop under a ceiling, which swells and then falls.
    Drip,
    /// A burr that goes up from here and down again.
    Bobber,
    /// A burr that goes to and fro.
    Slider,
    /// A burr that circles this cell.
    Orbiter,
}

const CYCLE_TICKS: Sub = 180;
/// A vent flares for this many ticks at the end of each cycle.
const FLARE_TICKS: Sub = 55;
pub const FLAME_TILES: i32 = 3;
const FLAME_HALF_WIDTH: Sub = 4 * PIXEL;
const SWELLING_TICKS: Sub = 110;
/// The acceleration of a falling drop, in subpixels per tick per tick.
const DROP_GRAVITY: Sub = 24;
const LONGEST_DROP_ROWS: i32 = 14;
const DROP_RADIUS: Sub = 3 * PIXEL;
/// How far a burr moves from the middle of its path.
pub(crate) const SWING_TILES: i32 = 2;
const BURR_RADIUS: Sub = 4 * PIXEL;
/// Neighbouring hazards are out of step by this many ticks for each column between them.
const TICKS_PER_COLUMN: Sub = 23;

/// The state of a hazard at one tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HazardState {
    pub hazard: Hazard,
    pub body: Body,
    /// Whether the hazard hurts now.
    pub is_live: bool,
    /// How near the hazard is to becoming live, in percent.
    pub warning: u8,
    /// How far a drop can fall.
    depth: Sub,
}

/// An integer wave that is much like a sine over one cycle, with an amplitude of `size`.
fn wave(phase: Sub, size: Sub) -> Sub {
    const HALF: Sub = CYCLE_TICKS / 2;
    let (along, sign) = (phase % HALF, if phase % CYCLE_TICKS < HALF { 1 } else { -1 });
    sign * (4 * along * (HALF - along) * size / (HALF * HALF))
}

impl HazardState {
    /// The state of a hazard after this many ticks of play.
    pub fn new(hazard: Hazard, tiles: &Grid<Tile>, ticks: u32) -> Self {
        let is_open = |&rows: &i32| tiles.tile(hazard.at.offset(0, rows)).is_clear();
        let depth = (0..LONGEST_DROP_ROWS).take_while(is_open).count() as Sub * TILE;
        let mut state = Self { hazard, body: Body::standing_in(hazard.at, 0, 0), is_live: false, warning: 0, depth };
        state.keep_time(ticks);
        state
    }

    /// Brings the hazard to its state after this many ticks of play.
    pub(super) fn keep_time(&mut self, ticks: u32) {
        let Hazard { at, kind } = self.hazard;
        let phase = ((ticks % CYCLE_TICKS as u32) as Sub + at.col * TICKS_PER_COLUMN) % CYCLE_TICKS;
        let ball = |radius: Sub, right: Sub, down: Sub| {
            let home = Body::standing_in(at, radius, 2 * radius);
            Body { x: home.x + right, y: home.y - TILE / 2 + radius + down, ..home }
        };
        let (swing, quarter_on) = (SWING_TILES * TILE, phase + CYCLE_TICKS / 4);
        let (body, live_from) = match kind {
            HazardKind::Vent => {
                (Body::standing_in(at, FLAME_HALF_WIDTH, FLAME_TILES * TILE), CYCLE_TICKS - FLARE_TICKS)
            }
            HazardKind::Drip => {
                let fallen = DROP_GRAVITY * (phase - SWELLING_TICKS).max(0).pow(2) / 2;
                let has_landed = fallen > self.depth - TILE / 2;
                (
                    ball(DROP_RADIUS, 0, if has_landed { 0 } else { fallen }),
                    if has_landed { Sub::MAX } else { SWELLING_TICKS },
                )
            }
            HazardKind::Bobber => (ball(BURR_RADIUS, 0, wave(phase, swing) - swing), 0),
            HazardKind::Slider => (ball(BURR_RADIUS, wave(phase, swing), 0), 0),
            HazardKind::Orbiter => (ball(BURR_RADIUS, wave(phase, swing), wave(quarter_on, swing)), 0),
        };
        (self.body, self.is_live) = (body, phase >= live_from);
        self.warning = (100 * phase / live_from.max(1)).min(100) as u8;
    }
}
