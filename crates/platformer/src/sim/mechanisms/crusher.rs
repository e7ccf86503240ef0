//! A hammer that hangs, shakes, drops to the floor below and is drawn up again.

use std::ops::RangeInclusive;

use levelsmith_core::collision::{Body, PIXEL, Sub, TILE};
use levelsmith_core::grid::Cell;
use levelsmith_core::mode_level::Lesson;

use super::{PERIOD_TICKS, TimedMechanism};
use crate::descriptor::{MechanismDescriptor, MechanismPart};
use crate::sim::World;
use crate::sim::column::{Role, remains_of};
use crate::sim::event::EventKind;
use crate::sim::terrain::Terrain;
use crate::symbol::{Symbol, Tile};
use crate::tilemap::Tilemap;

impl Symbol {
    pub const CRUSHER: Self = Self::new(b'V');
}

pub(crate) const DESCRIPTOR: MechanismDescriptor = MechanismDescriptor {
    moves_on_timer: true,
    is_harmful: true,
    lesson: Some(Lesson { title: "Crushers", tip: "A crusher's lamp turns red before it drops. Go as it rises." }),
    dial_value: Some("crushers"),
    ..MechanismDescriptor::new("Crusher", PARTS)
};

const PARTS: &[MechanismPart] = &[MechanismPart {
    tool_help: Some("it drops from here to the floor below."),
    hazard_points: 0.5,
    ..MechanismPart::new(Symbol::CRUSHER, Tile::Crusher, "Crusher", (Symbol::AIR, "crushers"))
}];

const HALF_WIDTH: Sub = 10 * PIXEL;
const LONGEST_DROP_TILES: i32 = 8;
const CYCLE_TICKS: i32 = PERIOD_TICKS as i32 / 2;
// The ticks of the cycle at which each of its phases ends.
const HUNG_TICKS: i32 = 54;
const DROPPED_TICKS: i32 = HUNG_TICKS + 10;
const LAIN_TICKS: i32 = DROPPED_TICKS + 16;
const WARNING_TICKS: i32 = 24;
/// How many ticks a crusher lags behind one in the column to its left. A row of them falls in a wave that moves right
/// at walking speed.
const LAG_TICKS_PER_COLUMN: i32 = 9;
const HEARD_TILES: i32 = 6;

/// One crusher. Where its head is follows from the tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Crusher {
    pub home: Cell,
    drop_tiles: i32,
}

impl Crusher {
    /// Makes a crusher with the longest drop that it can ever have, which is when every block that can go has gone.
    pub(super) fn new(tiles: &Tilemap, home: Cell) -> Self {
        let is_always_floor = |tile: Tile| tile.is_floor() && remains_of(tile).is_none_or(Tile::is_floor);
        let clear = (1..=LONGEST_DROP_TILES).take_while(|&rows| !is_always_floor(tiles.tile(home.offset(0, rows))));
        Self { home, drop_tiles: clear.count() as i32 }
    }

    /// The same crusher, with its drop cut short by the highest block that is solid now.
    #[inline]
    pub(super) fn over(self, terrain: &Terrain) -> Self {
        let clear_tiles = terrain.down_from(self.home.below(), Role::Floor).trailing_zeros() as i32;
        Self { drop_tiles: self.drop_tiles.min(clear_tiles), ..self }
    }

    #[inline]
    fn tick_of_cycle(&self, ticks: u32) -> i32 {
        ((ticks % PERIOD_TICKS) as i32 - LAG_TICKS_PER_COLUMN * self.home.col).rem_euclid(CYCLE_TICKS)
    }

    pub fn is_about_to_drop(&self, ticks: u32) -> bool {
        (HUNG_TICKS - WARNING_TICKS..DROPPED_TICKS).contains(&self.tick_of_cycle(ticks))
    }

    pub fn is_down(&self, ticks: u32) -> bool {
        (DROPPED_TICKS..LAIN_TICKS).contains(&self.tick_of_cycle(ticks))
    }

    /// The body of the crusher's head at this tick.
    #[inline]
    pub fn head(&self, ticks: u32) -> Body {
        let (drop, home) = (self.drop_tiles * TILE, Body::standing_in(self.home, HALF_WIDTH, TILE));
        let down = match self.tick_of_cycle(ticks) {
            ..HUNG_TICKS => 0,
            tick @ HUNG_TICKS..DROPPED_TICKS => drop * (tick - HUNG_TICKS).pow(2) / (DROPPED_TICKS - HUNG_TICKS).pow(2),
            DROPPED_TICKS..LAIN_TICKS => drop,
            tick => drop * (CYCLE_TICKS - tick) / (CYCLE_TICKS - LAIN_TICKS),
        };
        Body { y: home.y + down, ..home }
    }

    pub(super) fn reach(&self) -> [RangeInclusive<i32>; 2] {
        [self.home.col - 1..=self.home.col + 1, self.home.row..=self.home.row + self.drop_tiles]
    }
}

impl World {
    /// Reports the slam of each crusher near the hero that lands in this tick.
    pub(super) fn hear_crushers(&mut self) {
        // Within earshot, the wave lands in at most one column in any tick.
        let here = self.hero.body.cell();
        let phase =
            (self.ticks % PERIOD_TICKS) as i32 - DROPPED_TICKS - LAG_TICKS_PER_COLUMN * (here.col - HEARD_TILES);
        let lag = phase.rem_euclid(CYCLE_TICKS);
        if lag % LAG_TICKS_PER_COLUMN != 0 {
            return;
        }
        let col = here.col - HEARD_TILES + lag / LAG_TICKS_PER_COLUMN;
        for mechanism in self.terrain.layout.mechanisms.near(col) {
            if let TimedMechanism::Crusher(crusher) = mechanism
                && crusher.home.col == col
                && (crusher.home.row - here.row).abs() <= HEARD_TILES
            {
                self.events.push(EventKind::Slammed, &crusher.over(&self.terrain).head(self.ticks));
            }
        }
    }
}
