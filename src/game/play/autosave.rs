//! Saves a long level as it is played.

use bevy::prelude::*;

use super::Session;
use crate::base::simulation::TICKS_PER_SECOND;
use crate::game::saves::Games;
use crate::game::screens::Screen;
use crate::game::ui::Toasts;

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

fn save_long_level(
    mut session: ResMut<Session>,
    games: Res<Games>,
    screen: Res<State<Screen>>,
    mut exits: MessageReader<AppExit>,
    mut toasts: ResMut<Toasts>,
) {
    if !session.is_saved() || session.is_watching {
        return;
    }
    let (now, saved) =
        (Saved { ticks: session.inputs.len(), collected: session.show.collectibles().taken }, session.saved);
    let is_leaving = *screen.get() != Screen::Playing || exits.read().count() > 0 || session.has_won();
    if now != saved
        && (is_leaving || now.collected != saved.collected || now.ticks >= saved.ticks + TICKS_BETWEEN_SAVES)
    {
        session.saved = now;
        let done = if session.has_won() {
            games.forget(&session.level)
        } else {
            games.save(&session.level, &session.origin, &session.inputs)
        };
        done.unwrap_or_else(|error| toasts.warn(error));
    }
}
