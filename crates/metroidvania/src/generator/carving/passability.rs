//! Checks that a chamber or a cavern is passable by itself, so that no way through it has to go round by another room.

use levelsmith_core::grid::Cell;

use super::canvas::Canvas;
use super::cavern::Block;
use super::connector::Connector;
use super::{Carving, Role};
use crate::generator::map::{Map, Side};
use crate::pacing::repeated_rooms;
use crate::power::Gear;
use crate::reachability::bitboard::Bitboard;
use crate::reachability::progression::Objectives;
use crate::reachability::{Bound, Reachability};

impl Map {
    /// Whether every chamber and cavern whose genes or openings may differ from the parent's is passable.
    pub fn is_as_passable_as(&self, parent: &Self) -> bool {
        let is_changed =
            |&at: &Cell| [at, Side::Left.beyond(at), at.above()].into_iter().any(|at| self.get(at) != parent.get(at));
        let is_fine =
            |at| self[at].carving.is_none_or(|it| it.role != Role::Chamber || self.is_passable_chamber(at, it));
        self.cells().filter(is_changed).all(is_fine)
            && self
                .caverns()
                .all(|block| self.blueprint(block) == parent.blueprint(block) || self.is_passable_cavern(block))
    }

    /// Whether the chamber would be passable with these genes.
    pub(super) fn is_passable_chamber(&self, at: Cell, carving: Carving) -> bool {
        let connectors: Vec<Connector> = Side::ALL.into_iter().filter_map(|side| self.connector(at, side)).collect();
        is_passable(&self.carve(at, carving, &[]), &connectors)
    }

    /// Whether the cavern is passable, and none of its rooms repeats another.
    pub(super) fn is_passable_cavern(&self, block: Block) -> bool {
        let (blueprint, canvas) = &*self.carved_or_known(block, &[]);
        repeated_rooms(canvas.tiles()) == 0 && is_passable(canvas, &blueprint.connectors)
    }
}

/// Whether plain jumps join all the openings, and lead out of wherever a hero might get to.
fn is_passable(canvas: &Canvas, connectors: &[Connector]) -> bool {
    let mut bitboard = Bitboard::of(canvas.tiles(), 0);
    bitboard.rows.iter_mut().for_each(|row| row.doors = 0);
    let reachability = Reachability::new(bitboard);
    let connectors: Vec<_> = connectors.iter().map(|connector| reachability.floor_at(connector.footing())).collect();
    let Some(&first) = connectors.first() else { return false };
    let reached = reachability.reach(first, Gear::default(), Bound::Sure);
    // The first opening is the goal, so having no dead end means that every floor leads back to it.
    connectors.iter().all(|connector| connector.is_some_and(|connector| reached[connector]))
        && reachability.dead_ends(&Objectives { start: first, exit: first, powerups: Vec::new() }).is_clear()
}
