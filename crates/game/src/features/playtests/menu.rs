//! The Playtests screen, from which studies are run.

use std::path::PathBuf;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::Align2;
use levelsmith_catalog::Mode;
use levelsmith_core::files::exists;
use levelsmith_playtest::event::Kind;
use levelsmith_playtest::study::participant::Participant;
use levelsmith_playtest::study::plan::Step;
use levelsmith_playtest::study::protocol::Protocol;
use levelsmith_ui::chooser::FileChooser;
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::input::ReservedInputs;
use levelsmith_ui::input::names::{button_name, key_name};
use levelsmith_ui::jobs::Poll;
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::settings::Settings;
use levelsmith_ui::toasts::Toasts;

use super::observer::{BUTTONS, KEYS};
use super::participation::Participation;
use super::remote::{Exporting, TAKE_PART};
use super::studies::{Studies, folder_of, participants_in};
use super::{DESIGNER, PLAYTESTS, Playtests, RECORDINGS, REPORT, STUDY, colour_of};
use crate::levels::{Library, read_library};
use crate::play::{IMPORT, Imported};

const REFERENCE_BOTS: Flow = Flow::down(52.0).margin(24.0);
const RESUME_BUTTONS: usize = 3;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<PlaytestMenu>().add_systems(OnEnter(PLAYTESTS), (read_library, read_folders).chain());
    app.add_systems(Last, read_folders.run_if(on_message::<Imported>.and_eager(in_state(PLAYTESTS))));
    add_screen(app, PLAYTESTS, draw);
}

/// The state that the screen keeps between frames.
#[derive(Resource, Default)]
struct PlaytestMenu {
    /// The Library's files that hold co-op rooms.
    worlds: Vec<PathBuf>,
    /// The chosen world, counted from 1 in `worlds`. 0 stands for the shipped rooms.
    world: usize,
    has_looked: bool,
    /// A study's folder, and the participants that were read from it.
    roster: Option<(PathBuf, Vec<Participant>)>,
    /// How many of the unfinished participants have been paged past.
    passed_over: usize,
    /// The participant who begins once the levels are ready: a returning one, or `Some(None)` for a new one.
    waiting: Option<Option<Participant>>,
}

fn read_folders(
    mut commands: Commands,
    playtests: Res<Playtests>,
    mut studies: ResMut<Studies>,
    library: Res<Library>,
    mut choices: ResMut<PlaytestMenu>,
    mut toasts: ResMut<Toasts>,
) {
    commands.remove_resource::<Participation>();
    studies.refresh(&playtests).into_iter().for_each(|error| toasts.warn(error));
    let own = library.entries(Mode::Coop).filter_map(|entry| Some(entry.file.as_ref()?.path.clone()));
    let mut worlds: Vec<PathBuf> = own.collect();
    worlds.dedup();
    // Preselect a world that was just imported or, on the first visit, one on which a study has begun.
    let is_new = |world: &PathBuf| choices.has_looked && !choices.worlds.contains(world);
    let is_begun = |world: &PathBuf| {
        let mut takers = studies.all.iter().filter(|study| !choices.has_looked && study.takes_world());
        takers.any(|study| exists(&folder_of(&study.clone().on_world(Some(world.clone())), &playtests)))
    };
    let meant = worlds.iter().position(|world| is_new(world) || is_begun(world));
    let world = meant.map_or(choices.world.min(worlds.len()), |place| place + 1);
    *choices = PlaytestMenu { worlds, world, has_looked: true, ..default() };
}

/// The system parameter for the panel in which a study and a participant are chosen.
#[derive(SystemParam)]
struct StudyPanel<'w, 's> {
    commands: Commands<'w, 's>,
    chooser: FileChooser<'w>,
    navigator: Navigator<'w>,
    playtests: Res<'w, Playtests>,
    studies: ResMut<'w, Studies>,
    choices: ResMut<'w, PlaytestMenu>,
    toasts: ResMut<'w, Toasts>,
}

