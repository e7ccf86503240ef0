//! The Lab's screen for metroidvanias: the best cave so far, coloured by stage, and a chart of each species.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Rect};
use levelsmith_catalog::sent::SentLevel;
use levelsmith_catalog::{Level, Mode, Source};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::fresh_seed;
use levelsmith_core::sketch::Sketch;
use levelsmith_metroidvania::colours::STAGES;
use levelsmith_metroidvania::generator::config::{Changes, Config};
use levelsmith_metroidvania::generator::run::Run;
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::jobs::{Job, JobContext, JobHandle, JobQueue, Workers};
use levelsmith_ui::screens::{Backdrop, Screen};
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::capitalised;
use serde::{Deserialize, Serialize};

use super::controls::{BUTTONS, SETUP, draw_history, draw_panel, lay_out, offer_controls};
use super::experiment::PRESETS;
use super::{Lab, LabRun, add_lab};
use crate::levels::Library;
use crate::play::{Launch, Launcher};

const SIZES: [(&str, Option<[u8; 2]>); 5] = [
    ("The preset's", None),
    ("3x3", Some([3, 3])),
    ("4x4", Some([4, 4])),
    ("6x5", Some([6, 5])),
    ("6x8", Some([6, 8])),
];
const METHODS: [&str; 2] = ["Coevolution", "Random search"];

pub(super) fn plugin(app: &mut App) {
    add_lab::<Run>(app);
    add_screen(app, Run::SCREEN, draw);
}

impl LabRun for Run {
    type Outcome = SentLevel;
    type Destination = Library;

    const CHECKPOINT: &str = "cave-checkpoint";
    const TITLE: &str = "Cave Lab";
    const MODE: Mode = Mode::Metroidvania;
    const SCREEN: Screen = Screen::new("Cave Lab", Backdrop::ModeDemo);

    fn conclude(&self, job: &JobControl) -> Result<SentLevel, String> {
        Level::evolved_by(self, job).map(Into::into)
    }

    fn keep(level: SentLevel, library: &mut Library) -> Result<&'static str, levelsmith_core::error::Error> {
        library.add(None, std::slice::from_ref(&level)).map(|()| "The Lab has finished; its cave is in the Library")
    }
}

/// The job that makes a proven level of the best cave that an evolution has so far.
#[derive(Serialize, Deserialize)]
struct Prove(Arc<Run>);

impl Job for Prove {
    type Reply = SentLevel;

    const QUEUE: JobQueue = JobQueue::multi_threaded("proofs");

    fn run(self, link: &JobContext<SentLevel>) -> Result<SentLevel, String> {
        self.0.conclude(link)
    }
}

/// The choices for the next run. The first three fields are indices into `PRESETS`, `SIZES` and `METHODS`.
struct CaveSetup {
    preset: usize,
    size: usize,
    method: usize,
    difficulty_percent: i32,
}

impl Default for CaveSetup {
    fn default() -> Self {
        Self { preset: 0, size: 0, method: 0, difficulty_percent: 50 }
    }
}

impl CaveSetup {
    fn draw(&mut self, gui: &mut Gui) {
        gui.pick("Preset", &PRESETS.map(|preset| preset.0), &mut self.preset);
        gui.pick("Size", &SIZES.map(|size| size.0), &mut self.size);
        gui.pick("Method", &METHODS, &mut self.method);
        gui.percent_slider("Difficulty", &mut self.difficulty_percent, 0..=100);
    }

    fn begin(&self) -> Run {
        let [columns, rows] = [0, 1].map(|axis| SIZES[self.size].1.map(|size| size[axis]));
        let (difficulty, random_search) = (Some(self.difficulty_percent as f32 / 100.0), Some(self.method == 1));
        let changes = Changes { columns, rows, difficulty, random_search, ..default() };
        Run::new(
            Config::new(PRESETS[self.preset].1, &[&changes]).expect("the controls keep to the limits"),
            fresh_seed(),
        )
    }
}

/// The state that the screen keeps between frames.
#[derive(Default)]
struct CaveLabScreen {
    setup: CaveSetup,
    sketched: Option<(Arc<Run>, Arc<Sketch>)>,
    /// The job that proves the cave which the player has asked to play.
    proving: Option<JobHandle<SentLevel>>,
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    mut lab: ResMut<Lab<Run>>,
    workers: Res<Workers>,
    mut toasts: ResMut<Toasts>,
    mut shown: Local<CaveLabScreen>,
) {
    gui.dim();
    let (CaveLabScreen { setup, sketched, proving }, [setup_place, buttons, panel]) = (&mut *shown, lay_out(&mut gui));
    gui.inside(setup_place, SETUP, |gui| setup.draw(gui));
    gui.inside(buttons, BUTTONS, |gui| {
        offer_controls(gui, &mut lab, || setup.begin());
        let label = if proving.is_some() { "Proving…" } else { "Play the result" };
        if let Some(run) = lab.run.as_ref().filter(|_| gui.labelled_button("Play the result", label)) {
            *proving = Some(workers.submit(Prove(Arc::clone(run))));
        }
    });
    if let Some((space, run)) =
        draw_panel(&mut gui, panel, &lab, |run| format!("{} evaluations", run.evaluations())).zip(lab.run.as_ref())
    {
        sketched.take_if(|(of, _)| !Arc::ptr_eq(of, run));
        let (_, sketch) = sketched.get_or_insert_with(|| (Arc::clone(run), Arc::new(run.sketch())));
        draw_run(&mut gui, space, run, sketch);
    }
    if let Some(reply) = proving.as_ref().and_then(JobHandle::take_reply) {
        *proving = None;
        reply.map_or_else(
            |cause| toasts.warn(capitalised(&cause)),
            |level| launcher.launch(Launch::of(Source::Level(level.0))),
        );
    }
    if gui.heading("Lab") {
        *proving = None;
        launcher.navigator.back();
    }
}

fn draw_run(gui: &mut Gui, space: Rect, run: &Run, sketch: &Arc<Sketch>) {
    let [left, charts] = gui.split(space, Flow::across(2).gap(12.0), [None, Some(240.0)]);
    let [picture, legend] = gui.split(left, Flow::down(0.0).gap(12.0), [None, Some(28.0)]);
    let (frame, tiles) = Gui::fit(sketch, picture);
    gui.sketch(frame, sketch, tiles);
    gui.inside(legend, Flow::across(1).gap(4.0), |gui| {
        gui.sized(252.0).label(Text::new("Power-ups needed to get there", 16.0).soft().left());
        for (stage, [red, green, blue, _]) in STAGES.into_iter().enumerate().take(usize::from(run.config.powerups) + 1)
        {
            let swatch = gui.sized(legend.height()).place();
            gui.fill(swatch, 7.0, Color32::from_rgb(red, green, blue));
            gui.text_in(swatch, Text::new(&stage.to_string(), 17.0));
        }
    });
    gui.inside(charts, Flow::down(f32::INFINITY).fitting(run.histories.len()).gap(8.0), |gui| {
        ["Map", "Powerset", "Layout"]
            .into_iter()
            .zip(&run.histories)
            .for_each(|(title, history)| draw_history(gui, title, history));
    });
}
