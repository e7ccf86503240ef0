//! Warnings for a level's designer about faults that do not keep the level from being played.

use super::impasse;
use super::sim::World;
use super::sim::mechanisms::guardian::MAX_MOVES;
use super::solver::unavoidable_death::inescapable_killer;
use super::symbol::{Symbol, Tile};
use super::tilemap::Tilemap;

const SINGLE_MARKERS: [(Symbol, &str); 5] = [
    (Symbol::START, "starts"),
    (Symbol::CHECKPOINT, "checkpoints"),
    (Symbol::FINISH, "finishes"),
    (Symbol::SUMMIT, "summits"),
    (Symbol::GUARDIAN, "guardians"),
];

/// Lists the warnings about a level.
pub(super) fn of(tiles: &Tilemap) -> Vec<String> {
    let mut warnings = Vec::new();
    let markers: Vec<Symbol> =
        tiles.iter().map(|(_, &symbol)| symbol).filter(|&symbol| symbol != Symbol::AIR).collect();
    let count = |symbol: Symbol| markers.iter().filter(|&&found| found == symbol).count();
    if count(Symbol::SUMMIT) > 0 && count(Symbol::FINISH) > 0 {
        warnings.push("there is both a finish and a summit; the summit counts".to_owned());
    }
    for (symbol, what) in SINGLE_MARKERS.into_iter().filter(|&(symbol, _)| count(symbol) > 1) {
        warnings.push(format!("there are {} {what}; the last one counts", count(symbol)));
    }
    let banners = markers.iter().filter(|symbol| matches!(symbol.tile(), Tile::Banner(_))).count();
    if banners > MAX_MOVES {
        warnings.push(format!("there are {banners} banners; the first {MAX_MOVES} count"));
    }
    warnings.extend(checkpoint_trap(tiles));
    warnings
}

/// A warning if the checkpoint is a trap. Every later life begins there, so a checkpoint without a way on costs them
/// all.
fn checkpoint_trap(tiles: &Tilemap) -> Option<String> {
    let at = tiles.marker(Symbol::CHECKPOINT)?;
    let killer = inescapable_killer(&World::new(tiles).at_checkpoint()?);
    let dead_end =
        || impasse::from(tiles, at, "its place").filter(|_| impasse::from(tiles, tiles.start(), "").is_none());
    let why = killer.map(|killer| format!("every life that begins there is lost to {killer}")).or_else(dead_end)?;
    Some(format!("the checkpoint, in column {}, is a trap: {why}", at.col + 1))
}
