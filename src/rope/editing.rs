//! Changes to a puzzle by a designer. Lengths are in tiles.

use super::puzzle::{Part, Point, Puzzle, degrees, hundredths};
use super::sim::parts::tether::Tether;
use super::sim::parts::{Drag, Rules, with_part};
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
        let (length, distance_to_sweet) = (hundredths(way.length()), self.at().distance(sweet));
        let drag = Drag { degrees: degrees(way), length, is_click: length < LEAST_DRAG, distance_to_sweet };
        with_part!(self, part => part.aim(drag));
    }
}

impl Puzzle {
    pub(crate) fn bare() -> Self {
        let parts = vec![Part::Rope(Tether { at: [16.0, 3.0], length: 4.0 })];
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
        let before = self.clone();
        let place = match thing {
            Thing::Sweet => &mut self.sweet,
            Thing::Creature => &mut self.creature,
            Thing::Star(index) => &mut self.stars[index],
            Thing::Spike(index) => &mut self.spikes[index],
            Thing::Part(index) => self.parts[index].at_mut(),
        };
        *place = (Vec2::from(*place) + by).to_array().map(hundredths);
        for (part, old) in self.parts.iter_mut().zip(&before.parts) {
            let growth = part.at().distance(self.sweet.into()) - old.at().distance(before.sweet.into());
            if let Part::Rope(Tether { length, .. }) = part {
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
