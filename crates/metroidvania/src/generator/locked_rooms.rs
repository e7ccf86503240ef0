//! Rooms that evolution must leave as they are.

use levelsmith_core::grid::Cell;

use super::layout::Layout;
use super::map::{Map, Side};
use super::powerset::Powerset;
use crate::cave::room_of;

/// The rooms that a designer has locked, and the game that they are restored from in each generation.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct LockedRooms {
    pub rooms: Vec<Cell>,
    pub original: (Map, Powerset, Layout),
}

impl LockedRooms {
    /// Whether a thing must go back to its original cell. What lay in a locked room stays there, and nothing else moves
    /// in.
    fn hold(&self, at: Cell, original: Cell) -> bool {
        [at, original].into_iter().any(|at| self.rooms.contains(&room_of(at)))
    }

    pub fn restore_map(&self, map: &mut Map) {
        let original = &self.original.0;
        for &at in &self.rooms {
            map[at] = original[at];
            Side::ALL.into_iter().for_each(|side| map.set_open(at, side, original.is_open(at, side)));
            if let Some(left) = original.get(Side::Left.beyond(at)) {
                map[Side::Left.beyond(at)].right = left.right;
            }
        }
    }

    pub fn restore_powerset(&self, powerset: &mut Powerset) {
        for (spot, original) in
            powerset.0.iter_mut().zip(&self.original.1.0).filter(|(spot, original)| self.hold(spot.at, original.at))
        {
            *spot = *original;
        }
    }

    pub fn restore_layout(&self, layout: &mut Layout) {
        let original = &self.original.2;
        for (at, original) in [(&mut layout.start, original.start), (&mut layout.exit, original.exit)] {
            *at = if self.hold(*at, original) { original } else { *at };
        }
    }
}
