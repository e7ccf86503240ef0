//! Saves a long level as it is played.

use bevy::prelude::*;

use super::playlists::Stakes;
use super::{PLAYING, Session};
use crate::base::simulation::TICKS_PER_SECOND;
use crate::game::kit::screens::Screen;
use crate::game::kit::toasts::Toasts;
use crate::game::levels::Games;

const TICKS_BETWEEN_SAVES: usize = 20 * TICKS_PER_SECOND as usize;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, save_long_level);
}

/// What the file on disk holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Saved {
    pub ticks: usize,
    pub collected: u32,
}

pub(super) fn applies_to(session: &Session) -> bool {
    session.info.is_long && session.stakes() == Stakes::Counted
}

fn save_long_level(
    mut session: ResMut<Session>,
    games: Res<Games>,
    screen: Res<State<Screen>>,
    mut exits: MessageReader<AppExit>,
    mut toasts: ResMut<Toasts>,
) {
    if !applies_to(&session) || session.is_watching {
        return;
    }
    let (now, saved) = (Saved { ticks: session.inputs().len(), collected: session.played.collected() }, session.saved);
    let is_leaving = *screen.get() != PLAYING || exits.read().count() > 0 || session.has_won();
    if now != saved
        && (is_leaving || now.collected != saved.collected || now.ticks.abs_diff(saved.ticks) >= TICKS_BETWEEN_SAVES)
    {
        session.saved = now;
        let done = if session.has_won() {
            games.forget(&session.level)
        } else {
            games.save(&session.level, session.playlist.bookmark(), session.inputs())
        };
        done.unwrap_or_else(|error| toasts.warn(error));
    }
}
