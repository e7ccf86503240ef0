//! Keeps the lives and the score of the Run that is being played.

use bevy::prelude::*;
use levelsmith_ui::saved::Saving;
use levelsmith_ui::screens::Navigator;

use super::playlists::OnRun;
use super::{PLAYING, Phase, PlayEvent, Session};
use crate::levels::Records;
use crate::levels::run::Run;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, keep_score.before(Saving));
}

fn keep_score(
    mut session: ResMut<Session>,
    mut records: ResMut<Records>,
    mut play_events: MessageReader<PlayEvent>,
    mut navigator: Navigator,
) {
    let events: Vec<PlayEvent> = play_events.read().copied().collect();
    let Some(playing) = session.playlist_as::<OnRun>().cloned() else { return };
    let new_losses = session.score.take_uncharged_losses();
    let is_at_stake = |run: &&Run| OnRun::of((playing.id, run)) == playing;
    if let Some(before) = records.run(playing.id).filter(is_at_stake) {
        let mut run = before.clone();
        run.lose(new_losses);
        run.is_assisted |= session.was_helped();
        match session.score.victory {
            Some(victory) if events.contains(&PlayEvent::Won) => {
                run.win(&session.level, victory.win.ticks, victory.medals)
            }
            _ if events.contains(&PlayEvent::Skipped) => run.skip(),
            _ => {}
        }
        if run != *before {
            records.change_run(playing.id, |kept| *kept = run);
        }
    }
    session.score.run_lives = records.run(playing.id).filter(is_at_stake).map(|run| run.lives);
    let is_end_shown = !matches!(session.phase, Phase::Ending { .. });
    if records.run(playing.id).is_some_and(Run::is_over) && is_end_shown && navigator.current() == PLAYING {
        navigator.back();
    }
}