fn draw(
    mut gui: ResMut<Gui>,
    mut study_panel: StudyPanel,
    mut settings: ResMut<Settings>,
    mut reserved: ResMut<ReservedInputs>,
) {
    gui.dim();
    let body = gui.body();
    let columns = gui.split(body, Flow::across(2).gap(30.0), [Some(700.0), None]);
    let [[study, screens], [observer, switch]] =
        columns.map(|column| gui.split(column, Flow::down(0.0).gap(24.0), [None, Some(56.0)]));
    let protocol = gui.panel(study, REFERENCE_BOTS, |gui| {
        let protocol = study_panel.choose_study(gui);
        study_panel.offer_seats(gui, &protocol);
        protocol
    });
    gui.inside(screens, Flow::across(4).gap(14.0), |gui| {
        for (label, screen) in [("New study", DESIGNER), ("Recordings", RECORDINGS), ("Report", REPORT)] {
            if gui.button(label) {
                study_panel.navigator.open(screen);
            }
        }
        if gui.button("Export") {
            study_panel.chooser.open(study_panel.playtests.export_request(&protocol), &mut study_panel.navigator);
            study_panel.commands.insert_resource(Exporting(protocol, None));
        }
    });
    gui.panel(observer, Flow::down(31.0).gap(5.0).margin(24.0), list_observers_controls);
    let (mut record, mut show_marks) = (settings.record, settings.show_marks);
    gui.inside(observer, Flow::up(48.0).margin(24.0), |gui| {
        offer_observers_pad(gui, &mut reserved);
        gui.toggle("Show marks to the players", &mut show_marks);
    });
    settings.reborrow().map_unchanged(|settings| &mut settings.show_marks).set_if_neq(show_marks);
    gui.inside(switch, Flow::across(1), |gui| gui.toggle("Record all play, on this computer", &mut record));
    settings.reborrow().map_unchanged(|settings| &mut settings.record).set_if_neq(record);
    if gui.corner_button("Take part…") {
        study_panel.chooser.open(TAKE_PART, &mut study_panel.navigator);
    }
    if gui.heading("Playtests") {
        reserved.is_choosing_pad = false;
        study_panel.navigator.back();
    }
}

impl StudyPanel<'_, '_> {
    fn choose_study(&mut self, gui: &mut Gui) -> Protocol {
        let (studies, choices) = (&mut *self.studies, &mut *self.choices);
        let before = (studies.chosen, choices.world);
        studies.chosen = gui.choice("Study", &studies.all[studies.chosen].name, studies.chosen, studies.all.len());
        let mut protocol = studies.all[studies.chosen].clone();
        gui.sized(78.0).label(Text::new(&protocol.about, 18.0).soft().anchor(Align2::LEFT_TOP).lines(3));
        gui.nest(Flow::across(4), |gui| {
            if !protocol.takes_world() {
                return;
            }
            let world = |place: usize| choices.worlds.get(place.checked_sub(1)?).cloned();
            let name =
                world(choices.world).map(|path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned());
            let name = name.as_deref().unwrap_or("Stock rooms");
            choices.world = gui.sized(470.0).choice("World", name, choices.world, choices.worlds.len() + 1);
            protocol = protocol.clone().on_world(world(choices.world));
            if gui.rest().button("Open a file…") {
                self.chooser.open(IMPORT, &mut self.navigator);
            }
        });
        choices.waiting.take_if(|_| before != (studies.chosen, choices.world));
        protocol
    }

