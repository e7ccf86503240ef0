//! The screen from which playtests are run.

use std::path::PathBuf;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{Align2, Color32, pos2};

use super::observer::{BUTTONS, KEYS, Observer};
use super::studies::{Studies, folder_of, participants_in};
use super::{Playtests, Sitting};
use crate::catalog::Mode;
use crate::game::input::names::{button_name, key_name};
use crate::game::jobs::Poll;
use crate::game::saves::{Library, Settings, Shelf};
use crate::game::screens::{Navigator, Screen, add_screen};
use crate::game::ui::theme::{DEEP_CORAL, SOFT_INK};
use crate::game::ui::{Gui, Text, Toasts, area};
use crate::playtest::event::Kind;
use crate::playtest::study::participant::Participant;
use crate::playtest::study::plan::Step;
use crate::playtest::study::protocol::Protocol;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Desk>().add_systems(OnEnter(Screen::Playtests), read_folders);
    add_screen(app, Screen::Playtests, draw);
}

#[derive(Resource, Default)]
struct Desk {
    /// The co-op files in the library.
    worlds: Vec<PathBuf>,
    world: usize,
    /// Of the study in this folder.
    roll: Option<(PathBuf, Vec<Participant>)>,
    /// How many of the unfinished have been leafed past.
    passed_over: usize,
    /// Who is to sit down once the levels are ready: one who comes back, or else a new one.
    waiting: Option<Option<Participant>>,
}

fn read_folders(
    mut commands: Commands,
    playtests: Res<Playtests>,
    mut studies: ResMut<Studies>,
    mut library: ResMut<Library>,
    mut desk: ResMut<Desk>,
    mut toasts: ResMut<Toasts>,
) {
    commands.remove_resource::<Sitting>();
    studies.refresh(&playtests).into_iter().chain(library.refresh()).for_each(|error| toasts.warn(error));
    let own = library
        .books(Mode::Coop)
        .filter_map(|book| if let Shelf::Own(path) = &book.shelf { Some(path.clone()) } else { None });
    *desk = Desk { worlds: own.collect(), world: desk.world, ..default() };
    desk.worlds.dedup();
    desk.world = desk.world.min(desk.worlds.len().saturating_sub(1));
}

#[derive(SystemParam)]
struct Office<'w, 's> {
    commands: Commands<'w, 's>,
    gui: ResMut<'w, Gui>,
    navigator: Navigator<'w>,
    playtests: Res<'w, Playtests>,
    studies: ResMut<'w, Studies>,
    desk: ResMut<'w, Desk>,
    toasts: ResMut<'w, Toasts>,
}

fn draw(mut office: Office, mut settings: ResMut<Settings>, mut observer: ResMut<Observer>) {
    office.gui.dim();
    office.gui.panel(area(40.0, 108.0, 700.0, 460.0));
    let protocol = office.choose_study();
    office.offer_seats(&protocol);
    let Office { gui, navigator, .. } = &mut office;
    for (label, screen, left) in [
        ("New study", Screen::StudyDesigner, 40.0),
        ("Recordings", Screen::Recordings, 280.0),
        ("Report", Screen::Report, 520.0),
    ] {
        if gui.button(area(left, 592.0, 220.0, 56.0), label) {
            navigator.open(screen);
        }
    }
    draw_observers_card(gui, &mut observer);
    let record = gui.toggle(area(770.0, 592.0, 470.0, 56.0), "Record all play, on this computer", settings.record);
    settings.reborrow().map_unchanged(|settings| &mut settings.record).set_if_neq(record);
    if gui.heading("Playtests") {
        observer.is_choosing_pad = false;
        navigator.back();
    }
}

impl Office<'_, '_> {
    fn choose_study(&mut self) -> Protocol {
        let (gui, studies, desk) = (&mut *self.gui, &mut *self.studies, &mut *self.desk);
        let before = (studies.chosen, desk.world);
        studies.chosen = gui.choice(
            area(64.0, 130.0, 652.0, 54.0),
            "Study",
            &studies.all[studies.chosen].name,
            studies.chosen,
            studies.all.len(),
        );
        let mut protocol = studies.all[studies.chosen].clone();
        gui.text(
            pos2(68.0, 202.0),
            Text::new(&protocol.about, 18.0).colour(SOFT_INK).anchor(Align2::LEFT_TOP).within(644.0, 3),
        );
        if protocol.needs_world() && desk.worlds.is_empty() {
            let advice = "It needs a co-op world of your own. Drop its file on this window.";
            gui.text(pos2(68.0, 316.0), Text::new(advice, 18.0).colour(DEEP_CORAL).left().within(644.0, 2));
        } else if protocol.needs_world() {
            let name = desk.worlds[desk.world].file_stem().unwrap_or_default().to_string_lossy();
            desk.world = gui.choice(area(64.0, 290.0, 652.0, 50.0), "Your world", &name, desk.world, desk.worlds.len());
            protocol.world = Some(desk.worlds[desk.world].clone());
        }
        desk.waiting.take_if(|_| before != (studies.chosen, desk.world));
        protocol
    }

