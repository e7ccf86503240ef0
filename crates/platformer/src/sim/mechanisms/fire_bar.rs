//! A row of flames that turns about a block.

use std::ops::RangeInclusive;

use levelsmith_core::collision::{Body, PIXEL, Sub, TILE};
use levelsmith_core::grid::Cell;
use levelsmith_core::mode_level::Lesson;

use super::PERIOD_TICKS;
use crate::descriptor::{MechanismDescriptor, MechanismPart, Passage};
use crate::symbol::{Symbol, Tile};

impl Symbol {
    pub const CLOCKWISE_BAR: Self = Self::new(b'O');
    pub const ANTICLOCKWISE_BAR: Self = Self::new(b'q');
}

pub(crate) const DESCRIPTOR: MechanismDescriptor = MechanismDescriptor {
    moves_on_timer: true,
    is_harmful: true,
    lesson: Some(Lesson {
        title: "The fortress",
        tip: "Follow a fire bar round. Dodge the guardian, and stomp it when it tires.",
    }),
    dial_value: Some("fire-bars"),
    ..MechanismDescriptor::new("Fire bar", PARTS)
};

const PARTS: &[MechanismPart] = &[
    hub(Symbol::CLOCKWISE_BAR, true, "Clockwise fire bar"),
    hub(Symbol::ANTICLOCKWISE_BAR, false, "Anticlockwise fire bar"),
];

/// Describes the block that a fire bar turns about.
const fn hub(symbol: Symbol, is_clockwise: bool, tool_name: &'static str) -> MechanismPart {
    MechanismPart {
        passages: [Passage::Solid; 2],
        hazard_points: 1.0,
        ..MechanismPart::new(
            symbol,
            Tile::FireBar { is_clockwise },
            tool_name,
            (Symbol::STONE, "fire bars (now stone)"),
        )
    }
}

const FLAMES: Sub = 5;
const FLAME_SPACING: Sub = 9 * PIXEL;
const FLAME_RADIUS: Sub = 5 * PIXEL / 2;
const REACH_TILES: i32 = 3;
/// How many ticks a bar lags behind one in the column to its left, so that a row of them can be walked through in one
/// go.
const LAG_TICKS_PER_COLUMN: i32 = 10;

/// The sine of the bar's angle times the flames' spacing, for each tick of a turn, by Bhaskara's approximation.
const SINES: [Sub; PERIOD_TICKS as usize] = {
    const HALF: Sub = PERIOD_TICKS as Sub / 2;
    let (mut sines, mut tick) = ([0; PERIOD_TICKS as usize], 0);
    while tick < HALF {
        let product = tick * (HALF - tick);
        sines[tick as usize] = FLAME_SPACING * 16 * product / (5 * HALF * HALF - 4 * product);
        sines[(HALF + tick) as usize] = -sines[tick as usize];
        tick += 1;
    }
    sines
};

/// One fire bar. Its angle follows from the tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FireBar {
    pub hub: Cell,
    pub is_clockwise: bool,
}

impl FireBar {
    /// The bodies of the bar's flames at this tick, from the hub outward.
    #[inline]
    pub fn flames(self, ticks: u32) -> impl Iterator<Item = Body> {
        let turned =
            ((ticks % PERIOD_TICKS) as i32 - LAG_TICKS_PER_COLUMN * self.hub.col).rem_euclid(PERIOD_TICKS as i32);
        let [sine, cosine] = [0, SINES.len() / 4].map(|ahead| SINES[(turned as usize + ahead) % SINES.len()]);
        let right = if self.is_clockwise { sine } else { -sine };
        let (x, y) = (self.hub.col * TILE + TILE / 2, self.hub.row * TILE + TILE / 2 + FLAME_RADIUS);
        (1..=FLAMES).map(move |place| Body {
            x: x + place * right,
            y: y - place * cosine,
            half_width: FLAME_RADIUS,
            height: 2 * FLAME_RADIUS,
        })
    }

    pub(super) fn reach(&self) -> [RangeInclusive<i32>; 2] {
        [self.hub.col, self.hub.row].map(|middle| middle - REACH_TILES..=middle + REACH_TILES)
    }
}