    fn offer_seats(&mut self, gui: &mut Gui, protocol: &Protocol) {
        let (choices, folder) = (&mut *self.choices, folder_of(protocol, &self.playtests));
        choices.roster.take_if(|(read, _)| *read != folder);
        let (_, roster) = choices.roster.get_or_insert_with(|| {
            let (participants, errors) = participants_in(&folder);
            errors.into_iter().for_each(|error| self.toasts.warn(error));
            (folder.clone(), participants)
        });
        // Nobody's series is shown, so that the observer is blind to it too.
        let unfinished: Vec<&Participant> =
            roster.iter().rev().filter(|participant| participant.next_step(protocol) != Step::Done).collect();
        let tally = format!(
            "{} series. Participants so far: {} finished, {} part way.",
            protocol.series.len(),
            roster.len() - unfinished.len(),
            unfinished.len()
        );
        gui.sized(34.0).label(Text::new(&tally, 19.0).left());

        let shown = if choices.waiting.is_some() { "Making the levels…" } else { "New participant" };
        let start = gui.sized(64.0).custom_button("New participant", shown);
        if start.chosen {
            choices.waiting = Some(None);
        }
        if let Some(returning) =
            gui.nest(Flow::across(RESUME_BUTTONS), |gui| offer_resuming(gui, &unfinished, &mut choices.passed_over))
        {
            choices.waiting = Some(Some(returning.clone()));
        }
        let Some(returning) = choices.waiting.clone() else { return };
        let seated = match self.studies.plan(protocol, folder.clone(), &self.playtests) {
            Poll::Working(progress) => {
                return gui.meter(start.rect.with_min_x(start.rect.right() - 180.0).shrink(22.0), progress);
            }
            Poll::Failed(cause) => Err(cause),
            Poll::Ready(plan) => Participation::begin(plan, folder, returning, roster, &self.playtests),
        };
        choices.waiting = None;
        match seated {
            Ok(participation) => {
                self.commands.insert_resource(participation);
                self.navigator.open(STUDY);
            }
            Err(cause) => self.toasts.warn(cause),
        }
    }
}

fn offer_resuming<'a>(
    gui: &mut Gui,
    unfinished: &[&'a Participant],
    passed_over: &mut usize,
) -> Option<&'a Participant> {
    let shown = RESUME_BUTTONS - usize::from(unfinished.len() > RESUME_BUTTONS);
    if *passed_over >= unfinished.len() || shown == RESUME_BUTTONS {
        *passed_over = 0;
    }
    if shown < RESUME_BUTTONS && gui.button("Others…") {
        *passed_over = Some(*passed_over + shown).filter(|&next| next < unfinished.len()).unwrap_or(0);
    }
    let offered = unfinished.iter().copied().skip(*passed_over).take(shown);
    offered.filter(|participant| gui.button(&format!("Resume {}", participant.heading.about.seat.participant))).last()
}

fn list_observers_controls(gui: &mut Gui) {
    gui.sized(42.0).label(Text::new("The observer marks events", 25.0).anchor(Align2::LEFT_TOP));
    for (index, (key, button)) in KEYS.into_iter().zip(BUTTONS).enumerate() {
        let (row, kind) = (gui.place(), Kind::ALL.get(index).copied());
        let [dot, title, key_place, button_place] =
            gui.split(row, Flow::across(4).gap(12.0), [Some(18.0), None, Some(50.0), Some(64.0)]);
        if kind.is_some() {
            gui.dot(dot.center(), dot.width(), colour_of(kind));
        }
        gui.text_in(title, Text::new(kind.map_or("Undo", Kind::title), 19.0).left());
        gui.text_in(key_place, Text::new(&key_name(key, &gui.layout), 19.0).soft());
        gui.text_in(button_place, Text::new(&button_name(button), 19.0).soft());
    }
}

fn offer_observers_pad(gui: &mut Gui, reserved: &mut ReservedInputs) {
    let label = match (reserved.is_choosing_pad, reserved.pad) {
        (true, _) => "Press a button on that pad…",
        (false, Some(_)) => "Give the observer's pad back",
        (false, None) => "Choose a pad for the observer",
    };
    if gui.labelled_button("Observer's pad", label) {
        reserved.is_choosing_pad = reserved.pad.take().is_none() && !reserved.is_choosing_pad;
    }
}
