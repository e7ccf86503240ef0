//! A plugin for each mode, with its own components and systems. Both matches here must name every mode.

pub(super) mod coop;
mod hero;
pub(super) mod metroidvania;
mod platformer;
pub(super) mod rope;

use bevy::prelude::*;
use levelsmith_catalog::{KnownMode, Mode};

use super::play::ModeInfo;

pub(super) fn info(mode: Mode) -> &'static ModeInfo {
    match mode.known() {
        KnownMode::Platformer => &platformer::INFO,
        KnownMode::Coop => &coop::INFO,
        KnownMode::Rope => &rope::INFO,
        KnownMode::Metroidvania => &metroidvania::INFO,
    }
}

pub(super) fn plugin(app: &mut App) {
    for mode in Mode::ALL {
        match mode.known() {
            KnownMode::Platformer => app.add_plugins(platformer::plugin),
            KnownMode::Coop => app.add_plugins(coop::plugin),
            KnownMode::Rope => app.add_plugins(rope::plugin),
            KnownMode::Metroidvania => app.add_plugins(metroidvania::plugin),
        };
    }
}
