//! How the solver and the reference bot fight a guardian: one ward or one hit at a time.

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::grid::Cell;
use levelsmith_core::tile_search::limits::hold;

use super::flow_field::{FlowField, NavGraph};
use super::search::actions;
use crate::World;

/// The distances in columns from which a guardian is best shot at.
const SHOOTING_COLUMNS: std::ops::RangeInclusive<i32> = 4..=7;
/// A step of a fight counts only if two more moves of this length can be lived through.
const ESCAPE_TICKS: u32 = 4 * HOLD_TICKS;

/// The sum of the wards and the health that all guardians have left. Each step of a fight lowers it.
pub(super) fn guardian_strength(world: &World) -> u32 {
    world.guardians.iter().map(|guardian| guardian.wards_left.count_ones() + u32::from(guardian.health)).sum()
}

/// The flow field to the next ward or the next place to shoot from, if a guardian holds the prize in this cell.
pub(super) fn field_to_next_blow(world: &World, prize: Cell, graph: &NavGraph) -> Option<FlowField> {
    let guardian = world.guardian_at(prize)?;
    if guardian.is_shielded() {
        return Some(FlowField::new(graph, guardian.wards(&world.cave)));
    }
    let stands = SHOOTING_COLUMNS.flat_map(|cols| [-cols, cols]).map(|cols| guardian.floor_cell().offset(cols, 0));
    Some(FlowField::new(graph, stands.filter(|&at| guardian.has_in_arena(at))))
}

/// Whether the hero can live through two more moves. This keeps a step of a fight from ending just before a blow that
/// nothing avoids.
pub(super) fn has_escape(world: &World, is_human: bool) -> bool {
    let lived = |world: &World| {
        let from = world.clone();
        actions(world).into_iter().filter_map(move |input| {
            let mut after = from.clone();
            hold(&mut after, input, ESCAPE_TICKS, is_human).then_some(after)
        })
    };
    lived(world).any(|after| lived(&after).next().is_some())
}