    fn offer_seats(&mut self, protocol: &Protocol) {
        let (gui, desk, folder) = (&mut *self.gui, &mut *self.desk, folder_of(protocol, &self.playtests));
        desk.roll.take_if(|(read, _)| *read != folder);
        let (_, roll) = desk.roll.get_or_insert_with(|| {
            let (participants, errors) = participants_in(&folder);
            errors.into_iter().for_each(|error| self.toasts.warn(error));
            (folder.clone(), participants)
        });
        // Which series anyone has is not shown, so that the observer is blind to it too.
        let unfinished: Vec<&Participant> =
            roll.iter().rev().filter(|participant| participant.next_step(protocol) != Step::Done).collect();
        let tally = format!(
            "{} series. Participants so far: {} finished, {} part way.",
            protocol.series.len(),
            roll.len() - unfinished.len(),
            unfinished.len()
        );
        gui.text(pos2(68.0, 372.0), Text::new(&tally, 19.0).left());
        let start = area(64.0, 404.0, 652.0, 64.0);
        if protocol.needs_world() {
            gui.idle_button(start, "No world yet");
        } else if gui.labelled_button(
            start,
            "New participant",
            if desk.waiting.is_some() { "Making the levels…" } else { "New participant" },
        ) {
            desk.waiting = Some(None);
        }
        let places = [64.0, 287.0, 510.0].map(|left| area(left, 490.0, 206.0, 50.0));
        let shown = places.len() - usize::from(unfinished.len() > places.len());
        if shown < places.len() && gui.button(places[shown], "Others…") {
            desk.passed_over += shown;
        }
        if desk.passed_over >= unfinished.len() || shown == places.len() {
            desk.passed_over = 0;
        }
        for (participant, place) in unfinished.into_iter().skip(desk.passed_over).take(shown).zip(places) {
            if gui.button(place, &format!("Resume {}", participant.heading.about.seat.participant)) {
                desk.waiting = Some(Some(participant.clone()));
            }
        }
        let Some(returning) = desk.waiting.clone() else { return };
        let seated = match self.studies.plan(protocol, &self.playtests) {
            Poll::Working(progress) => return gui.meter(area(560.0, 426.0, 136.0, 20.0), progress),
            Poll::Failed(cause) => Err(cause),
            Poll::Ready(plan) => returning
                .map_or_else(
                    || plan.enrol(&folder, roll, self.playtests.bot.clone()).map_err(|error| error.to_string()),
                    Ok,
                )
                .and_then(|participant| {
                    Sitting::new(plan, folder, participant).ok_or("that participant is of another study".to_owned())
                }),
        };
        desk.waiting = None;
        match seated {
            Ok(sitting) => {
                self.commands.insert_resource(sitting);
                self.navigator.open(Screen::Study);
            }
            Err(cause) => self.toasts.warn(cause),
        }
    }
}

fn draw_observers_card(gui: &mut Gui, observer: &mut Observer) {
    gui.panel(area(770.0, 108.0, 470.0, 460.0));
    gui.text(pos2(796.0, 144.0), Text::new("The observer marks events", 25.0).left());
    for (index, (key, button)) in KEYS.into_iter().zip(BUTTONS).enumerate() {
        let (y, kind) = (192.0 + 42.0 * index as f32, Kind::ALL.get(index));
        if let Some([red, green, blue]) = kind.map(|kind| kind.colour()) {
            gui.fill(area(796.0, y - 9.0, 18.0, 18.0), 9.0, Color32::from_rgb(red, green, blue));
        }
        gui.text(pos2(826.0, y), Text::new(kind.map_or("Undo", |kind| kind.title()), 19.0).left());
        gui.text(pos2(1110.0, y), Text::new(&key_name(key, &gui.layout), 19.0).colour(SOFT_INK));
        gui.text(pos2(1184.0, y), Text::new(&button_name(button), 19.0).colour(SOFT_INK));
    }
    let label = match (observer.is_choosing_pad, observer.pad) {
        (true, _) => "Press a button on that pad…",
        (false, Some(_)) => "Give the observer's pad back",
        (false, None) => "Choose a pad for the observer",
    };
    if gui.labelled_button(area(794.0, 490.0, 422.0, 50.0), "Observer's pad", label) {
        observer.is_choosing_pad = observer.pad.take().is_none() && !observer.is_choosing_pad;
    }
}
