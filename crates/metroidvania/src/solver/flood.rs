//! An exhaustive search of the states that the simulated hero can get into, with no heuristic and no human limits.

use levelsmith_core::collision::{PIXEL, Sub};
use levelsmith_core::grid::Grid;
use rustc_hash::FxHashSet;

use super::search::{hero_signature, moves};
use crate::cave::Cave;
use crate::power::Gear;
use crate::sim::event::Events;
use crate::sim::hero::Hero;
use crate::sim::{Input, touches};
use crate::tile::Tile;

const QUICK_HOLD_TICKS: u32 = 3;
const PLACE_GRAIN: Sub = 4 * PIXEL;

/// Explores every state that can be reached from `starts`. `visit` sees the hero after every tick, and returns whether
/// to go on from there.
pub(crate) fn flood(
    tiles: &Grid<Tile>,
    starts: impl IntoIterator<Item = Hero>,
    hold_ticks: u32,
    mut visit: impl FnMut(&Hero) -> bool,
) {
    let (mut open, mut seen, mut events) =
        (std::collections::VecDeque::from_iter(starts), FxHashSet::default(), Events::default());
    while let Some(from) = open.pop_front() {
        let mut moves = moves(&from, from.grounded, tiles);
        // Just off an edge, a jump still works.
        if !moves.contains(&Input::JUMP) {
            moves.extend([Input::LEFT | Input::JUMP, Input::RIGHT | Input::JUMP]);
        }
        for input in moves {
            let mut hero = from;
            let goes_on = (0..hold_ticks).all(|_| {
                events.clear();
                hero.step(input, tiles, &mut events);
                !hero.is_near_spikes(tiles, 0) && visit(&hero)
            });
            if goes_on && seen.insert(hero_signature(&hero, PLACE_GRAIN)) {
                open.push_back(hero);
            }
        }
    }
}

/// Whether the exit can be reached without any power-up. Enemies are left out, since they can only hinder.
pub(crate) fn can_leave_empty_handed(cave: &Cave) -> bool {
    let mut has_left = false;
    flood(&cave.tiles, [Hero::new(cave.start, Gear::default())], QUICK_HOLD_TICKS, |hero| {
        has_left |= touches(&hero.body, cave.exit, &cave.tiles);
        !has_left
    });
    has_left
}
