//! Everything that moves apart from the hero.

use super::coasting::Coast;
use crate::base::collision::{Body, PIXEL, Sub};
use crate::base::grid::Cell;
use crate::platformer::symbol::Species;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Creature(Species),
    RestingShell(Species),
    SlidingShell(Species),
    Plant,
    Cannon,
    Shot,
    /// Makes the hero grow.
    Battery,
    /// Lets the hero throw fire.
    Lantern,
    Heart,
    Fireball,
    /// Leaves the world at the end of the tick.
    Gone,
}

/// The id of whatever did not come from a spawn.
pub(super) const HOMELESS: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Actor {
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
        let (half_width_pixels, height_pixels) = match kind {
            Kind::Plant => (4, 18),
            Kind::Fireball => (3, 6),
            Kind::Battery | Kind::Lantern | Kind::Heart => (6, 14),
            _ => (5, 12),
        };
        let body = Body::standing_in(at, half_width_pixels * PIXEL, height_pixels * PIXEL);
        Self {
            body,
            vy: 0,
            id: HOMELESS,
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

    pub fn is_item(&self) -> bool {
        matches!(self.kind, Kind::Battery | Kind::Lantern | Kind::Heart)
    }

    /// Whether touching it, other than by a stomp, hurts.
    #[inline]
    pub fn is_harmful(&self) -> bool {
        /// A kicked shell needs this long to get clear of the foot.
        const KICK_GRACE_TICKS: u16 = 14;
        match self.kind {
            Kind::Creature(_) | Kind::Shot => true,
            Kind::SlidingShell(_) => self.age > KICK_GRACE_TICKS,
            Kind::Plant => self.is_out_of_pipe(),
            _ => false,
        }
    }

    pub fn is_stompable(&self) -> bool {
        self.kind != Kind::Creature(Species::Spiky) && self.kind != Kind::Plant
    }

    /// Whether shells and fire knock it out.
    pub(super) fn is_target(&self) -> bool {
        self.is_harmful() || matches!(self.kind, Kind::RestingShell(_) | Kind::SlidingShell(_))
    }
}
