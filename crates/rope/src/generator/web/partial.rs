//! A web puzzle under construction. Mistimed runs, each with one press early or late, are played beside the main run.

use std::sync::Arc;

use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status};

use crate::World;
use crate::generator::design::{Design, Playback};
use crate::generator::placement::{FLIGHT_AREA, PathPoint, is_inside};
use crate::puzzle::{Part, Puzzle, round_point};
use crate::script::{Press, Script};

/// How far ahead a forecast looks. This exceeds any swing there and back.
const FORECAST_TICKS: u32 = 330;
/// A sweet that has been still for this long is at rest, and not at the turn of a swing.
const RESTING_TICKS: usize = 16;
const MAX_MISTIMED_DISTANCE: f32 = 2.6;
/// A mistimed run this near the main run, in tiles and in tiles per second, will end as that does, so it is dropped.
const MERGING_DISTANCE: f32 = 0.03;
const LATEST_ARRIVAL_TICKS: u32 = 40;

/// A web that is built up to some event of its timeline.
#[derive(Clone)]
pub(super) struct PartialWeb {
    pub main_run: Playback,
    mistimed_runs: Vec<Playback>,
    /// The sweet's position in each tick so far.
    pub trail: Vec<Vec2>,
    /// The pegs of the pattern that have no rope yet.
    pub pegs: Vec<Vec2>,
    /// The number of presses that left the sweet where it was.
    pub idle_presses: usize,
    /// The tick of the last press or catch.
    pub last_event_tick: u32,
}

/// What the sweet will do if nothing more is pressed or added.
pub(super) struct Forecast {
    /// The sweet's path, with one point for each tick from now.
    pub moments: Vec<PathPoint>,
    pub comes_to_rest: bool,
}

impl PartialWeb {
    pub fn new(puzzle: &Puzzle, pegs: Vec<Vec2>) -> Self {
        let main_run = Playback { world: World::approximate(puzzle), script: Script::default() };
        Self {
            main_run,
            mistimed_runs: Vec::new(),
            trail: vec![puzzle.sweet.into()],
            pegs,
            idle_presses: 0,
            last_event_tick: 0,
        }
    }

    pub fn puzzle(&self) -> &Puzzle {
        &self.main_run.world.puzzle
    }

    pub fn now(&self) -> u32 {
        self.main_run.world.ticks()
    }

    /// The positions of the parts so far, of the unused pegs and of the sweet's start.
    pub fn places(&self) -> impl Iterator<Item = Vec2> {
        let parts = self.puzzle().parts.iter().flat_map(|part| part.places());
        parts.chain(self.pegs.iter().copied()).chain([self.puzzle().sweet.into()])
    }

    pub fn forecast(&self) -> Forecast {
        let (mut world, mut moments, mut still_ticks) = (self.main_run.world.clone(), Vec::new(), 0);
        while world.ticks() < self.now() + FORECAST_TICKS
            && still_ticks < RESTING_TICKS
            && world.status() == Status::Playing
            && is_inside(&FLIGHT_AREA, world.sweet.at)
        {
            moments.push(PathPoint { at: world.sweet.at, velocity: world.sweet.velocity });
            world.step(Default::default());
            still_ticks = if world.is_at_rest() { still_ticks + 1 } else { 0 };
        }
        Forecast { moments, comes_to_rest: still_ticks == RESTING_TICKS }
    }

    /// Adds a part to every run, and returns its index.
    pub fn add(&mut self, part: Part) -> usize {
        self.mistimed_runs.iter_mut().chain([&mut self.main_run]).for_each(|run| run.world.add(part));
        self.puzzle().parts.len() - 1
    }

    /// Plays the main run until `is_done`. Fails if the sweet is lost, leaves the flight area or takes too long.
    pub fn play_until(&mut self, is_done: impl Fn(&World) -> bool) -> Option<()> {
        let last_tick = self.now() + 2 * FORECAST_TICKS;
        while !is_done(&self.main_run.world) {
            self.main_run.play(self.now() + 1);
            self.trail.push(self.main_run.world.sweet.at);
            let is_in_play = self.main_run.world.status() == Status::Playing && self.now() < last_tick;
            (is_in_play && is_inside(&FLIGHT_AREA, self.main_run.world.sweet.at)).then_some(())?;
        }
        self.last_event_tick = self.now();
        Some(())
    }

    /// Plays through a press, and starts an early and a late run for it. Fails if the press does nothing, or if an
    /// earlier mistimed run has strayed by then.
    pub fn press(&mut self, press: Press, slack_ticks: u32) -> Option<()> {
        let early_tick = press.tick.saturating_sub(slack_ticks).max(self.now());
        self.play_until(|world| world.ticks() == early_tick)?;
        let before = self.main_run.world.clone();
        self.mistimed_runs.iter_mut().chain([&mut self.main_run]).for_each(|run| run.script.0.push(press));
        self.play_until(|world| world.ticks() > press.tick)?;
        let main_run = &self.main_run.world;
        (main_run.used == before.used | 1 << press.part).then_some(())?;
        for mistimed_run in &mut self.mistimed_runs {
            mistimed_run.play(main_run.ticks());
            let is_near = mistimed_run.world.sweet.at.distance(main_run.sweet.at) < MAX_MISTIMED_DISTANCE;
            (is_near && (mistimed_run.world.met, mistimed_run.world.used) == (main_run.met, main_run.used))
                .then_some(())?;
        }
        self.mistimed_runs.retain(|Playback { world, .. }| {
            world.sweet.at.distance(main_run.sweet.at).max(world.sweet.velocity.distance(main_run.sweet.velocity))
                > MERGING_DISTANCE
        });
        for shift in [early_tick as i32 - press.tick as i32, slack_ticks as i32] {
            let script = self.main_run.script.mistimed(self.main_run.script.0.len() - 1, shift);
            self.mistimed_runs.push(Playback { world: before.clone(), script });
        }
        Some(())
    }

    /// Completes the design with the creature at this position. Fails unless every mistimed run wins too and the sweet
    /// meets every part.
    pub fn finished(&self, creature: Vec2, due_tick: u32) -> Option<Design> {
        let puzzle = Arc::new(Puzzle { creature: round_point(creature), ..self.puzzle().clone() });
        for mut run in self.mistimed_runs.iter().cloned() {
            run.world.puzzle = Arc::clone(&puzzle);
            run.play(due_tick + LATEST_ARRIVAL_TICKS);
            (run.world.status() == Status::Won).then_some(())?;
        }
        let (design, end) = Design::replayed(&puzzle, &self.main_run.script, due_tick + LATEST_ARRIVAL_TICKS)?;
        (end.met.count_ones() as usize == puzzle.parts.len() && end.ticks() > self.now()).then_some(design)
    }
}
