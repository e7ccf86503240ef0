//! The Lab's screen for metroidvanias: the best cave so far, coloured by stage, and a chart of each species.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{Color32, pos2};

use super::controls::{button_area, draw_status, offer_controls, row_area};
use super::diagram::draw_chart;
use super::experiment::PRESETS;
use super::{Evolving, Lab};
use crate::base::job_control::JobControl;
use crate::base::seed::fresh_seed;
use crate::base::sketch::Sketch;
use crate::catalog::{Level, Source};
use crate::game::generation::Forge;
use crate::game::jobs::Poll;
use crate::game::play::{Launch, Launcher};
use crate::game::saves::Library;
use crate::game::screens::{Screen, add_screen};
use crate::game::ui::theme::SOFT_INK;
use crate::game::ui::{Gui, Text, Toasts, area};
use crate::metroidvania::colours::STAGES;
use crate::metroidvania::generator::config::{Changes, Config};
use crate::metroidvania::generator::run::Run;

const SIZES: [(&str, Option<[u8; 2]>); 5] = [
    ("The preset's", None),
    ("3x3", Some([3, 3])),
    ("4x4", Some([4, 4])),
    ("6x5", Some([6, 5])),
    ("6x8", Some([6, 8])),
];
const METHODS: [&str; 2] = ["Coevolution", "Random search"];

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::CaveLab, draw);
}

impl Evolving for Run {
    type Outcome = Level;
    type Keeper = Library;

    const CHECKPOINT: &str = "cave-checkpoint.ron";
    const SCREEN: Screen = Screen::CaveLab;

    fn seed(&self) -> u64 {
        self.seed
    }

    fn conclude(&self, job: &JobControl) -> Result<Level, String> {
        Level::evolved_by(self, job)
    }

    fn keep(level: Level, library: &mut Library) -> Result<&'static str, crate::Error> {
        library.add(&Arc::new(level)).map(|()| "The Lab has finished; its cave is in the Library")
    }
}

/// Indices into the lists above.
struct Setup {
    preset: usize,
    size: usize,
    method: usize,
    difficulty_percent: i32,
}

impl Default for Setup {
    fn default() -> Self {
        Self { preset: 1, size: 0, method: 0, difficulty_percent: 50 }
    }
}

impl Setup {
    fn draw(&mut self, gui: &mut Gui) {
        self.preset = gui.choice(row_area(0), "Preset", PRESETS[self.preset].0, self.preset, PRESETS.len());
        self.size = gui.choice(row_area(1), "Size", SIZES[self.size].0, self.size, SIZES.len());
        self.method = gui.choice(row_area(2), "Method", METHODS[self.method], self.method, METHODS.len());
        let percent = self.difficulty_percent;
        self.difficulty_percent = gui.slider(row_area(3), "Difficulty", &format!("{percent}%"), percent, 0..=100, 10);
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

#[derive(Default)]
struct View {
    sketched: Option<(Arc<Run>, Arc<Sketch>)>,
    /// The run whose best game is being proven, to be played.
    wanted: Option<Arc<Run>>,
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    mut lab: ResMut<Lab<Run>>,
    mut forge: ResMut<Forge>,
    mut toasts: ResMut<Toasts>,
    mut setup: Local<Setup>,
    mut view: Local<View>,
) {
    gui.dim();
    setup.draw(&mut gui);
    offer_controls(&mut gui, &mut lab, || setup.begin());
    if let Some(run) = &lab.run {
        if gui.labelled_button(
            button_area(2),
            "Play the result",
            if view.wanted.is_some() { "Proving…" } else { "Play the result" },
        ) {
            view.wanted = Some(Arc::clone(run));
        }
        view.sketched.take_if(|(sketched, _)| !Arc::ptr_eq(sketched, run));
        let (_, sketch) = view.sketched.get_or_insert_with(|| (Arc::clone(run), Arc::new(run.sketch())));
        draw_status(&gui, &lab, &format!("{} evaluations", run.evaluations()));
        draw_run(&mut gui, run, sketch);
    }
    match view.wanted.as_ref().map(|run| forge.prove(run)) {
        None | Some(Poll::Working(_)) => {}
        Some(Poll::Ready(level)) => {
            view.wanted = None;
            launcher.launch(Launch::of(Source::Level(level)));
        }
        Some(Poll::Failed(cause)) => {
            view.wanted = None;
            toasts.warn(cause);
        }
    }
    if gui.heading("Lab") {
        view.wanted = None;
        launcher.navigator.back();
    }
}

fn draw_run(gui: &mut Gui, run: &Run, sketch: &Arc<Sketch>) {
    let (frame, tiles) = Gui::fit(sketch, area(490.0, 166.0, 500.0, 420.0));
    gui.sketch(frame, sketch, tiles);
    gui.text(pos2(494.0, 612.0), Text::new("Power-ups needed to get there", 16.0).colour(SOFT_INK).left());
    for (stage, [red, green, blue, _]) in STAGES.into_iter().enumerate().take(usize::from(run.config.powerups) + 1) {
        let swatch = area(750.0 + 34.0 * stage as f32, 598.0, 28.0, 28.0);
        gui.fill(swatch, 7.0, Color32::from_rgb(red, green, blue));
        gui.text(swatch.center(), Text::new(&stage.to_string(), 17.0));
    }
    for (species, (title, history)) in ["Map", "Powerset", "Layout"].into_iter().zip(&run.histories).enumerate() {
        draw_chart(gui, area(1002.0, 166.0 + 156.0 * species as f32, 222.0, 148.0), title, history);
    }
}
