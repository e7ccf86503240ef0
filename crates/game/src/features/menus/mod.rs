//! The menus that lead to a level and those that lie over it. Each is written once for all modes.

mod assists;
mod attempts;
mod code;
mod controls;
mod custom;
mod daily;
mod hub;
mod join;
mod journey;
mod level_menu;
mod library;
mod loading;
mod modes;
mod pause;
mod results;
mod run;
mod settings;
mod title;

use bevy::prelude::*;
use levelsmith_ui::screens::{Backdrop, Screen};

pub(crate) const TITLE: Screen = Screen::new("Title", Backdrop::AnyDemo);
pub(crate) const MODES: Screen = Screen::new("Modes", Backdrop::AnyDemo);
/// A mode's own menu.
pub(crate) const HUB: Screen = Screen::new("Hub", Backdrop::ModeDemo);
pub(crate) const JOURNEY: Screen = Screen::new("Journey", Backdrop::ModeDemo);
pub(crate) const RUN: Screen = Screen::new("Run", Backdrop::ModeDemo);
pub(crate) const DAILY: Screen = Screen::new("Daily", Backdrop::ModeDemo);
pub(crate) const CUSTOM: Screen = Screen::new("Custom", Backdrop::ModeDemo);
pub(crate) const LIBRARY: Screen = Screen::new("Library", Backdrop::ModeDemo);
const ATTEMPTS: Screen = Screen::new("Saved attempts", Backdrop::ModeDemo);
pub(crate) const CODE: Screen = Screen::new("Code", Backdrop::AnyDemo);
pub(crate) const SETTINGS: Screen = Screen::new("Settings", Backdrop::Level);
pub(crate) const ASSISTS: Screen = Screen::new("Assists", Backdrop::Level);
pub(crate) const CONTROLS: Screen = Screen::new("Controls", Backdrop::Level);
pub(crate) const MAIN_ROUTE: &[Screen] = &[TITLE, MODES, HUB];

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        title::plugin,
        join::plugin,
        modes::plugin,
        hub::plugin,
        custom::plugin,
        library::plugin,
        code::plugin,
    ));
    app.add_plugins((journey::plugin, run::plugin, daily::plugin, attempts::plugin));
    app.add_plugins((
        settings::plugin,
        assists::plugin,
        controls::plugin,
        loading::plugin,
        pause::plugin,
        results::plugin,
    ));
}
