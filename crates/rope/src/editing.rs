//! The edits that the workshop makes to a puzzle. Lengths are in tiles.

use levelsmith_core::geometry::Vec2;

use super::puzzle::{Backdrop, Part, Point, Puzzle, degrees, round_point, round_to_hundredths};
use super::sim::parts::tether::Tether;
use super::sim::parts::{Drag, Mount, Rules, with_part};
use super::timeline::{Beat, Timeline};

/// How near the pointer must be to pick something up.
const PICK_DISTANCE: f32 = 1.3;
/// A drag that is shorter than this counts as a click.
const MIN_DRAG: f32 = 0.6;

/// A point of a puzzle that can be dragged or erased. The numbers are indices into the puzzle's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handle {
    Sweet,
    Creature,
    Part(usize),
    /// The second position of a part that has two.
    OtherEnd(usize),
    Star(usize),
    Spike(usize),
}

impl Part {
    /// Sets the part's angle and length from a drag to `point`. A rope always stays long enough to reach the sweet.
    pub fn aim_at(&mut self, point: Vec2, sweet: Vec2) {
        let way = point - self.at();
        let (length, distance_to_sweet) = (round_to_hundredths(way.length()), self.at().distance(sweet));
        let drag = Drag {
            to: round_point(point),
            degrees: degrees(way),
            length,
            is_click: length < MIN_DRAG,
            distance_to_sweet,
        };
        with_part!(self, part => part.aim(drag));
    }
}

impl Puzzle {
    /// The puzzle that a new workshop document starts with: a sweet on two ropes.
    pub fn starter() -> Self {
        let parts = [12.0, 20.0].map(|x| Part::Rope(Tether { at: [x, 4.0], length: 5.0 })).into();
        let timeline = "rope_cut(600) rope_cut(600)".parse().ok();
        Self {
            sweet: [16.0, 7.0],
            creature: [24.0, 14.0],
            parts,
            timeline,
            backdrop: Some(Backdrop::Workshop),
            ..Self::default()
        }
    }

    /// The nearest handle that is close enough to the point to be picked up.
    pub fn handle_at(&self, point: Vec2) -> Option<Handle> {
        let parts = self.parts.iter().enumerate().map(|(index, part)| (Handle::Part(index), part.at().into()));
        let stars = self.stars.iter().enumerate().map(|(index, &at)| (Handle::Star(index), at));
        let spikes = self.spikes.iter().enumerate().map(|(index, &at)| (Handle::Spike(index), at));
        let ends = self.parts.iter().enumerate();
        let ends = ends.filter_map(|(index, part)| Some((Handle::OtherEnd(index), part.other_end()?.into())));
        let handles = parts
            .chain(ends)
            .chain(stars)
            .chain(spikes)
            .chain([(Handle::Sweet, self.sweet), (Handle::Creature, self.creature)]);
        let near = handles
            .map(|(handle, at): (_, Point)| (handle, point.distance(at.into())))
            .filter(|handle| handle.1 < PICK_DISTANCE);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|handle| handle.0)
    }

    /// Moves a handle. Ropes keep their slack, and what shares a position moves together, such as a trolley and its
    /// rope or a fuse and its star.
    pub fn shift(&mut self, handle: Handle, by: Vec2) {
        let before = self.clone();
        let Some(from) = self.place_mut(handle).copied() else { return };
        let partners = (0..self.parts.len()).map(Handle::Part).chain((0..self.stars.len()).map(Handle::Star));
        for moved in partners.filter(|_| matches!(handle, Handle::Part(_) | Handle::Star(_))).chain([handle]) {
            if let Some(place) = self.place_mut(moved).filter(|place| **place == from) {
                *place = round_point(Vec2::from(from) + by);
            }
        }
        for (part, old) in self.parts.iter_mut().zip(&before.parts) {
            let growth = part.at().distance(self.sweet.into()) - old.at().distance(before.sweet.into());
            if let Part::Rope(Tether { length, .. }) = part {
                *length = round_to_hundredths((*length + growth).max(0.1));
            }
        }
    }

    fn place_mut(&mut self, handle: Handle) -> Option<&mut Point> {
        match handle {
            Handle::Sweet => Some(&mut self.sweet),
            Handle::Creature => Some(&mut self.creature),
            Handle::Star(index) => self.stars.get_mut(index),
            Handle::Spike(index) => self.spikes.get_mut(index),
            Handle::Part(index) => self.parts.get_mut(index).map(Part::at_mut),
            Handle::OtherEnd(index) => self.parts.get_mut(index)?.other_end_mut(),
        }
    }

    /// Adds a part, and an event for it in the timeline. A part with a mount snaps to the nearest peg or star, and is
    /// refused if none is near.
    pub fn add(&mut self, mut part: Part) -> Result<(), String> {
        let nearest = |places: Vec<Vec2>| {
            let distance = |place: &Vec2| place.distance(part.at());
            places
                .into_iter()
                .filter(|place| distance(place) < PICK_DISTANCE)
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        };
        let name = part.descriptor().title.to_lowercase();
        let place = match part.properties().mount {
            Some(Mount::Peg) => nearest(self.parts.iter().filter(|it| it.is_rope()).map(|it| it.at()).collect())
                .ok_or_else(|| format!("a {name} must start at a rope's peg"))?,
            Some(Mount::Star) => nearest(self.stars.iter().map(|&star| star.into()).collect())
                .ok_or_else(|| format!("a {name} needs a star"))?,
            None => part.at(),
        };
        *part.at_mut() = place.into();
        let mut timeline = self.timeline_or_parts();
        timeline.0.push(Beat::usual(part.kind()));
        self.parts.push(part);
        self.set_timeline(timeline);
        Ok(())
    }

    /// The puzzle's timeline, or one with an event for each part if the puzzle has none.
    pub fn timeline_or_parts(&self) -> Timeline {
        self.timeline
            .clone()
            .unwrap_or_else(|| Timeline(self.parts.iter().map(|part| Beat::usual(part.kind())).collect()))
    }

    /// Stores the timeline, or drops it if it is empty or too long.
    fn set_timeline(&mut self, timeline: Timeline) {
        self.timeline = timeline.to_string().parse().ok();
    }

    /// Removes a star, a spike, or a part together with its timeline event. The sweet and the creature cannot be
    /// removed.
    pub fn remove(&mut self, handle: Handle) {
        match handle {
            Handle::Sweet | Handle::Creature => {}
            Handle::Part(index) | Handle::OtherEnd(index) => {
                let (mut timeline, kind) = (self.timeline_or_parts(), self.parts.remove(index).kind());
                let own = timeline.0.iter().rposition(|beat| beat.kind == kind);
                own.into_iter().for_each(|own| _ = timeline.0.remove(own));
                self.set_timeline(timeline);
            }
            Handle::Star(index) => _ = self.stars.remove(index),
            Handle::Spike(index) => _ = self.spikes.remove(index),
        }
    }
}
