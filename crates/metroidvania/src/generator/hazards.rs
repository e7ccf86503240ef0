//! Places a layout's hazards. Each is of its region's kind, and needs space of its own.

use levelsmith_core::grid::Cell;

use super::game::{Game, resting_spot};
use crate::cave::{Hazard, room_of};
use crate::reachability::progression::Progression;
use crate::sim::hazards::{FLAME_TILES, HazardKind, SWING_TILES};
use crate::tile::cells_between;

// The distances that a hazard keeps, in steps along the rows and columns.
const CALM_ROUND_START: i32 = 14;
const BETWEEN_HAZARDS: i32 = 5;
/// The heights from which a drop may fall. A shorter fall gives no time to see it.
const DRIP_ROWS: std::ops::RangeInclusive<i32> = 3..=9;

impl Game<'_> {
    /// The layout's hazards that are in legal places.
    pub fn placed_hazards(&self, progression: &Progression) -> Vec<Hazard> {
        let mut placed = Vec::with_capacity(self.layout.hazards.len());
        for &at in &self.layout.hazards {
            placed.extend(self.place_hazard(at, progression, &placed));
        }
        placed
    }

    /// Places a hazard on or over the floor under `near`, if its region has one and there is space for it.
    pub fn place_hazard(&self, near: Cell, progression: &Progression, others: &[Hazard]) -> Option<Hazard> {
        let (ground, _) =
            resting_spot(self.reachability, near).filter(|&(_, floor_id)| progression.stage_of[floor_id].is_some())?;
        let kind = self.map.get(room_of(ground)).filter(|room| !room.is_set_piece())?.carving?.rules().hazard?;
        let is_clear = |cols: i32, rows: i32| {
            cells_between(ground.offset(-cols, 0), ground.offset(cols, -rows)).all(|at| self.reachability.is_free(at))
        };
        let is_rock = |at: Cell| {
            self.reachability.bitboard().rows.get(at.row as usize).is_some_and(|row| row.rock >> at.col & 1 == 1)
        };
        let up = match kind {
            HazardKind::Vent => (is_rock(ground.below()) && is_clear(1, FLAME_TILES - 1)).then_some(0),
            HazardKind::Drip => DRIP_ROWS.into_iter().find(|&up| is_clear(0, up) && is_rock(ground.offset(0, -up - 1))),
            HazardKind::Bobber => is_clear(0, 2 * SWING_TILES).then_some(0),
            HazardKind::Slider => is_clear(SWING_TILES, 2).then_some(0),
            HazardKind::Orbiter => is_clear(SWING_TILES - 1, 2 * SWING_TILES).then_some(SWING_TILES),
        }?;
        let at = ground.offset(0, -up);
        let is_apart = others.iter().all(|other| other.at.steps_to(at) > BETWEEN_HAZARDS);
        (is_apart && self.layout.start.steps_to(ground) > CALM_ROUND_START).then_some(Hazard { at, kind })
    }
}
