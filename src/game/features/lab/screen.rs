//! The Lab's screen for the platformer.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::pos2;

use super::controls::{button_area, draw_status, offer_controls, row_area};
use super::diagram::{draw_chart, draw_network};
use super::experiment::{Experiment, GENERATORS, PLAYERS, PRESETS, SUBJECTS};
use super::swarm::Races;
use super::{Evolving, Lab};
use crate::base::job_control::JobControl;
use crate::game::ladders::{Climb, Ladders, NamedLadder};
use crate::game::play::Launcher;
use crate::game::saves::Progress;
use crate::game::screens::{Screen, add_screen};
use crate::game::ui::theme::SOFT_INK;
use crate::game::ui::{Gui, Text, Thumbnails, area};
use crate::platformer::coevolution::ladder::Ladder;
use crate::platformer::coevolution::run::Run;

pub(super) fn plugin(app: &mut App) {
    add_screen(app.init_resource::<Races>(), Screen::Lab, draw);
}

impl Evolving for Run {
    type Outcome = Ladder;
    type Keeper = Ladders;

    const CHECKPOINT: &str = "checkpoint.ron";
    const SCREEN: Screen = Screen::Lab;

    fn seed(&self) -> u64 {
        self.seed
    }

    fn conclude(&self, job: &JobControl) -> Result<Ladder, String> {
        Ok(Ladder::of(self, job))
    }

    fn keep(ladder: Ladder, ladders: &mut Ladders) -> Result<&'static str, crate::Error> {
        ladders.add("lab", &ladder).map(|()| "The Lab has finished; its result is among the Ladders")
    }
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    mut lab: ResMut<Lab>,
    (progress, time, mut ladders): (Res<Progress>, Res<Time>, ResMut<Ladders>),
    mut thumbnails: ResMut<Thumbnails>,
    mut experiment: Local<Experiment>,
    mut races: ResMut<Races>,
) {
    gui.dim();
    draw_setup(&mut gui, &mut experiment);
    offer_controls(&mut gui, &mut lab, || {
        races.on_show = None;
        experiment.begin(&progress)
    });
    if let Some(run) = lab.run.as_ref().map(Arc::clone) {
        let label = if lab.is_concluded { "Play the result" } else { "Play the latest generator" };
        if gui.labelled_button(button_area(2), "Play the result", label) {
            let so_far = || NamedLadder::new("in the making".to_owned(), Ladder::so_far(&run));
            let ladder = lab.is_concluded.then(|| ladders.made_by(&run)).flatten().unwrap_or_else(so_far);
            launcher.launch(Climb::fresh(&ladder, 0).launch());
        }
        if let Some(swarm) = races.current(&run) {
            swarm.draw(&mut gui, &mut thumbnails, area(490.0, 166.0, 734.0, 200.0), time.delta_secs());
        }
        draw_status(&gui, &lab, &format!("{} episodes", run.episodes()));
        draw_progress(&gui, &run);
    }
    gui.text(pos2(857.0, 618.0), Text::new(&experiment.describe(&progress), 16.0).colour(SOFT_INK).within(740.0, 1));
    if gui.heading("Lab") {
        launcher.navigator.back();
    }
}

fn draw_setup(gui: &mut Gui, it: &mut Experiment) {
    it.subject = gui.choice(row_area(0), "Evolve", SUBJECTS[it.subject], it.subject, SUBJECTS.len());
    it.preset = gui.choice(row_area(1), "Preset", PRESETS[it.preset].0, it.preset, PRESETS.len());
    it.player = gui.choice(row_area(2), "Player", PLAYERS[it.player].0, it.player, PLAYERS.len());
    it.generator = gui.choice(row_area(3), "Generator", GENERATORS[it.generator].0, it.generator, GENERATORS.len());
    it.win_percent = gui.slider(row_area(4), "Win rate", &format!("{}%", it.win_percent), it.win_percent, 10..=90, 10);
}

fn draw_progress(gui: &Gui, run: &Run) {
    draw_chart(gui, area(490.0, 376.0, 380.0, 108.0), "Players: levels won", &run.player_history);
    draw_chart(gui, area(490.0, 492.0, 380.0, 108.0), "Generators: fit", &run.generator_history);
    draw_network(gui, area(880.0, 376.0, 344.0, 224.0), run.champion().wiring());
}
