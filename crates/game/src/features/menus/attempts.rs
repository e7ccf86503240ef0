//! The screen that lists a mode's saved attempts, for the player to continue one.

use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_ui::gui::{Card, Gui, add_screen};
use levelsmith_ui::merging::Merge;
use levelsmith_ui::saved::Saving;
use levelsmith_ui::toasts::Toasts;

use super::run::seat_for_run;
use super::{ATTEMPTS, HUB, RUN};
use crate::levels::{Attempt, Attempts, Framing, Owner, Records, Thumbnails};
use crate::play::{ChosenMode, Launch, Launcher, Seating};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Unfinished>().add_systems(OnEnter(HUB), find_unfinished);
    app.add_systems(Merge, find_unfinished.after(Saving).run_if(in_state(HUB).or_else(in_state(ATTEMPTS))));
    add_screen(app, ATTEMPTS, draw);
}

/// The attempts of the chosen mode that can be continued, the one that was played last first.
#[derive(Resource, Default)]
pub(super) struct Unfinished(pub Vec<Arc<Attempt>>);

fn find_unfinished(
    mut attempts: Attempts,
    chosen: Res<ChosenMode>,
    mut unfinished: ResMut<Unfinished>,
    mut toasts: ResMut<Toasts>,
) {
    unfinished.0 = attempts.unfinished(chosen.0, &mut toasts);
}

/// Launches a saved attempt, in whatever it was begun in.
pub(super) fn continue_attempt(attempt: &Attempt, records: &Records, seating: &mut Seating, launcher: &mut Launcher) {
    launcher.launch(Launch::of_attempt(attempt, records));
    if matches!(attempt.owner, Owner::Run { .. }) {
        // Leaving a Run's level must lead to the Run's screen, which shows the score.
        launcher.navigator.push_history(RUN);
        seat_for_run(false, seating);
    }
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (unfinished, records, mut seating): (Res<Unfinished>, Res<Records>, ResMut<Seating>),
    mut thumbnails: ResMut<Thumbnails>,
    mut page: Local<usize>,
) {
    gui.dim();
    let offer = |gui: &mut Gui, index: usize| {
        let attempt = &unfinished.0[index];
        let note = format!("{} · {}", attempt.clock(), Launch::of_attempt(attempt, &records).caption());
        let picture = thumbnails.get(gui, &attempt.level, Framing::Highlight);
        gui.card(&Card { title: attempt.level.name(), note: &note, picture, icon: None })
    };
    if let Some(index) = gui.paged_cards(&mut page, unfinished.0.len(), offer) {
        continue_attempt(&unfinished.0[index], &records, &mut seating, &mut launcher);
    }
    if gui.heading("Left half way") || unfinished.0.is_empty() {
        launcher.navigator.back();
    }
}
