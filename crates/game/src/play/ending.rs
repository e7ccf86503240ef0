//! Ends an attempt on the retry key, a win or a loss, and records what a win earned.

use bevy::prelude::*;
use levelsmith_core::help::is_assisted;
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::toasts::Toasts;

use super::playlists::Stakes;
use super::session::Victory;
use super::{HudState, Intent, PAUSED, PLAYING, Phase, RESULTS, Session};
use crate::levels::journey::Outcome;
use crate::levels::{Best, Calendar, Ghosts, Medals, Progress, Records};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<PlayEvent>().add_systems(Update, (obey_shortcuts, conclude).chain().run_if(in_state(PLAYING)));
}

/// An outcome of play that features can react to. Read it in `Last`, while the [`Session`] is still that level's.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PlayEvent {
    /// The first life in a level with [`Stakes::Counted`] has ended.
    FirstTry { won: bool, is_helped: bool },
    /// The player has won. This is sent at the win itself, before its animation.
    Won,
    /// The player went on to the next level without a win.
    Skipped,
}

fn obey_shortcuts(
    intent: Res<Intent>,
    hud_state: Res<HudState>,
    mut session: ResMut<Session>,
    mut navigator: Navigator,
) {
    if session.has_won() {
        // The win is about to be recorded, and no shortcut may interrupt that.
    } else if intent.retry {
        // In a level where nothing can kill, restarting while stuck counts as a loss.
        session.score.losses += u32::from(hud_state.is_stuck && !session.is_watching);
        session.retry();
    } else if intent.pause {
        navigator.switch_to(PAUSED);
    }
}

/// Reports the first try, records a win, and goes on to a retry or the results once the ending has been shown.
pub(super) fn conclude(
    mut session: ResMut<Session>,
    (mut progress, mut records, ghosts): (ResMut<Progress>, ResMut<Records>, Res<Ghosts>),
    calendar: Res<Calendar>,
    mut navigator: Navigator,
    mut play_events: MessageWriter<PlayEvent>,
    mut toasts: ResMut<Toasts>,
) {
    let has_won = session.has_won();
    if session.stakes() == Stakes::Counted
        && let Some(won) = session.score.take_first_try(has_won)
    {
        play_events.write(PlayEvent::FirstTry { won, is_helped: session.was_helped() });
    }
    if has_won && session.score.victory.is_none() {
        let win = Best { ticks: session.played.ticks(), collected: session.played.collected() };
        let (level, is_assisted) = (session.level.clone(), is_assisted(session.inputs()));
        let medals = Medals::of_win(&level, win.ticks, session.played.has_everything(), is_assisted);
        let (best_before, medals_before) =
            (progress.best(&level), records.medals(&level, &progress, session.briefing.collectibles));
        session.score.record_victory(Victory { win, best_before, medals, medals_before });
        if session.stakes() == Stakes::Counted {
            records.award(&level, medals.with(medals_before));
            session.playlist.record_win(&level, calendar.today(), &mut records);
            // A Journey treats a win with help like a win after one loss.
            let outcome = Outcome::of_win_after(session.score.losses.max(session.was_helped().into()));
            session.playlist.record_outcome(outcome, &mut progress);
            if !is_assisted {
                progress.record_win(&level, win);
                match ghosts.offer(&level, session.inputs(), &mut toasts) {
                    Ok(true) => session.ghost.own_best = Some(level.playthrough(session.inputs().to_vec())),
                    Ok(false) => {}
                    Err(error) => toasts.warn(error),
                }
            }
        }
        play_events.write(PlayEvent::Won);
    }
    match session.score.victory {
        _ if session.phase != Phase::Over => {}
        _ if session.is_showing_hint() => session.retry(),
        _ if session.is_watching => {
            session.retry();
            toasts.tell("Your turn");
        }
        None if session.starts_over_at_once() => session.retry(),
        Some(_) if session.stakes() == Stakes::Blind => navigator.back(),
        _ => navigator.switch_to(RESULTS),
    }
}
