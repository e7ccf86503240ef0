//! One section of a room under construction. Lengths are in pixels, and `u` runs from the section's entrance, whichever
//! side that is on.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};

use crate::generator::spots::Spot;
use crate::reachability::Claim;
use crate::room::{INTERIOR, Obstacle, Room, Who};

pub(super) const GRID: f32 = 16.0;
pub(super) const CEILING: f32 = INTERIOR.min.y;
pub(super) const BOTTOM: f32 = INTERIOR.max.y;
/// The least distance from a diamond's centre to the room's walls and ceiling.
const SPOT_MARGIN: f32 = 44.0;

/// The place of one section, and the room and spots that its pattern adds to.
pub(super) struct SectionSite<'a> {
    pub room: &'a mut Room,
    pub spots: &'a mut Vec<Spot>,
    pub rng: Rng,
    pub index: usize,
    /// The x of the section's entrance.
    pub entrance: f32,
    /// The direction in which the section runs from its entrance: 1 or -1.
    pub way: f32,
    pub width: f32,
    /// The y of the section's floor.
    pub floor_y: f32,
    /// The y down to which ground is filled in. If that is above the room's bottom, a hall lies below.
    pub underside: f32,
    /// Whether the section's far side is the room's wall.
    pub is_last: bool,
}

/// Rounds a length to a whole number of cells.
pub(super) fn snapped(length: f32) -> f32 {
    (length / GRID).round() * GRID
}

impl SectionSite<'_> {
    /// Converts a point from the section's frame to the room's.
    pub fn point(&self, u: f32, y: f32) -> Vec2 {
        vec2(self.entrance + self.way * u, y)
    }

    /// Draws a length of a whole number of cells between two bounds.
    pub fn length(&mut self, least: f32, most: f32) -> f32 {
        GRID * self.rng.between((least / GRID) as i32, (most / GRID) as i32) as f32
    }

    fn obstacle(&mut self, [from, to]: [f32; 2], [top, bottom]: [f32; 2], only: Option<Who>) {
        let (a, b) = (self.point(from, top.max(CEILING)), self.point(to, bottom.min(BOTTOM)));
        if from < to && a.y < b.y {
            self.room.obstacles.push(Obstacle::new(Block { min: a.min(b), max: a.max(b) }, only));
        }
    }

    /// Adds a block that stops both characters, over a range of `u` and a range of y.
    pub fn solid(&mut self, across: [f32; 2], down: [f32; 2]) {
        self.obstacle(across, down, None);
    }

    /// Adds a block that only this character passes through.
    pub fn barrier_for(&mut self, who: Who, across: [f32; 2], down: [f32; 2]) {
        self.obstacle(across, down, Some(who.other()));
    }

    /// Adds solid ground under a range of `u`.
    pub fn ground(&mut self, across: [f32; 2]) {
        self.solid(across, [self.floor_y, self.underside]);
    }

    /// Adds a spot for a diamond, unless it is too near a wall or the ceiling.
    pub fn spot(&mut self, claim: Claim, u: f32, y: f32) {
        let at = self.point(u, y);
        if at.cmpge(INTERIOR.min + SPOT_MARGIN).all() && at.x <= INTERIOR.max.x - SPOT_MARGIN {
            self.spots.push(Spot { at, claim, group: self.index });
        }
    }

    /// Adds as many evenly spaced spots as fit. The row bulges up by `arch` in the middle.
    pub fn row_of_spots(&mut self, claim: Claim, [from, to]: [f32; 2], y: f32, arch: f32) {
        const SPACING: f32 = 96.0;
        let gaps = ((to - from) / SPACING).floor().max(0.0);
        for index in 0..=gaps as u32 {
            let along = if gaps == 0.0 { 0.5 } else { index as f32 / gaps };
            let bulge = if gaps < 2.0 { 0.0 } else { arch * 4.0 * along * (1.0 - along) };
            self.spot(claim, (from + (to - from) * along).round(), (y - bulge).round());
        }
    }
}
