//! The Lab's chart of the ladder so far: a bar for each round's generator, whose height is the difficulty of its
//! levels.

use bevy::prelude::FromWorld;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_core::seed::stream;
use levelsmith_core::statistics::mean;
use levelsmith_platformer::coevolution::run::Run;
use levelsmith_platformer::generator::Generator;
use levelsmith_platformer::metrics;
use levelsmith_ui::gui::theme::{CORAL, DEEP_SAND, SAND, TEAL};
use levelsmith_ui::gui::{Flow, Gui, Text};
use levelsmith_ui::jobs::{Job, JobContext, JobQueue, Jobs};
use serde::{Deserialize, Serialize};

const LEVELS_MEASURED: u64 = 16;
const MAX_BARS: usize = 24;
const LOWEST_BAR: f32 = 4.0;

/// The job that measures a generator's levels of a given length.
#[derive(Serialize, Deserialize)]
struct MeasureGenerator(Generator, i32);

impl Job for MeasureGenerator {
    /// The mean difficulty of the sampled levels.
    type Reply = f32;

    const QUEUE: JobQueue = JobQueue::single_threaded("rungs");

    fn run(self, _: &JobContext<f32>) -> Result<f32, String> {
        let difficulty = |seed| metrics::difficulty(&self.0.sample(self.1, &mut stream(seed, 0)));
        Ok(mean((0..LEVELS_MEASURED).map(difficulty)) as f32)
    }
}

/// The chart's measuring jobs, keyed by the run's seed and the round.
pub(super) struct Rungs(Jobs<(u64, usize), MeasureGenerator>);

impl FromWorld for Rungs {
    fn from_world(world: &mut bevy::prelude::World) -> Self {
        Self(Jobs::from_world(world))
    }
}

impl Rungs {
    pub fn draw(&mut self, gui: &mut Gui, run: &Run, space: Rect) {
        self.0.sweep();
        gui.fill(space, 12.0, SAND);
        let (done, rounds) = (run.rounds.len(), run.config.rounds as usize);
        let [title, bars] = gui.split(space, Flow::down(0.0).margin(10.0).gap(4.0), [Some(16.0), None]);
        gui.text_in(title, Text::new(&format!("The ladder: {done} of {rounds} rungs"), 16.0).left());
        gui.text_in(title, Text::new("difficulty, %", 15.0).soft().right());
        let shown = done.saturating_sub(MAX_BARS)..rounds.min(done.max(MAX_BARS));
        gui.inside(bars, Flow::across(shown.len()).gap(2.0), |gui| {
            for round in shown {
                let (place, generator) = (gui.place(), run.rounds.get(round).map(|(_, generator)| generator));
                let measure = |generator: &Generator| MeasureGenerator(generator.clone(), run.config.length);
                let difficulty =
                    generator.and_then(|it| self.0.want((run.seed, round), || measure(it)).ready().copied());
                let height = (difficulty.unwrap_or(0.0) * place.height()).max(LOWEST_BAR);
                let colour = difficulty.map_or(DEEP_SAND, |difficulty| TEAL.lerp_to_gamma(CORAL, difficulty));
                gui.fill(Rect::from_min_max(place.left_bottom() - vec2(0.0, height), place.max), 3.0, colour);
                if let Some(difficulty) = difficulty {
                    gui.text(
                        place.center_bottom() - vec2(0.0, 10.0),
                        Text::new(&format!("{:.0}", 100.0 * difficulty), 12.0),
                    );
                }
            }
        });
    }
}
