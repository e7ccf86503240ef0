//! The elements that a player has to learn, and the order of the Journey's lessons that introduce them.

use levelsmith_core::mode_level::Lesson;

use super::ideas::Idea;
use crate::descriptor::MechanismDescriptor;
use crate::metrics::gap_widths;
use crate::sim::mechanisms::summit;
use crate::symbol::{Species, Symbol, Tile};
use crate::tilemap::Tilemap;

/// The narrowest gap that needs a running jump, in columns.
pub(super) const LEAP_COLUMNS: i32 = 6;

/// Something that one lesson introduces. The first ten variants are the basic elements, which compare in the order
/// of their lessons, and as less than all others.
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
    /// The subject of one of the ideas.
    Idea(Idea),
    Summit,
}

const BASICS: [Element; 10] = {
    use Element::*;
    [Walker, Gap, Ledge, Snail, Plant, Armadillo, Cannon, Spiky, Leap, Wings]
};
/// The step of the Journey at which the tower's lesson comes between those of the ideas.
const SUMMIT_STEP: usize = 15;

/// The lesson of each element, in the order of [`Element::ALL`].
pub(crate) const LESSONS: [Lesson; Element::ALL.len()] = {
    let (mut lessons, mut step) = ([Element::Walker.lesson(); _], 0);
    while step < Element::ALL.len() {
        lessons[step] = Element::ALL[step].lesson();
        step += 1;
    }
    lessons
};

impl Element {
    /// Every element, in the order of the lessons: the basics, and then the ideas with the summit among them.
    pub const ALL: [Self; BASICS.len() + Idea::ALL.len() + 1] = {
        let (mut all, mut step) = ([Self::Summit; _], 0);
        while step < BASICS.len() + Idea::ALL.len() + 1 {
            if step < BASICS.len() {
                all[step] = BASICS[step];
            } else if step != SUMMIT_STEP {
                all[step] = Self::Idea(Idea::ALL[step - BASICS.len() - (step > SUMMIT_STEP) as usize]);
            }
            step += 1;
        }
        all
    };

    /// The enemy or mechanism that the element is, if it is one of those that have a descriptor.
    const fn subject(self) -> Option<Subject> {
        Some(match self {
            Self::Walker => Subject::Enemy(Species::Walker),
            Self::Snail => Subject::Enemy(Species::Snail),
            Self::Armadillo => Subject::Enemy(Species::Armadillo),
            Self::Spiky => Subject::Enemy(Species::Spiky),
            Self::Idea(idea) => idea.subject(),
            Self::Summit => Subject::Mechanism(&summit::DESCRIPTOR),
            Self::Gap | Self::Ledge | Self::Plant | Self::Cannon | Self::Leap | Self::Wings => return None,
        })
    }

    const fn lesson(self) -> Lesson {
        let (title, tip) = match self {
            Self::Gap => ("Mind the gap", "The longer you hold jump, the higher you go. Follow the coins."),
            Self::Ledge => ("Ledges", "You can jump up through a thin ledge. The high road pays best."),
            Self::Plant => ("Snappers", "Wait until a snapper sinks. It stays down while you stand close."),
            Self::Cannon => ("Cannons", "A cannon shakes before it fires. Jump over the fish, or on it."),
            Self::Leap => ("Long leaps", "Hold run and take a run-up to clear the widest gaps."),
            Self::Wings => ("Wings", "Pass under a hopper as it rises, or stomp its wings off."),

            _ => return self.subject().expect("every other element has a descriptor").lesson(),
        };
        Lesson { title, tip }
    }

    /// The lowest difficulty at which the element appears in a level that is not a lesson.
    pub fn least_difficulty(self) -> f32 {
        match self {
            Self::Walker | Self::Gap | Self::Ledge | Self::Idea(_) | Self::Summit => 0.0,
            Self::Snail => 0.1,
            Self::Plant | Self::Armadillo => 0.2,
            Self::Cannon => 0.3,
            Self::Spiky => 0.4,
            Self::Leap | Self::Wings => 0.55,
        }
    }

    /// Whether the level has the element.
    pub fn appears_in(self, tiles: &Tilemap) -> bool {
        let has = |symbol| tiles.marker(symbol).is_some();
        match self {
            Self::Gap => !gap_widths(tiles).is_empty(),
            Self::Ledge => has(Symbol::LEDGE),
            Self::Plant => has(Symbol::PLANT_PIPE),
            Self::Cannon => has(Symbol::CANNON),
            Self::Leap => gap_widths(tiles).iter().any(|&width| width as i32 >= LEAP_COLUMNS),
            Self::Wings => tiles.tiles().any(|(_, tile)| matches!(tile, Tile::Enemy { winged: true, .. })),
            _ => self.subject().is_some_and(|subject| subject.appears_in(tiles)),
        }
    }
}

/// The enemy or mechanism that a lesson or an idea is about. What the generator asks of it comes from its descriptor.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Enemy(Species),
    Mechanism(&'static MechanismDescriptor),
}

impl Subject {
    const fn lesson(self) -> Lesson {
        let lesson = match self {
            Self::Enemy(species) => species.descriptor().lesson,
            Self::Mechanism(mechanism) => mechanism.lesson,
        };
        lesson.expect("the descriptor of an element that is taught needs a lesson")
    }

    pub const fn dial_value(self) -> &'static str {
        let value = match self {
            Self::Enemy(species) => species.descriptor().dial_value,
            Self::Mechanism(mechanism) => mechanism.dial_value,
        };
        value.expect("the descriptor of an idea's subject needs a dial value")
    }

    pub fn is_enemy(self) -> bool {
        matches!(self, Self::Enemy(_))
    }

    /// Whether the subject makes blocks appear or vanish during play.
    pub fn changes_terrain(self) -> bool {
        matches!(self, Self::Mechanism(mechanism) if mechanism.changes_terrain)
    }

    /// Whether the level has the subject. An enemy with wings does not count, as it only hops.
    pub fn appears_in(self, tiles: &Tilemap) -> bool {
        let has = |symbol| tiles.marker(symbol).is_some();
        match self {
            Self::Enemy(species) => has(Symbol::of(species, false)),
            Self::Mechanism(mechanism) => mechanism.parts.iter().any(|part| !part.is_accessory && has(part.symbol)),
        }
    }
}
