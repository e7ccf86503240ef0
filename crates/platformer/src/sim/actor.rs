//! The state and the motion that all actors share. `actors/` has what each kind does with them.

use levelsmith_core::collision::{Body, PIXEL, Sub};
use levelsmith_core::grid::Cell;

pub use super::actors::Kind;
use super::coasting::Coast;
use super::terrain::Terrain;

// In subpixels a tick each tick.
const GRAVITY: Sub = 64;
const WINGED_GRAVITY: Sub = 30;
/// In subpixels a tick.
pub(super) const TERMINAL_SPEED: Sub = 1300;

/// The id of whatever did not come from a spawn.
pub(super) const NO_SPAWN_ID: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Actor {
    pub body: Body,
    pub vy: Sub,
    /// Its place among the layout's spawns.
    pub id: u32,
    /// Ticks since it appeared or changed kind. Plants and cannons count round their cycle.
    pub age: u16,
    pub kind: Kind,
    /// -1 or 1.
    pub facing: i8,
    pub winged: bool,
    pub grounded: bool,
    /// Its home is over a pit, so it falls as soon as it wakes.
    pub is_over_pit: bool,
    pub(super) coast: Coast,
}

impl Actor {
    pub(super) fn new(kind: Kind, at: Cell) -> Self {
        let [half_width_pixels, height_pixels] = kind.size_pixels();
        let body = Body::standing_in(at, half_width_pixels * PIXEL, height_pixels * PIXEL);
        Self {
            body,
            vy: 0,
            id: NO_SPAWN_ID,
            age: 0,
            kind,
            facing: -1,
            winged: false,
            grounded: false,
            is_over_pit: false,
            coast: Coast::default(),
        }
    }

    pub(super) fn turn_into(&mut self, kind: Kind) {
        self.kind = kind;
        self.age = 0;
        self.stop_coasting();
    }

    pub(super) fn face(&mut self, x: Sub) {
        self.facing = if x > self.body.x { 1 } else { -1 };
    }

    pub(super) fn gravity(&self) -> Sub {
        if self.winged { WINGED_GRAVITY } else { GRAVITY }
    }

    /// Moves on and falls. Turns round at a wall, and returns that wall.
    #[inline]
    pub(super) fn travel(&mut self, terrain: &Terrain, speed: Sub) -> Option<Cell> {
        let wall = self.body.slide(terrain, Sub::from(self.facing) * speed);
        if wall.is_some() {
            self.facing = -self.facing;
        }
        self.drop(terrain);
        wall
    }

    #[inline]
    pub(super) fn drop(&mut self, terrain: &Terrain) {
        self.vy = (self.vy + self.gravity()).min(TERMINAL_SPEED);
        self.grounded = self.vy > 0 && self.body.fall(terrain, self.vy);
        if self.grounded || (self.vy < 0 && self.body.rise(terrain, -self.vy).is_some()) {
            self.vy = 0;
        }
    }

    /// Whether shells and fire knock it out.
    pub(super) fn is_target(&self) -> bool {
        self.is_harmful() || matches!(self.kind, Kind::RestingShell(_) | Kind::SlidingShell(_))
    }
}
