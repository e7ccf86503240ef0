//! A plugin for each mode, with its own components and systems. Both matches here must name every mode.

pub(super) mod coop;
mod hero;
pub(super) mod metroidvania;
mod platformer;
pub(super) mod rope;

use bevy::prelude::*;

use super::play::ModeInfo;
use crate::catalog::Mode;

pub(super) fn info(mode: Mode) -> &'static ModeInfo {
    match mode {
        Mode::Platformer => &platformer::INFO,
        Mode::Coop => &coop::INFO,
        Mode::Rope => &rope::INFO,
        Mode::Metroidvania => &metroidvania::INFO,
    }
}

pub(super) fn plugin(app: &mut App) {
    for mode in Mode::ALL {
        match mode {
            Mode::Platformer => app.add_plugins(platformer::plugin),
            Mode::Coop => app.add_plugins(coop::plugin),
            Mode::Rope => app.add_plugins(rope::plugin),
            Mode::Metroidvania => app.add_plugins(metroidvania::plugin),
        };
    }
}
