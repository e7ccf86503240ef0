//! Maps of where the sweet goes when a design is played correctly and when it is played wrongly.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::Rng;
use levelsmith_core::simulation::{Simulation, Status};

use crate::World;
use crate::generator::design::Design;
use crate::puzzle::{Puzzle, SCREEN};
use crate::script::Script;
use crate::solver::RandomPlayer;

const COLUMNS: usize = SCREEN.x as usize + 1;
const ROWS: usize = SCREEN.y as usize + 1;
/// The cap on recorded distances, in tiles.
const FURTHEST: f32 = 2.0;
const STEP_TILES: f32 = 0.2;
/// How long after its last press a play is followed.
const FOLLOWING_TICKS: u32 = 260;
const RANDOM_PLAY_TICKS: u32 = 600;

/// A map of how near the sweet came to each whole tile, in one or more plays.
#[derive(Clone)]
pub(super) struct Coverage {
    distances: Vec<f32>,
    last: Vec2,
    /// A bit for each part that the sweet met.
    pub met: u16,
}

impl Coverage {
    fn new() -> Self {
        Self { distances: vec![FURTHEST; COLUMNS * ROWS], last: -SCREEN, met: 0 }
    }

    /// Maps one play of a script.
    pub fn of(puzzle: &Puzzle, script: &Script) -> Self {
        let (mut coverage, last_press) = (Self::new(), script.0.iter().map(|press| press.tick).max().unwrap_or(0));
        script.play(&mut World::approximate(puzzle), last_press + FOLLOWING_TICKS, |world| coverage.record(world));
        coverage
    }

    /// Maps the solution with each press in turn as early and as late as the slack allows.
    pub fn all_within_slack(Design { puzzle, script, .. }: &Design, slack_ticks: u32) -> Vec<Self> {
        let shifts = (0..script.0.len()).flat_map(|press| [-1, 1].map(|sign| (press, sign * slack_ticks as i32)));
        shifts.map(|(press, ticks)| Self::of(puzzle, &script.mistimed(press, ticks))).collect()
    }

    /// Makes one map of many plays. Each follows the solution up to some press, and goes on at random.
    pub fn of_random_plays(Design { puzzle, script, .. }: &Design, plays: usize, rng: &mut Rng) -> Self {
        let (mut coverage, mut start) = (Self::new(), World::approximate(puzzle));
        for press in &script.0 {
            script.play(&mut start, press.tick, |_| {});
            for _ in 0..plays.div_ceil(script.0.len()) {
                let (mut world, mut player) = (start.clone(), RandomPlayer::default());
                while world.status() == Status::Playing && world.ticks() < press.tick + RANDOM_PLAY_TICKS {
                    player.step(&mut world, rng);
                    coverage.record(&world);
                }
            }
        }
        coverage
    }

    fn record(&mut self, world: &World) {
        let at = world.sweet.at;
        self.met |= world.met;
        if at.distance_squared(self.last) < STEP_TILES * STEP_TILES {
            return;
        }
        self.last = at;
        let near =
            |middle: f32, count: usize| (middle - 1.0).max(0.0) as usize..((middle + 3.0).max(0.0) as usize).min(count);
        for row in near(at.y, ROWS) {
            for column in near(at.x, COLUMNS) {
                let distance = &mut self.distances[row * COLUMNS + column];
                *distance = distance.min(at.distance(vec2(column as f32, row as f32)));
            }
        }
    }

    /// How near the sweet came to a whole tile, which must be on the screen.
    pub fn distance_to(&self, tile: Vec2) -> f32 {
        self.distances[tile.y as usize * COLUMNS + tile.x as usize]
    }
}

/// Every whole tile of the screen, row by row.
pub(super) fn tiles() -> impl Iterator<Item = Vec2> {
    (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| vec2(column as f32, row as f32)))
}
