//! The next thing to do on the way to a prize: fetch it, or else wear down the guardian that holds it.

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::grid::Cell;
use levelsmith_core::tile_search::limits::hold;

use super::guide::{Chart, Guide};
use super::search::actions;
use crate::World;

/// A guardian is best shot at from this many columns.
const SHOOTING_COLUMNS: std::ops::RangeInclusive<i32> = 4..=7;
/// A step of a fight counts only if two more moves of this length can be lived through.
const ESCAPE_TICKS: u32 = 4 * HOLD_TICKS;

/// The wards and the health that all guardians have left.
pub(super) fn resistance(world: &World) -> u32 {
    world.fights.iter().map(|fight| fight.wards_left.count_ones() + u32::from(fight.health)).sum()
}

/// The way to the next ward or the next shot, if a guardian holds this cell.
pub(super) fn attack(world: &World, prize: Cell, chart: &Chart) -> Option<Guide> {
    let fight = world.keeper_of(prize)?;
    if fight.is_shielded() {
        return Some(Guide::new(chart, fight.wards(&world.cave)));
    }
    let stands = SHOOTING_COLUMNS.flat_map(|cols| [-cols, cols]).map(|cols| fight.floor_cell().offset(cols, 0));
    Some(Guide::new(chart, stands.filter(|&at| fight.has_in_arena(at))))
}

/// So that a leg does not end just before a blow that nothing avoids.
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
