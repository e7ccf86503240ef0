//! Tests that nothing which a person made or earned is lost, even when they leave the usual path through the game.

mod attempts;
mod controls;
mod copies;
mod formats;
mod library;
mod marks;
mod merging;
mod records;

use levelsmith_catalog::Level;

use super::harness::Game;
use crate::levels::{Library, Restorers};

/// The titles of what the bin can restore, in alphabetical order.
pub(super) fn binned(game: &mut Game) -> Vec<String> {
    let mut titles: Vec<String> = Restorers::list(game.app.world_mut()).into_iter().map(|thing| thing.title).collect();
    titles.sort();
    titles
}

/// The names of the player's own levels, in alphabetical order.
pub(super) fn own_levels(game: &Game) -> Vec<String> {
    let levels = game.get::<Library>().files().flat_map(|file| &file.levels);
    let mut names: Vec<String> = levels.map(|level| level.name().to_owned()).collect();
    names.sort();
    names
}

/// A flat platformer level. Levels of different lengths differ.
pub(super) fn flat_level(name: &str, length: usize) -> Level {
    let text = format!("M{}F\n{}", "-".repeat(length), "X".repeat(length + 2));
    Level::parse(&text, &format!("{name}.txt")).unwrap().remove(0)
}

pub(super) fn add_to_library(game: &mut Game, level: Level) {
    game.app.world_mut().resource_mut::<Library>().add(None, &[level]).unwrap();
}

/// Relaunches the game, restores a thing on the bin's screen, and returns to the title screen.
pub(super) fn restore(game: Game, title: &str) -> Game {
    let mut game = game.relaunch();
    game.choose(&["Saves", "Bin", title, "Restore", "Back", "Back"]);
    game
}
