//! The five ways into a mode, and whatever the features add to them.

use std::sync::Arc;

use bevy::prelude::*;

use super::custom::Designs;
use super::modes::{CARD_GAP, cards_and_buttons, offer_code_entry};
use super::{CUSTOM, DAILY, HUB, JOURNEY, LIBRARY, RUN};
use crate::catalog::Level;
use crate::game::kit::toasts::Toasts;
use crate::game::kit::ui::{Card, Flow, Gui, Icon, add_screen};
use crate::game::kit::wording::counted;
use crate::game::levels::run::{RUN_LEVELS, RUN_LIVES};
use crate::game::levels::{Framing, Games, LevelJobs, Library, Progress, Records, Thumbnails};
use crate::game::play::playlists::Daily;
use crate::game::play::{Chosen, Entries, Launch, Launcher, Modes, Place};

/// The shipped level whose picture stands for a Run.
const RUN_SAMPLE: usize = 5;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Unfinished>().add_systems(OnEnter(HUB), find_unfinished_game);
    add_screen(app, HUB, (offer_ways_in, offer_the_rest).chain());
}

#[derive(Resource, Default)]
struct Unfinished(Option<Launch>);

fn find_unfinished_game(
    games: Res<Games>,
    chosen: Res<Chosen>,
    mut unfinished: ResMut<Unfinished>,
    mut toasts: ResMut<Toasts>,
) {
    unfinished.0 =
        games.latest(chosen.0).map_err(|trouble| toasts.warn(trouble)).ok().flatten().map(Launch::of_saved_game);
}

fn offer_ways_in(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (mut progress, records, library): (ResMut<Progress>, Res<Records>, Res<Library>),
    mut designs: ResMut<Designs>,
    mut jobs: ResMut<LevelJobs>,
    mut thumbnails: ResMut<Thumbnails>,
) {
    gui.dim();
    let (mode, (cards, _)) = (launcher.chosen.0, cards_and_buttons(&mut gui));
    gui.inside(cards, Flow::across(5).gap(0.75 * CARD_GAP), |gui| {
        let mut card = |title, icon, note: &str, level: Option<&Arc<Level>>| {
            let picture = level.and_then(|level| thumbnails.get(gui, level, Framing::Highlight));
            gui.card(&Card { title, note, picture, icon: Some(icon) })
        };

        let journey = progress.journey(mode);
        let note = format!("Level {}\n{}", journey.level_number(), journey.chapter(mode).place());
        if card("Journey", Icon::Journey, &note, jobs.generate(&journey.recipe(mode)).ready().as_ref()) {
            // Until it is written down, a new Journey would start elsewhere after a restart.
            progress.set_journey(mode, journey);
            // A newcomer has nothing to choose on the map.
            match journey.levels_won {
                0 => launcher.launch(Launch::journey(mode, &progress)),
                _ => launcher.navigator.open(JOURNEY),
            }
        }
        let note = match records.run.as_ref().filter(|run| !run.is_over()) {
            Some(run) => format!("At level {} of {RUN_LEVELS}\n{} points", run.stage() + 1, run.score),
            None => format!("{RUN_LEVELS} levels, {RUN_LIVES} lives,\none score"),
        };
        if card("Run", Icon::Run, &note, library.books(mode).nth(RUN_SAMPLE).map(|book| &book.level)) {
            launcher.navigator.open(RUN);
        }
        let today = Daily::today();
        let standing = match records.streak(mode, today.0) {
            0 => "The same for all".to_owned(),
            days => format!("{} in a row", counted(days, "day")),
        };
        let (daily, note) =
            (jobs.generate(&today.recipe(mode)).ready(), format!("{}\n{standing}", today.0.strftime("%-d %B")));
        if card("Daily", Icon::Daily, &note, daily.as_ref()) {
            launcher.navigator.open(DAILY);
        }
        let design = jobs.generate(designs.of(mode)).ready();
        if card("Custom", Icon::Custom, "Set the dials,\nsee the level", design.as_ref()) {
            launcher.navigator.open(CUSTOM);
        }
        let note = format!("{} levels\nOurs and yours", library.books(mode).count());
        if card("Library", Icon::Library, &note, library.books(mode).last().map(|book| &book.level)) {
            launcher.navigator.open(LIBRARY);
        }
    });
}

fn offer_the_rest(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (modes, entries): (Res<Modes>, Res<Entries>),
    unfinished: Res<Unfinished>,
) {
    let (mode, (_, [left, middle, right])) = (launcher.chosen.0, cards_and_buttons(&mut gui));
    offer_code_entry(&mut gui, middle, &mut launcher.navigator);
    let own = entries.at(Place::MenuOf(mode));
    let (on_left, on_right) = own.split_at(own.len().div_ceil(2));
    let corner = gui.heading_row()[2];
    let [_, corner] = gui.split(corner, Flow::across(2).gap(0.0), [None; 2]);
    let in_corner = entries.at(Place::EveryModesMenu);
    for (place, entries, saved) in
        [(left, on_left, None), (right, on_right, unfinished.0.as_ref()), (corner, &in_corner, None)]
    {
        gui.inside(place, Flow::across(entries.len() + usize::from(saved.is_some())), |gui| {
            entries
                .iter()
                .filter(|(label, _)| gui.button(label))
                .for_each(|&(_, screen)| launcher.navigator.open(screen));
            if let Some(launch) = saved.filter(|_| gui.button("Continue")) {
                launcher.launch(launch.clone());
            }
        });
    }
    if gui.heading(modes.get(mode).title) {
        launcher.navigator.back();
    }
}
