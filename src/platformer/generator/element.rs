//! The things that a player has to learn, in the order in which a Journey brings them in.

use crate::base::mode_level::Lesson;
use crate::platformer::metrics::gap_widths;
use crate::platformer::symbol::{Symbol, Tile};
use crate::platformer::tilemap::Tilemap;

/// The narrowest gap that is meant to be run at.
pub(super) const LEAP_COLUMNS: i32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Element {
    Walker,
    Gap,
    Ledge,
    Snail,
    Plant,
    Armadillo,
    Cannon,
    Spiky,
    Leap,
    Wings,
}

/// One for each element.
pub(crate) const LESSONS: &[Lesson] = &[
    Lesson { title: "First steps", tip: "Land on a plumling to squash it. Bump gold blocks from below." },
    Lesson { title: "Mind the gap", tip: "The longer you hold jump, the higher you go. Follow the coins." },
    Lesson { title: "Ledges", tip: "You can jump up through a thin ledge. The high road pays best." },
    Lesson { title: "Snails", tip: "Stomp a snail, then kick its shell at the others." },
    Lesson { title: "Snappers", tip: "Wait until a snapper sinks. It stays down while you stand close." },
    Lesson { title: "Armadillos", tip: "An armadillo turns at edges, so pick your moment to land." },
    Lesson { title: "Cannons", tip: "A cannon shakes before it fires. Jump over the fish, or on it." },
    Lesson { title: "Spikies", tip: "Never land on spikes. Jump over, or use a shell or fire." },
    Lesson { title: "Long leaps", tip: "Hold run and take a run-up to clear the widest gaps." },
    Lesson { title: "Wings", tip: "Pass under a hopper as it rises, or stomp its wings off." },
];

impl Element {
    pub const ALL: [Self; LESSONS.len()] = [
        Self::Walker,
        Self::Gap,
        Self::Ledge,
        Self::Snail,
        Self::Plant,
        Self::Armadillo,
        Self::Cannon,
        Self::Spiky,
        Self::Leap,
        Self::Wings,
    ];

    /// Outside lessons, where on the dial it starts to appear.
    pub fn least_difficulty(self) -> f32 {
        match self {
            Self::Walker | Self::Gap | Self::Ledge => 0.0,
            Self::Snail => 0.1,
            Self::Plant | Self::Armadillo => 0.2,
            Self::Cannon => 0.3,
            Self::Spiky => 0.4,
            Self::Leap | Self::Wings => 0.55,
        }
    }

    pub fn appears_in(self, tiles: &Tilemap) -> bool {
        let has = |symbol| tiles.marker(symbol).is_some();
        match self {
            Self::Walker => has(Symbol::WALKER),
            Self::Gap => !gap_widths(tiles).is_empty(),
            Self::Ledge => has(Symbol::LEDGE),
            Self::Snail => has(Symbol::SNAIL),
            Self::Plant => has(Symbol::PLANT_PIPE),
            Self::Armadillo => has(Symbol::ARMADILLO),
            Self::Cannon => has(Symbol::CANNON),
            Self::Spiky => has(Symbol::SPIKY),
            Self::Leap => gap_widths(tiles).iter().any(|&width| width as i32 >= LEAP_COLUMNS),
            Self::Wings => tiles.tiles().any(|(_, tile)| matches!(tile, Tile::Enemy { winged: true, .. })),
        }
    }
}
