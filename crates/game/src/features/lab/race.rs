//! The Lab's race, in which the whole population runs one level at once.

use std::sync::Arc;

use bevy::prelude::FromWorld;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_art::picture::Paintable;
use levelsmith_art::platformer::{actors, cels, feet, mechanisms};
use levelsmith_catalog::{Content, Level};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::playthrough::Playthrough;
use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::seed::{fresh_seed, stream};
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use levelsmith_platformer::Course;
use levelsmith_platformer::coevolution::config::Method;
use levelsmith_platformer::coevolution::episode::{PreparedLevel, play};
use levelsmith_platformer::coevolution::player::Player;
use levelsmith_platformer::coevolution::run::Run;
use levelsmith_platformer::symbol::{Symbol, Tile};
use levelsmith_platformer::theme::Theme;
use levelsmith_platformer::tilemap::Tilemap;
use levelsmith_ui::gui::Gui;
use levelsmith_ui::jobs::{Job, JobContext, JobQueue, Jobs};
use serde::{Deserialize, Serialize};

use crate::levels::{Framing, Thumbnails};

const MAX_RUNNERS: usize = 24;
const COLUMNS: i32 = 60;
const CHUNKS: i32 = 8;
const ICON_POINTS_PER_TILE: f32 = 12.0;
/// How long a race stays on screen after its last runner has finished.
const LINGER_TICKS: usize = 45;

/// The job that samples a level from the best generator, and lets the population play it.
#[derive(Serialize, Deserialize)]
struct PrepareRace(Arc<Run>);

impl Job for PrepareRace {
    /// The level, and each runner's inputs in it. The runner that gets furthest comes first.
    type Reply = (Course, Vec<Replay>);

    const QUEUE: JobQueue = JobQueue::single_threaded("races");

    fn run(self, _: &JobContext<Self::Reply>) -> Result<Self::Reply, String> {
        let Self(run) = self;
        let length = if run.config.generator == Method::Chunks { CHUNKS } else { COLUMNS };
        let course =
            Course::new(Theme::Meadow, run.best_generator().for_show().sample(length, &mut stream(fresh_seed(), 0)));
        let venue = PreparedLevel::from(course.start());
        let record = |player: Player| {
            let mut inputs = Replay::default();
            (play(&player.brain(), &venue, |input| inputs.hold(input.to_buttons(), 1)).progress, inputs)
        };
        let mut runners: Vec<_> = run.population().into_iter().take(MAX_RUNNERS).map(record).collect();
        runners.sort_by(|a, b| b.0.total_cmp(&a.0));
        Ok((course, runners.into_iter().map(|(_, inputs)| inputs).collect()))
    }
}

/// Shows one race after another, each prepared in the background.
pub(super) struct Races {
    preparing: Jobs<(), PrepareRace>,
    pub on_show: Option<Race>,
}

impl FromWorld for Races {
    fn from_world(world: &mut bevy::prelude::World) -> Self {
        Self { preparing: Jobs::from_world(world), on_show: None }
    }
}

impl Races {
    pub fn draw(&mut self, gui: &mut Gui, thumbnails: &mut Thumbnails, run: &Arc<Run>, space: Rect, seconds: f32) {
        if self.on_show.as_ref().is_none_or(Race::is_over)
            && let Some((course, runs)) = self.preparing.take((), || PrepareRace(Arc::clone(run)))
        {
            self.on_show = Some(Race::new(&course, &runs));
        }
        match &mut self.on_show {
            Some(race) => race.draw(gui, thumbnails, space, seconds),
            None => gui.picture(space, 10, None),
        }
    }
}

/// One race that is being shown.
pub(super) struct Race {
    /// The level without its enemies and lifts, which are drawn separately as they move.
    backdrop: Arc<Level>,
    size: [f32; 2],
    runners: Vec<Playthrough<Course>>,
    longest_ticks: usize,
    seconds: f32,
}

impl Race {
    fn new(course: &Course, runs: &[Replay]) -> Self {
        let still = |symbol: Symbol| {
            if matches!(symbol.tile(), Tile::Enemy { .. } | Tile::Lift) { Symbol::AIR } else { symbol }
        };
        let tiles = Tilemap::from_fn(course.tiles.cols(), course.tiles.rows(), |at| still(course.tiles[at]));
        let backdrop = Level {
            name: String::new(),
            code: None,
            content: Content::Platformer(Course { tiles, ..course.clone() }),
            solution: None,
        };
        Self {
            backdrop: backdrop.into(),
            size: course.extent(),
            runners: runs.iter().map(|inputs| Playthrough::new(course, inputs.buttons_by_tick())).collect(),
            longest_ticks: runs.iter().map(Replay::ticks).max().unwrap_or(0) as usize,
            seconds: 0.0,
        }
    }

    fn ticks(&self) -> usize {
        (self.seconds * TICKS_PER_SECOND as f32) as usize
    }

    fn is_over(&self) -> bool {
        self.ticks() > self.longest_ticks + LINGER_TICKS
    }

    /// Draws the race, and advances it by `seconds` once its backdrop is ready.
    fn draw(&mut self, gui: &mut Gui, thumbnails: &mut Thumbnails, space: Rect, seconds: f32) {
        let scale = (space.width() / self.size[0]).min(space.height() / self.size[1]);
        let frame = Rect::from_center_size(space.center(), vec2(self.size[0], self.size[1]) * scale);
        let picture = thumbnails.get(gui, &self.backdrop, Framing::Whole);
        gui.picture(frame, 10, picture.as_ref());
        self.seconds += if picture.is_some() { seconds } else { 0.0 };
        let (ticks, mut figures) = (self.ticks(), Vec::new());
        self.runners.iter_mut().for_each(|runner| runner.go_to(ticks));
        if let Some(leader) = self.runners.first().map(Playthrough::world) {
            let enemies = leader.actors.iter().chain(leader.sleepers(0, self.size[0] as i32));
            enemies.for_each(|actor| actors::draw(actor, feet(&actor.body), &mut figures));
            let machines = leader.layout().mechanisms.within(0..=self.size[0] as i32);
            machines.for_each(|machine| mechanisms::draw_timed_mechanism(&machine, ticks as u32, 1.0, &mut figures));
            figures.retain(|figure| figure.layer != Layer::Markers);
        }
        for world in self.runners.iter().rev().map(Playthrough::world) {
            let pose = match world.status() {
                Status::Lost => cels::KNOCKED_OUT,
                Status::Won => cels::CHEERING,
                _ => cels::RUNNING + (world.ticks() / 5 % 4) as u8,
            };
            figures.push(Figure::standing(cels::hero(world.hero.power, pose), Layer::Player, feet(&world.hero.body)));
        }
        for Figure { cel, centre: [x, y], .. } in
            figures.into_iter().filter(|figure| (0.0..self.size[1] - 1.0).contains(&figure.centre[1]))
        {
            // Figures have one size whatever the level's length, so that the sheets are rasterised only once.
            gui.icon(frame.min + vec2(x, y) * scale, ICON_POINTS_PER_TILE * cel.size_in_tiles()[1], cel);
        }
    }
}
