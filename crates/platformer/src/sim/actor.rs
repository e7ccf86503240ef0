//! The state and the motion that all actors share. `actors/` has what each kind does with them.

use levelsmith_core::collision::{Body, PIXEL, Sub};
use levelsmith_core::grid::Cell;

pub use super::actors::Kind;
use super::coasting::Coast;
use super::terrain::Terrain;

// Gravity is in subpixels per tick per tick.
const GRAVITY: Sub = 64;
const WINGED_GRAVITY: Sub = 30;
/// The highest speed at which an actor falls, in subpixels per tick.
pub(super) const TERMINAL_SPEED: Sub = 1300;

/// The id of every actor that did not come from one of the layout's spawns, such as an item or a shot.
pub(super) const NO_SPAWN_ID: u32 = u32::MAX;

/// One moving thing other than the hero or a mechanism: an enemy, an item, a shot or a fireball.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Actor {
    pub body: Body,
    pub vy: Sub,
    /// The actor's index among the layout's spawns, or [`NO_SPAWN_ID`].
    pub id: u32,
    /// The ticks since the actor appeared or changed kind. Plants and cannons count round their cycle instead.
    pub age: u16,
    pub kind: Kind,
    /// The direction that the actor faces: -1 for left or 1 for right.
    pub facing: i8,
    pub winged: bool,
    pub grounded: bool,
    /// Whether the actor's spawn is over a pit, so that it falls as soon as it wakes.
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

    /// Turns the actor toward this x.
    pub(super) fn face(&mut self, x: Sub) {
        self.facing = if x > self.body.x { 1 } else { -1 };
    }

    pub(super) fn gravity(&self) -> Sub {
        if self.winged { WINGED_GRAVITY } else { GRAVITY }
    }

    /// Moves the actor forward at `speed` and lets it fall. At a wall it turns round, and that wall's cell is returned.
    #[inline]
    pub(super) fn travel(&mut self, terrain: &Terrain, speed: Sub) -> Option<Cell> {
        let wall = self.body.slide(terrain, Sub::from(self.facing) * speed);
        if wall.is_some() {
            self.facing = -self.facing;
        }
        self.drop(terrain);
        wall
    }

    /// Applies one tick of gravity, and stops the actor at floors and ceilings.
    #[inline]
    pub(super) fn drop(&mut self, terrain: &Terrain) {
        self.vy = (self.vy + self.gravity()).min(TERMINAL_SPEED);
        self.grounded = self.vy > 0 && self.body.fall(terrain, self.vy);
        if self.grounded || (self.vy < 0 && self.body.rise(terrain, -self.vy).is_some()) {
            self.vy = 0;
        }
    }

    /// Whether sliding shells and fireballs knock the actor out.
    pub(super) fn is_target(&self) -> bool {
        self.is_harmful() || matches!(self.kind, Kind::RestingShell(_) | Kind::SlidingShell(_))
    }
}
