//! The demo: behind the menus, the shipped levels play their own solutions.

use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_core::seed::fresh_seed;
use levelsmith_ui::screens::{Backdrop, Screen};

use super::ending::conclude;
use super::playlists::{Stakes, Standalone};
use super::{ChosenMode, Modes, Phase, Session};
use crate::levels::Library;

pub(super) fn plugin(app: &mut App) {
    let first = demo(app.world().resource(), app.world().resource(), Some(Mode::ALL[0]));
    app.insert_resource(first).add_systems(Update, keep_a_demo_going.after(conclude));
}

fn keep_a_demo_going(
    (screen, chosen): (Res<State<Screen>>, Res<ChosenMode>),
    (library, modes): (Res<Library>, Res<Modes>),
    mut session: ResMut<Session>,
) {
    let mode = matches!(screen.backdrop, Backdrop::ModeDemo | Backdrop::Own).then_some(chosen.0);
    let is_spent = session.phase == Phase::Over || mode.is_some_and(|mode| mode != session.level.mode());
    if if session.stakes() == Stakes::Demo { is_spent } else { screen.is_outside_level() } {
        *session = demo(&library, &modes, mode);
    }
}

/// A session that plays the solution of a random shipped level of this mode, or of any mode for `None`.
fn demo(library: &Library, modes: &Modes, mode: Option<Mode>) -> Session {
    let levels: Vec<_> = library.shipped().filter(|level| mode.is_none_or(|mode| level.mode() == mode)).collect();
    let level = levels[fresh_seed() as usize % levels.len()];
    let mut session = Session::new(level.clone(), modes.get(level.mode()), Arc::new(Standalone(Stakes::Demo)));
    session.watch_solution();
    session
}
