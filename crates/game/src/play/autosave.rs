//! Saves the attempt at a long level as it is played.

use bevy::prelude::*;
use levelsmith_ui::screens::Screen;
use levelsmith_ui::toasts::Toasts;

use super::{PLAYING, PlayEvent, Session};
use crate::levels::{AttemptFile, Attempts, Owner};

const SECONDS_BETWEEN_SAVES: f32 = 1.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Autosave>().add_systems(Last, save_attempt);
}

/// The state of saving the current attempt.
#[derive(Resource, Default)]
pub(crate) struct Autosave {
    /// The current attempt's file, for as long as there is an attempt to save.
    file: Option<AttemptFile>,
    /// The owner of this visit's attempts, or `None` if they are not saved.
    owner: Option<Owner>,
    /// The visit and the number of restarts that `file` belongs to.
    saved_for: (u64, u32),
    /// The attempt's number, its length in ticks, and whether the player was just helped, as of the last save.
    saved_state: Option<(u32, usize, bool)>,
    seconds_unsaved: f32,
}

impl Autosave {
    /// Begins to save a session that has just been opened. Without a file, nothing is saved.
    pub(super) fn follow(&mut self, session: &Session, file: Option<AttemptFile>) {
        let owner = file.as_ref().map(|file| file.attempt().owner.clone());
        *self = Self { file, owner, saved_for: (session.attempt.visit, session.attempt.restarts), ..default() };
    }
}

fn save_attempt(
    (session, screen, time): (Res<Session>, Res<State<Screen>>, Res<Time<Real>>),
    (mut autosave, mut attempts): (ResMut<Autosave>, Attempts),
    (mut play_events, mut exits): (MessageReader<PlayEvent>, MessageReader<AppExit>),
    mut toasts: ResMut<Toasts>,
) {
    let is_skipped = play_events.read().any(|&event| event == PlayEvent::Skipped);
    let autosave = &mut *autosave;
    let Some(owner) = autosave.owner.clone().filter(|_| autosave.saved_for.0 == session.attempt.visit) else { return };
    let has_restarted =
        std::mem::replace(&mut autosave.saved_for.1, session.attempt.restarts) != session.attempt.restarts;
    if let Some(file) = autosave.file.take_if(|_| has_restarted || is_skipped || session.has_won()) {
        attempts.end(&file, session.has_won(), &mut toasts).unwrap_or_else(|error| toasts.warn(error));
    }
    if has_restarted {
        // Once a level is won, its Journey or Run has moved on, so a further attempt at it has no owner.
        let owner = if session.score.has_ever_won() { Owner::Nobody } else { owner };
        (autosave.file, autosave.saved_state) = (Some(attempts.begin(owner, session.level.clone())), None);
    }
    let Some(file) = &mut autosave.file else { return };
    let state = (session.attempt.number, session.inputs().len(), session.help.was_just_helped);
    autosave.seconds_unsaved += time.delta_secs();
    let is_due = autosave.seconds_unsaved >= SECONDS_BETWEEN_SAVES
        || *screen.get() != PLAYING
        || exits.read().count() > 0
        || autosave.saved_state.is_none_or(|(.., was_helped)| was_helped != session.help.was_just_helped);
    // The current level of a Journey or a Run is saved even before the first move, so that "Continue" offers it.
    let is_worth_a_file = autosave.saved_state.is_some()
        || !session.inputs().is_empty()
        || session.help.was_just_helped
        || matches!(file.attempt().owner, Owner::Journey(_) | Owner::Run { .. });
    if is_due && is_worth_a_file && autosave.saved_state != Some(state) {
        (autosave.saved_state, autosave.seconds_unsaved) = (Some(state), 0.0);
        attempts.save(file, session.inputs(), session.help.was_just_helped).unwrap_or_else(|error| toasts.warn(error));
    }
}
