//! A chamber or a cavern is passable by itself, so that no way through it goes round by another room.

use levelsmith_core::grid::Cell;

use super::canvas::Canvas;
use super::cavern::Block;
use super::port::Port;
use super::{Carving, Role};
use crate::generator::map::{Map, Side};
use crate::power::Gear;
use crate::reachability::strata::Strata;
use crate::reachability::tour::Quest;
use crate::reachability::{Bound, Reachability};
use crate::review::repeated_rooms;

impl Map {
    /// Looks at the chambers and the caverns whose genes or openings may differ from the parent's.
    pub fn is_as_sound_as(&self, parent: &Self) -> bool {
        let is_changed =
            |&at: &Cell| [at, Side::Left.beyond(at), at.above()].into_iter().any(|at| self.get(at) != parent.get(at));
        let is_passable =
            |at| self[at].carving.is_none_or(|it| it.role != Role::Chamber || self.is_sound_chamber(at, it));
        self.cells().filter(is_changed).all(is_passable)
            && self
                .caverns()
                .all(|block| self.blueprint(block) == parent.blueprint(block) || self.is_sound_cavern(block))
    }

    pub(super) fn is_sound_chamber(&self, at: Cell, carving: Carving) -> bool {
        let ports: Vec<Port> = Side::ALL.into_iter().filter_map(|side| self.port(at, side)).collect();
        is_sound(&self.carve(at, carving, &[]), &ports)
    }

    pub(super) fn is_sound_cavern(&self, block: Block) -> bool {
        let (blueprint, canvas) = &*self.carved_or_known(block, &[]);
        repeated_rooms(canvas.tiles()) == 0 && is_sound(canvas, &blueprint.ports)
    }
}

/// Whether plain jumps join all its openings, and lead out of wherever a hero might get to.
fn is_sound(canvas: &Canvas, ports: &[Port]) -> bool {
    let mut strata = Strata::of(canvas.tiles(), 0);
    strata.rows.iter_mut().for_each(|row| row.doors = 0);
    let reachability = Reachability::new(strata);
    let ports: Vec<_> = ports.iter().map(|port| reachability.place_of(port.footing())).collect();
    let Some(&first) = ports.first() else { return false };
    let reached = reachability.reach(first, Gear::default(), Bound::Sure);
    // That none is a dead end means that each leads back to the first.
    ports.iter().all(|port| port.is_some_and(|port| reached[port]))
        && reachability.dead_ends(&Quest { start: first, exit: first, powerups: Vec::new() }).is_clear()
}
