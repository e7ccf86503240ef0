//! Changes to a puzzle by a designer. Lengths are in tiles.

use super::puzzle::{Part, Point, Puzzle, hundredths};
use crate::base::geometry::Vec2;

/// How near a thing must be to be picked up.
const GRIP: f32 = 1.3;
/// A shorter drag is a click.
const LEAST_DRAG: f32 = 0.6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Thing {
    Sweet,
    Creature,
    Part(usize),
    Star(usize),
    Spike(usize),
}

impl Part {
    /// Its angle and its length follow a drag away from it. A rope always reaches the sweet.
    pub(crate) fn aim_at(&mut self, point: Vec2, sweet: Vec2) {
        let way = point - self.at();
        let (degrees, reach, to_sweet) =
            (way.to_angle().to_degrees().round(), hundredths(way.length()), self.at().distance(sweet));
        match self {
            Self::Rope { length, .. } => *length = reach.max(hundredths(to_sweet + 0.01)),
            _ if reach < LEAST_DRAG => {}
            Self::Winch { length, .. } => *length = reach,
            Self::Cushion { angle, .. } | Self::Bumper { angle, .. } => *angle = degrees,
            Self::Rocket { angle, range, .. } => (*angle, *range) = (degrees, reach),
            Self::Bubble { .. } => {}
        }
    }
}

impl Puzzle {
    pub(crate) fn bare() -> Self {
        let parts = vec![Part::Rope { at: [16.0, 3.0], length: 4.0 }];
        let timeline = "rope_cut(1200) rope_cut(900)".parse().ok();
        Self { sweet: [16.0, 7.0], creature: [16.0, 14.0], parts, timeline, ..Self::default() }
    }

    pub(crate) fn thing_at(&self, point: Vec2) -> Option<Thing> {
        let parts = self.parts.iter().enumerate().map(|(index, part)| (Thing::Part(index), part.at().into()));
        let stars = self.stars.iter().enumerate().map(|(index, &at)| (Thing::Star(index), at));
        let spikes = self.spikes.iter().enumerate().map(|(index, &at)| (Thing::Spike(index), at));
        let things =
            parts.chain(stars).chain(spikes).chain([(Thing::Sweet, self.sweet), (Thing::Creature, self.creature)]);
        let near =
            things.map(|(thing, at): (_, Point)| (thing, point.distance(at.into()))).filter(|thing| thing.1 < GRIP);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|thing| thing.0)
    }

    /// Ropes keep the slack that they had.
    pub(crate) fn shift(&mut self, thing: Thing, by: Vec2) {
        use Part::*;
        let before = self.clone();
        let place = match thing {
            Thing::Sweet => &mut self.sweet,
            Thing::Creature => &mut self.creature,
            Thing::Star(index) => &mut self.stars[index],
            Thing::Spike(index) => &mut self.spikes[index],
            Thing::Part(index) => {
                let (Rope { at, .. }
                | Winch { at, .. }
                | Cushion { at, .. }
                | Bubble { at }
                | Rocket { at, .. }
                | Bumper { at, .. }) = &mut self.parts[index];
                at
            }
        };
        *place = (Vec2::from(*place) + by).to_array().map(hundredths);
        for (part, old) in self.parts.iter_mut().zip(&before.parts) {
            let growth = part.at().distance(self.sweet.into()) - old.at().distance(before.sweet.into());
            if let Rope { length, .. } = part {
                *length = hundredths((*length + growth).max(0.1));
            }
        }
    }

    /// The sweet and the creature stay.
    pub(crate) fn remove(&mut self, thing: Thing) {
        match thing {
            Thing::Sweet | Thing::Creature => {}
            Thing::Part(index) => _ = self.parts.remove(index),
            Thing::Star(index) => _ = self.stars.remove(index),
            Thing::Spike(index) => _ = self.spikes.remove(index),
        }
    }
}
