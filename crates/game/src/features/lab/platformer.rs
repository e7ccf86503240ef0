//! The Lab's screen for the platformer.

use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_core::job_control::JobControl;
use levelsmith_platformer::coevolution::ladder::Ladder;
use levelsmith_platformer::coevolution::run::{Run, Task};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::screens::{Backdrop, Screen};

use super::controls::{BUTTONS, SETUP, draw_history, draw_panel, lay_out, offer_controls};
use super::diagram::{Diagram, draw_network};
use super::experiment::{Experiment, GENERATORS, PLAYERS, PRESETS, SUBJECTS};
use super::race::Races;
use super::rungs::Rungs;
use super::{Lab, LabRun, add_lab};
use crate::levels::{Ladders, NamedLadder, Progress, Thumbnails};
use crate::play::playlists::OnLadder;
use crate::play::{Launcher, PlayEvent, Session};

pub(super) fn plugin(app: &mut App) {
    add_lab::<Run>(app);
    app.add_systems(Last, tally_first_tries.run_if(on_message::<PlayEvent>));
    add_screen(app, Run::SCREEN, draw);
}

impl LabRun for Run {
    type Outcome = Ladder;
    type Destination = Ladders;

    const MODE: Mode = Mode::Platformer;
    const CHECKPOINT: &str = "checkpoint";
    const TITLE: &str = "Lab";
    const SCREEN: Screen = Screen::new("Lab", Backdrop::ModeDemo);

    fn conclude(&self, job: &JobControl) -> Result<Ladder, String> {
        Ok(Ladder::of(self, job))
    }

    fn concluding_share(&self) -> f32 {
        Ladder::share_of_time(self)
    }

    fn keep(ladder: Ladder, ladders: &mut Ladders) -> Result<&'static str, levelsmith_core::error::Error> {
        ladders.add("lab", &ladder).map(|()| "The Lab has finished; its result is among the Ladders")
    }
}

/// Records the player's unassisted first tries at platformer levels. The Lab's "Fit to me" estimates their skill from
/// these.
fn tally_first_tries(mut play_events: MessageReader<PlayEvent>, session: Res<Session>, mut progress: ResMut<Progress>) {
    for &event in play_events.read().filter(|_| session.level.mode() == Run::MODE) {
        if let PlayEvent::FirstTry { won, is_helped: false } = event {
            progress.record_first_try(Run::MODE.key(), &session.level, won, false);
        }
    }
}

/// The state that the screen keeps between frames.
#[derive(Default)]
struct PlatformerLabScreen {
    experiment: Experiment,
    /// The diagram of the champion's network, with the generation that it was made for.
    network: Option<(Arc<Run>, Option<Diagram>)>,
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    mut lab: ResMut<Lab>,
    (progress, time, mut ladders): (Res<Progress>, Res<Time>, ResMut<Ladders>),
    mut thumbnails: ResMut<Thumbnails>,
    (mut shown, mut races, mut rungs): (Local<PlatformerLabScreen>, Local<Races>, Local<Rungs>),
) {
    gui.dim();
    // The bin or an import may have brought another run since the screen was last up.
    races.on_show.take_if(|_| gui.seconds == 0.0);
    let (PlatformerLabScreen { experiment, network }, [setup, buttons, panel]) = (&mut *shown, lay_out(&mut gui));
    gui.inside(setup, SETUP, |gui| draw_setup(gui, experiment));
    gui.inside(buttons, BUTTONS, |gui| {
        offer_controls(gui, &mut lab, || {
            races.on_show = None;
            experiment.begin(&progress)
        });
        let label = if lab.is_concluded { "Play the result" } else { "Play the latest generator" };
        if let Some(run) = lab.run.as_ref().filter(|_| gui.labelled_button("Play the result", label)) {
            let so_far = || NamedLadder::new("in the making".to_owned(), Ladder::so_far(run));
            let ladder = lab.is_concluded.then(|| ladders.made_by(run)).flatten().unwrap_or_else(so_far);
            launcher.launch(OnLadder::fresh(&ladder, 0).launch());
        }
    });
    let space = draw_panel(&mut gui, panel, &lab, |run| format!("{} episodes", run.episodes()));
    let [race, figures, note] =
        gui.split(space.unwrap_or(panel.shrink(16.0)), Flow::down(0.0).gap(8.0), [Some(160.0), None, Some(16.0)]);
    if let Some(run) = &lab.run {
        races.draw(&mut gui, &mut thumbnails, run, race, time.delta_secs());
        network.take_if(|(of, _)| !Arc::ptr_eq(of, run));
        let (_, wiring) = network.get_or_insert_with(|| (Arc::clone(run), run.champion().wiring().map(Diagram::of)));
        gui.inside(figures, Flow::across(2).gap(10.0), |gui| {
            let has_ladder = run.task == Task::Coevolve;
            gui.sized(380.0).nest(Flow::down(f32::INFINITY).fitting(2 + usize::from(has_ladder)).gap(8.0), |gui| {
                if has_ladder {
                    let place = gui.place();
                    rungs.draw(gui, run, place);
                }
                draw_history(gui, "Players: levels won", &run.player_history);
                draw_history(gui, "Generators: fit", &run.generator_history);
            });
            draw_network(gui.rest(), wiring.as_ref());
        });
    }
    gui.text_in(note, Text::new(&experiment.describe(&progress), 16.0).soft());
    if gui.heading("Lab") {
        launcher.navigator.back();
    }
}

fn draw_setup(gui: &mut Gui, it: &mut Experiment) {
    gui.pick("Evolve", &SUBJECTS, &mut it.subject);
    gui.pick("Preset", &PRESETS.map(|preset| preset.0), &mut it.preset);
    gui.pick("Player", &PLAYERS.map(|player| player.0), &mut it.player);
    gui.pick("Generator", &GENERATORS.map(|generator| generator.0), &mut it.generator);
    gui.percent_slider("Win rate", &mut it.win_percent, 10..=90);
}
