//! A cave's metrics, which come from its tiles and things alone and need no solution.

use levelsmith_core::metrics::{Metrics, difficulty_between};
use rustc_hash::FxHashSet;

use super::cave::{Cave, room_of};
use super::generator::MIN_GAIN;
use super::reachability::progression::{Objectives, Progression};
use super::reachability::{Bound, Reachability, bolts};
use super::tile::Tile;

/// The threat of one tile of spikes, where a patroller without attacks is 1.
const THREAT_OF_A_SPIKE: f32 = 0.15;
pub(super) const THREAT_OF_A_HAZARD: f32 = 0.6;
/// The threat per room at difficulty 0 and at difficulty 1.
const THREAT_PER_ROOM: [f64; 2] = [0.4, 4.6];

/// A cave's difficulty from 0 to 1. It comes from the threat of its enemies, hazards and spikes per room that can be
/// reached.
pub(super) fn difficulty(threat: f32, spikes: u32, rooms: usize) -> f64 {
    let threat_per_room = (threat + THREAT_OF_A_SPIKE * spikes as f32) / rooms.max(1) as f32;
    difficulty_between(threat_per_room.into(), THREAT_PER_ROOM[0], THREAT_PER_ROOM[1])
}

/// Measures a cave within a budget of steps. If that runs out, the metrics are marked as cut short.
pub(super) fn measure(cave: &Cave) -> Metrics {
    let job = Reachability::estimating();
    let reachability = Reachability::within(&bolts::without_those_passed(cave, &job), &job);
    let objectives = Objectives::of(cave, &reachability);
    let progression = Progression::new(&reachability, &objectives, Bound::Sure);
    let reached = reachability.floors.iter().zip(&progression.stage_of).filter(|(_, stage)| stage.is_some());
    let rooms = reached.map(|(floor, _)| room_of(floor.middle())).collect::<FxHashSet<_>>().len();
    let threat: f32 = cave.enemies.iter().map(|enemy| cave.archetypes[usize::from(enemy.archetype)].threat()).sum();
    let threat = threat + THREAT_OF_A_HAZARD * cave.hazards.len() as f32;
    let spikes = cave.tiles.iter().filter(|&(_, &tile)| tile == Tile::Spikes).count() as u32;
    Metrics::new(difficulty(threat, spikes, rooms))
        .with("powerups", cave.powerups.len() as u32)
        .with("traces", progression.traces)
        .with("dead_ends", reachability.dead_ends(&objectives).count_ones(..) as u32)
        .with("rooms", rooms as u32)
        .with("path_tiles", progression.legs(&reachability, &objectives).iter().sum::<u32>())
        .with("enemies", cave.enemies.len() as u32)
        .with(
            "opening_powerups",
            progression.stages.iter().skip(1).filter(|stage| stage.gain >= MIN_GAIN).count() as u32,
        )
        .with("guardians", cave.guardians.len() as u32)
        .with("hazards", cave.hazards.len() as u32)
        .marked_if_cut_short(reachability.is_cut_short())
}
