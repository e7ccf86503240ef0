//! A rope puzzle as it is stored. Lengths are in tiles, which Rapier takes for metres; y runs down.

use crate::edition::Edition;
use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::portable::sin_cos;
use levelsmith_core::seed::in_turn;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use super::sim::parts::Part;
use super::sim::parts::{Rules, with_part};
use super::timeline::Timeline;

/// The size of every puzzle, in tiles.
pub const SCREEN: Vec2 = vec2(32.0, 18.0);
pub(crate) const MAX_PARTS: usize = 16;
/// The limit on parts that have a button, which is the number of buttons.
pub(crate) const MAX_USABLE_PARTS: usize = 8;
pub(crate) const MAX_STARS: usize = 3;
const MAX_SPIKES: usize = 100;
const LARGEST_NUMBER: f32 = 1000.0;

/// A position as level files store it.
pub type Point = [f32; 2];

/// A rope level: where the sweet starts, where the creature's mouth is, and everything between them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self", deny_unknown_fields)]
pub struct Puzzle {
    pub sweet: Point,
    pub creature: Point,
    /// The parts. Those that the player operates get their buttons in this order.
    pub parts: Vec<Part>,
    #[serde(default)]
    pub stars: Vec<Point>,
    #[serde(default)]
    pub spikes: Vec<Point>,
    /// The timeline that the puzzle was generated from. It has no effect on play.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub timeline: Option<Timeline>,
    /// The room behind the puzzle, which has no effect on play. If it is absent, the fingerprint picks one of the first
    /// three.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub backdrop: Option<Backdrop>,
    /// The edition of the rules. Only the drafts of an old generator revision use older rules.
    #[serde(skip)]
    pub edition: Edition,
}

/// The room that is drawn behind a puzzle. Each chapter of the Journey has its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Backdrop {
    Workshop,
    Pantry,
    Clockroom,
    SewingRoom,
    EngineShed,
    MirrorRoom,
    Greenhouse,
    Observatory,
    Cellar,
}

impl Backdrop {
    /// Every backdrop, with its name on screen.
    pub const NAMED: [(Self, &str); 9] = [
        (Self::Workshop, "Workshop"),
        (Self::Pantry, "Pantry"),
        (Self::Clockroom, "Clock room"),
        (Self::SewingRoom, "Sewing room"),
        (Self::EngineShed, "Engine shed"),
        (Self::MirrorRoom, "Mirror room"),
        (Self::Greenhouse, "Greenhouse"),
        (Self::Observatory, "Observatory"),
        (Self::Cellar, "Cellar"),
    ];
}

/// Rounds to two decimals, the precision of level files.
pub(super) fn round_to_hundredths(number: f32) -> f32 {
    (number * 100.0).round() / 100.0
}

/// The unit vector at this angle, clockwise from pointing right.
pub fn heading(degrees: f32) -> Vec2 {
    let (sine, cosine) = sin_cos(degrees.to_radians());
    vec2(cosine, sine)
}

/// Rounds both coordinates to two decimals.
pub(super) fn round_point(point: Vec2) -> Point {
    [round_to_hundredths(point.x), round_to_hundredths(point.y)]
}

/// The angle of a direction, in whole degrees. It uses the system's arctangent because revision 1 did, and rounding
/// hides nearly all differences between systems.
pub(super) fn degrees(direction: Vec2) -> f32 {
    direction.to_angle().to_degrees().round()
}

fn numbers_of(part: Part) -> [f32; 6] {
    let [first, second] = part.other_end().map_or_else(|| with_part!(part, part => part.numbers()), Into::into);
    [part.tag().into(), part.at().x, part.at().y, part.length().unwrap_or(0.0), first, second]
}

impl Puzzle {
    /// The parts that have a button, by index, in the order of the buttons.
    pub fn usable_parts(&self) -> impl Iterator<Item = usize> {
        (0..self.parts.len()).filter(|&index| self.parts[index].has_button())
    }

    /// The longest period of the parts that move by themselves, or `None` if no part does.
    pub(crate) fn period_ticks(&self) -> Option<u32> {
        self.parts.iter().filter_map(|part| part.properties().period_ticks).max()
    }

    /// The backdrop to draw: the puzzle's own, or else one that its fingerprint picks.
    pub fn shown_backdrop(&self) -> Backdrop {
        let any = || in_turn(&[Backdrop::Workshop, Backdrop::Pantry, Backdrop::Clockroom], self.fingerprint().into());
        self.backdrop.unwrap_or_else(any)
    }

    /// Every number that affects play, in the order in which the fingerprint reads them.
    pub(super) fn numbers(&self) -> impl Iterator<Item = f32> {
        let points = [&self.sweet, &self.creature].into_iter().chain(&self.stars).chain(&self.spikes);
        points.flatten().copied().chain(self.parts.iter().copied().flat_map(numbers_of))
    }

    /// Checks the limits on counts and numbers, and each part's own conditions. The error is a message for the user.
    pub fn check(&self) -> Result<(), String> {
        for (what, count, most) in [
            ("parts", self.parts.len(), MAX_PARTS),
            ("parts with a button", self.usable_parts().count(), MAX_USABLE_PARTS),
            ("stars", self.stars.len(), MAX_STARS),
            ("spikes", self.spikes.len(), MAX_SPIKES),
        ] {
            if count > most {
                return Err(format!("a puzzle may have at most {most} {what}, and this has {count}"));
            }
        }
        if let Some(number) = self.numbers().find(|number| !(-LARGEST_NUMBER..=LARGEST_NUMBER).contains(number)) {
            return Err(format!("numbers must lie within {LARGEST_NUMBER} of zero, and {number} does not"));
        }
        for (&part, number) in self.parts.iter().zip(1..) {
            if part.length().is_some_and(|length| length <= 0.0) {
                return Err(format!("part {number} needs a length or range above 0"));
            }
            if let Some(fault) = with_part!(part, part => part.fault(self.sweet.into())) {
                return Err(format!("part {number} {fault}"));
            }
        }
        Ok(())
    }
}

impl Serialize for Puzzle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Puzzle {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let puzzle = Self::deserialize(deserializer)?;
        puzzle.check().map(|()| puzzle).map_err(D::Error::custom)
    }
}
