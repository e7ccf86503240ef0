//! The Lab's controls, and its live view.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::pos2;

use super::Lab;
use super::diagram::{draw_chart, draw_network};
use super::experiment::{Experiment, GENERATORS, PLAYERS, PRESETS, SUBJECTS};
use super::swarm::Swarm;
use crate::game::ladders::{Climb, NamedLadder};
use crate::game::play::Launcher;
use crate::game::saves::Progress;
use crate::game::screens::{Screen, add_screen};
use crate::game::ui::theme::SOFT_INK;
use crate::game::ui::{Gui, Text, Thumbnails, area};
use crate::platformer::coevolution::ladder::Ladder;
use crate::platformer::coevolution::run::Run;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Lab, draw);
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    mut lab: ResMut<Lab>,
    (progress, time): (Res<Progress>, Res<Time>),
    mut thumbnails: ResMut<Thumbnails>,
    mut experiment: Local<Experiment>,
    mut swarm: Local<Option<Swarm>>,
) {
    gui.dim();
    draw_setup(&mut gui, &mut experiment);
    let button = |index: u8| area(40.0, 440.0 + 72.0 * f32::from(index), 410.0, 56.0);
    if lab.is_working() {
        gui.idle_button(button(0), "Pause to start another");
    } else if gui.button(button(0), "Start") {
        lab.go_on_with(experiment.begin(&progress));
        *swarm = None;
    }
    match lab.run.clone() {
        _ if lab.is_working() && gui.button(button(1), "Pause") => lab.pause(),
        _ if lab.is_working() => {}
        Some(run) if !run.is_finished() && gui.button(button(1), "Resume") => lab.go_on_with(Run::clone(&run)),
        Some(run) if !run.is_finished() => {}
        _ => gui.idle_button(button(1), "Nothing to resume"),
    }
    gui.panel(area(474.0, 108.0, 766.0, 532.0));
    if let Some(run) = lab.run.as_ref().map(Arc::clone) {
        if gui.button(button(2), "Play the result") {
            launcher.launch(Climb::fresh(&NamedLadder::new("lab".to_owned(), Ladder::so_far(&run)), 0).launch());
        }
        swarm.take_if(|swarm| swarm.is_over());
        swarm.get_or_insert_with(|| Swarm::new(&run)).draw(
            &mut gui,
            &mut thumbnails,
            area(490.0, 166.0, 734.0, 200.0),
            time.delta_secs(),
        );
        draw_progress(&gui, &run, lab.is_working());
    } else {
        gui.idle_button(button(2), "Nothing to play yet");
        gui.text(
            pos2(857.0, 350.0),
            Text::new("Start an evolution, and watch it grow.\nIt goes on while you play.", 26.0).within(700.0, 3),
        );
    }
    gui.text(pos2(857.0, 618.0), Text::new(&experiment.describe(&progress), 16.0).colour(SOFT_INK).within(740.0, 1));
    if gui.heading("Lab") {
        launcher.navigator.back();
    }
}

fn draw_setup(gui: &mut Gui, it: &mut Experiment) {
    let row = |index: u8| area(40.0, 108.0 + 63.0 * f32::from(index), 410.0, 50.0);
    it.subject = gui.choice(row(0), "Evolve", SUBJECTS[it.subject], it.subject, SUBJECTS.len());
    it.preset = gui.choice(row(1), "Preset", PRESETS[it.preset].0, it.preset, PRESETS.len());
    it.player = gui.choice(row(2), "Player", PLAYERS[it.player].0, it.player, PLAYERS.len());
    it.generator = gui.choice(row(3), "Generator", GENERATORS[it.generator].0, it.generator, GENERATORS.len());
    it.win_percent = gui.slider(row(4), "Win rate", &format!("{}%", it.win_percent), it.win_percent, 10..=90, 10);
}

fn draw_progress(gui: &Gui, run: &Run, is_working: bool) {
    let (done, all) = run.generations();
    let status = match (run.is_finished(), is_working) {
        (true, true) => "Trying out the result…".to_owned(),
        (true, false) => format!("Finished after {} episodes", run.episodes),
        (false, _) => format!("Generation {done} of {all}{}", if is_working { "" } else { ", paused" }),
    };
    gui.text(pos2(494.0, 138.0), Text::new(&status, 22.0).left());
    gui.meter(area(924.0, 126.0, 300.0, 24.0), done as f32 / all as f32);
    draw_chart(gui, area(490.0, 376.0, 380.0, 108.0), "Players: levels won", &run.player_history);
    draw_chart(gui, area(490.0, 492.0, 380.0, 108.0), "Generators: fit", &run.generator_history);
    draw_network(gui, area(880.0, 376.0, 344.0, 224.0), run.champion().wiring());
}
