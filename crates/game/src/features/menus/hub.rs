//! A mode's menu: cards for the Journey, Run, Daily, Custom and Library, and the buttons that features add.

use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::Level;
use levelsmith_ui::gui::{Card, Flow, Gui, Icon, add_screen};
use levelsmith_ui::wording::counted;

use super::attempts::{Unfinished, continue_attempt};
use super::custom::CustomRecipes;
use super::modes::{CARD_GAP, cards_and_buttons, offer_code_entry};
use super::{ATTEMPTS, CUSTOM, DAILY, HUB, JOURNEY, LIBRARY, RUN};
use crate::levels::run::{RUN_LEVELS, RUN_LIVES};
use crate::levels::{Calendar, Framing, LevelJobs, Library, Progress, Records, Thumbnails};
use crate::play::playlists::Daily;
use crate::play::{Launch, Launcher, MenuButtons, MenuSlot, Modes, Seating};

/// The index of the Library's level whose picture is on the Run card.
const RUN_SAMPLE: usize = 5;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, HUB, (offer_ways_in, offer_the_rest).chain());
}

fn offer_ways_in(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (mut progress, records, library): (ResMut<Progress>, Res<Records>, Res<Library>),
    (mut recipes, calendar): (ResMut<CustomRecipes>, Res<Calendar>),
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
            // The Journey is saved now, since an unsaved one would start from another seed after a restart.
            progress.set_journey(mode, journey);
            // A new player has nothing to choose on the map, so it is skipped.
            match journey.levels_won {
                0 => launcher.launch(Launch::journey(mode, &progress)),
                _ => launcher.navigator.open(JOURNEY),
            }
        }
        let note = match records.run_under_way(Some(mode)).or(records.run_under_way(None)) {
            Some((_, run)) => format!("At level {} of {RUN_LEVELS}\n{} points", run.stage() + 1, run.score),
            None => format!("{RUN_LEVELS} levels, {RUN_LIVES} lives,\none score"),
        };
        if card("Run", Icon::Run, &note, library.entries(mode).nth(RUN_SAMPLE).map(|entry| &entry.level)) {
            launcher.navigator.open(RUN);
        }
        let today = Daily::new(calendar.today(), calendar.today());
        let standing = match records.streak(mode, today.date) {
            0 => "The same for all".to_owned(),
            days => format!("{} in a row", counted(days, "day")),
        };
        let (daily, note) =
            (jobs.generate(&today.recipe(mode)).ready(), format!("{}\n{standing}", today.date.strftime("%-d %B")));
        if card("Daily", Icon::Daily, &note, daily.as_ref()) {
            launcher.navigator.open(DAILY);
        }
        let design = jobs.generate(recipes.of(mode)).ready();
        if card("Custom", Icon::Custom, "Set the dials,\nsee the level", design.as_ref()) {
            launcher.navigator.open(CUSTOM);
        }
        let note = format!("{} levels\nOurs and yours", library.entries(mode).count());
        if card("Library", Icon::Library, &note, library.entries(mode).last().map(|entry| &entry.level)) {
            launcher.navigator.open(LIBRARY);
        }
    });
}

fn offer_the_rest(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (modes, buttons): (Res<Modes>, Res<MenuButtons>),
    (unfinished, records, mut seating): (Res<Unfinished>, Res<Records>, ResMut<Seating>),
) {
    let (mode, (_, [left, middle, right])) = (launcher.chosen.0, cards_and_buttons(&mut gui));
    offer_code_entry(&mut gui, middle, &mut launcher.navigator);
    let own = buttons.at(MenuSlot::MenuOf(mode));
    let (on_left, on_right) = own.split_at(own.len().div_ceil(2));
    let on_right = &[on_right, if unfinished.0.len() > 1 { &[("All saved", ATTEMPTS)] } else { &[] }].concat()[..];
    let corner = gui.heading_row()[2];
    let [_, corner] = gui.split(corner, Flow::across(2).gap(0.0), [None; 2]);
    let in_corner = buttons.at(MenuSlot::EveryModesMenu);
    for (place, buttons, saved) in
        [(left, on_left, None), (right, on_right, unfinished.0.first()), (corner, &in_corner, None)]
    {
        gui.inside(place, Flow::across(buttons.len() + usize::from(saved.is_some())), |gui| {
            buttons
                .iter()
                .filter(|(label, _)| gui.button(label))
                .for_each(|&(_, screen)| launcher.navigator.open(screen));
            if let Some(attempt) = saved.filter(|_| gui.button("Continue")) {
                continue_attempt(attempt, &records, &mut seating, &mut launcher);
            }
        });
    }
    if gui.heading(modes.get(mode).title) {
        launcher.navigator.back();
    }
}
