//! A rope puzzle as it is stored. Lengths are in tiles, which Rapier takes for metres; y runs down.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::timeline::{Kind, Timeline};
use crate::base::geometry::{Vec2, vec2};
use crate::base::portable::sin_cos;

pub(crate) const SCREEN: Vec2 = vec2(32.0, 18.0);
pub(crate) const MOST_PARTS: usize = 16;
/// One for each button.
pub(crate) const MOST_USABLE_PARTS: usize = 8;
const MOST_STARS: usize = 3;
const MOST_SPIKES: usize = 100;
const LARGEST_NUMBER: f32 = 1000.0;

pub(crate) type Point = [f32; 2];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self", deny_unknown_fields)]
pub(crate) struct Puzzle {
    pub sweet: Point,
    pub creature: Point,
    /// All but the bumpers get a button, in this order.
    pub parts: Vec<Part>,
    #[serde(default)]
    pub stars: Vec<Point>,
    #[serde(default)]
    pub spikes: Vec<Point>,
    /// What it was grown from. It has no effect on play.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub timeline: Option<Timeline>,
}

/// Angles are in degrees, clockwise from pointing right.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Part {
    /// Tied to the sweet from the start.
    Rope {
        at: Point,
        length: f32,
    },
    /// A rope that catches the sweet once it is within its length.
    Winch {
        at: Point,
        length: f32,
    },
    Cushion {
        at: Point,
        angle: f32,
    },
    Bubble {
        at: Point,
    },
    Rocket {
        at: Point,
        angle: f32,
        range: f32,
        /// It swivels this far to either side.
        #[serde(default)]
        sweep: f32,
    },
    /// The angle is the one that it faces. Both faces bounce.
    Bumper {
        at: Point,
        angle: f32,
    },
}

/// As files give numbers.
pub(super) fn hundredths(number: f32) -> f32 {
    (number * 100.0).round() / 100.0
}

pub(crate) fn heading(degrees: f32) -> Vec2 {
    let (sine, cosine) = sin_cos(degrees.to_radians());
    vec2(cosine, sine)
}

impl Part {
    pub fn at(self) -> Vec2 {
        use Part::*;
        let (Rope { at, .. }
        | Winch { at, .. }
        | Cushion { at, .. }
        | Bubble { at }
        | Rocket { at, .. }
        | Bumper { at, .. }) = self;
        at.into()
    }

    pub fn kind(self) -> Kind {
        match self {
            Self::Rope { .. } | Self::Winch { .. } => Kind::Rope,
            Self::Cushion { .. } => Kind::Cushion,
            Self::Bubble { .. } => Kind::Bubble,
            Self::Rocket { .. } => Kind::Rocket,
            Self::Bumper { .. } => Kind::Bumper,
        }
    }

    /// A rope's, or how far a rocket flies.
    pub fn length(self) -> Option<f32> {
        match self {
            Self::Rope { length, .. } | Self::Winch { length, .. } | Self::Rocket { range: length, .. } => Some(length),
            _ => None,
        }
    }

    fn numbers(self) -> [f32; 6] {
        let (tag, angle, sweep) = match self {
            Self::Rope { .. } => (0.0, 0.0, 0.0),
            Self::Winch { .. } => (1.0, 0.0, 0.0),
            Self::Cushion { angle, .. } => (2.0, angle, 0.0),
            Self::Bubble { .. } => (3.0, 0.0, 0.0),
            Self::Rocket { angle, sweep, .. } => (4.0, angle, sweep),
            Self::Bumper { angle, .. } => (5.0, angle, 0.0),
        };
        [tag, self.at().x, self.at().y, self.length().unwrap_or(0.0), angle, sweep]
    }
}

impl Puzzle {
    /// The parts that have a button, by index, in the order of the buttons.
    pub fn usable_parts(&self) -> impl Iterator<Item = usize> {
        (0..self.parts.len()).filter(|&index| self.parts[index].kind() != Kind::Bumper)
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = f32> {
        let points = [&self.sweet, &self.creature].into_iter().chain(&self.stars).chain(&self.spikes);
        points.flatten().copied().chain(self.parts.iter().flat_map(|part| part.numbers()))
    }

    pub fn check(&self) -> Result<(), String> {
        for (what, count, most) in [
            ("parts", self.parts.len(), MOST_PARTS),
            ("parts other than bumpers", self.usable_parts().count(), MOST_USABLE_PARTS),
            ("stars", self.stars.len(), MOST_STARS),
            ("spikes", self.spikes.len(), MOST_SPIKES),
        ] {
            if count > most {
                return Err(format!("a puzzle may have at most {most} {what}, and this has {count}"));
            }
        }
        if let Some(number) = self.numbers().find(|number| !(-LARGEST_NUMBER..=LARGEST_NUMBER).contains(number)) {
            return Err(format!("numbers must lie within {LARGEST_NUMBER} of zero, and {number} does not"));
        }
        for (&part, number) in self.parts.iter().zip(1..) {
            match part {
                _ if part.length().is_some_and(|length| length <= 0.0) => {
                    return Err(format!("part {number} needs a length or range above 0"));
                }
                Part::Rope { length, .. } if part.at().distance(self.sweet.into()) > length + 0.5 => {
                    return Err(format!("part {number} is a rope that is too short to reach the sweet"));
                }
                _ => {}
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
