//! The things that a player has to learn, in the order in which a Journey brings them in.

use levelsmith_core::mode_level::Lesson;

use crate::metrics::gap_widths;
use crate::symbol::{Symbol, Tile};
use crate::tilemap::Tilemap;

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
    Spring,
    Crumble,
    Ram,
    Lift,
    Switch,
    Summit,
    Copycat,
    FireBar,
    Crusher,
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
    Lesson { title: "Springs", tip: "A spring throws you high. Steer in the air, and look up for gems." },
    Lesson { title: "The cavern", tip: "Cracked blocks give way, and come back. Some cracked walls are no walls." },
    Lesson { title: "Rams", tip: "A ram paws the ground, then charges. Let it come, and jump." },
    Lesson { title: "The heights", tip: "A lift lingers at each end of its track. There is no hurry." },
    Lesson { title: "Switches", tip: "Bump a switch to swap the amber blocks and the blue." },
    Lesson { title: "The tower", tip: "The finish is at the top. Most falls cost only height." },
    Lesson { title: "Copycats", tip: "A copycat jumps when you do. Hop early, and walk under it." },
    Lesson { title: "The fortress", tip: "Follow a fire bar round. Dodge the guardian, and stomp it when it tires." },
    Lesson { title: "Crushers", tip: "A crusher's lamp turns red before it drops. Go as it rises." },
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
        Self::Spring,
        Self::Crumble,
        Self::Ram,
        Self::Lift,
        Self::Switch,
        Self::Summit,
        Self::Copycat,
        Self::FireBar,
        Self::Crusher,
    ];

    /// Outside lessons, where on the dial it starts to appear.
    pub fn least_difficulty(self) -> f32 {
        match self {
            Self::Walker | Self::Gap | Self::Ledge => 0.0,
            Self::Spring | Self::Crumble | Self::Lift | Self::Switch | Self::Summit => 0.0,
            Self::Ram | Self::Copycat | Self::FireBar | Self::Crusher => 0.0,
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
            Self::Spring => has(Symbol::SPRING),
            Self::Crumble => has(Symbol::CRUMBLE),
            Self::Ram => has(Symbol::RAM),
            Self::Lift => has(Symbol::LIFT),
            Self::Switch => has(Symbol::SWITCH),
            Self::Summit => has(Symbol::SUMMIT),
            Self::Copycat => has(Symbol::COPYCAT),
            Self::FireBar => has(Symbol::CLOCKWISE_BAR) || has(Symbol::ANTICLOCKWISE_BAR),
            Self::Crusher => has(Symbol::CRUSHER),
        }
    }
}
