//! An episode: one player's one try at one level.

use std::sync::OnceLock;

use fearless_simd::{Level, Simd, dispatch};
use levelsmith_core::collision::{Sub, TILE, in_tiles};
use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};

use super::lookahead::{VisitCounts, choose};
use super::player::{Brain, BrainState};
use crate::sim::hero::WALK_SPEED;
use crate::solver::heuristic::{Heuristic, Pace};
use crate::tilemap::Tilemap;
use crate::{Input, World};

/// The ticks between a player's decisions, which make one tick of the Mario AI Framework.
const TICKS_PER_DECISION: u32 = 3;
/// An episode's time limit, as a share of the time that walking the level takes.
const TIME_ALLOWED_PERCENT: i32 = 115;
/// A player that looks ahead may have to wait, so it has no time limit. It gives up after getting no further for this
/// long.
const PATIENCE_TICKS: u32 = 15 * TICKS_PER_SECOND;

/// A level that is prepared for any number of players.
pub struct PreparedLevel {
    start: World,
    /// The level's heuristic, which is made when the first player that looks ahead needs it.
    heuristic: OnceLock<Heuristic>,
}

impl PreparedLevel {
    pub fn new(tiles: &Tilemap) -> Self {
        World::new(tiles).into()
    }
}

impl From<World> for PreparedLevel {
    fn from(start: World) -> Self {
        Self { start, heuristic: OnceLock::new() }
    }
}

/// How one episode went.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Outcome {
    pub won: bool,
    /// The share of the way to the finish that the player covered.
    pub progress: f32,
    /// The time that the level would take at a flat run, divided by the time taken. It is 0 unless a player that looks
    /// ahead won.
    pub quickness: f32,
    pub tiles: f32,
    pub jumps: u32,
}

/// Plays one episode, and shows `observe` each tick's input.
#[inline]
pub fn play(brain: &Brain, prepared_level: &PreparedLevel, observe: impl FnMut(Input)) -> Outcome {
    if brain.looks_ahead() {
        play_with_lookahead(brain, prepared_level, observe)
    } else {
        let mut episode = Episode::at(prepared_level);
        // The whole episode is compiled once more for processors with wider vectors. The results are the same.
        dispatch!(Level::new(), simd => episode.finish(simd, brain, &mut BrainState::default(), observe));
        episode.outcome()
    }
}

/// An episode in progress, for a player that does not look ahead.
#[derive(Clone)]
pub(super) struct Episode {
    pub world: World,
    start: Sub,
    /// The distance from the start to the finish.
    distance: Sub,
    most_ticks: u32,
    jumps: u32,
}

impl Episode {
    pub fn at(prepared_level: &PreparedLevel) -> Self {
        let (world, start) = (prepared_level.start.clone(), prepared_level.start.hero.body.x);
        let distance = (world.layout().finish.col * TILE - start).max(TILE);
        Self {
            world,
            start,
            distance,
            most_ticks: (distance / WALK_SPEED * TIME_ALLOWED_PERCENT / 100) as u32,
            jumps: 0,
        }
    }

    #[inline(always)]
    pub fn goes_on(&self) -> bool {
        self.world.status() == Status::Playing && self.world.ticks() < self.most_ticks
    }

    /// Holds an input until the next decision.
    #[inline(always)]
    pub fn hold(&mut self, wanted: Input, observe: &mut impl FnMut(Input)) {
        for _ in 0..TICKS_PER_DECISION {
            let input = self.world.hero.with_a_fresh_jump(wanted);
            self.jumps += u32::from(self.world.hero.grounded & input.holds(Input::JUMP));
            self.world.step(input);
            observe(input);
        }
    }

    #[inline(always)]
    pub fn finish(&mut self, simd: impl Simd, brain: &Brain, state: &mut BrainState, mut observe: impl FnMut(Input)) {
        let mut wanted = Input::default();
        while self.goes_on() {
            let decided = brain.decide(simd, &self.world, state);
            // Keeping this a branch lets the processor play on with the old input while the network is still at work.
            if decided != wanted {
                wanted = std::hint::black_box(decided);
            }
            self.hold(wanted, &mut observe);
        }
    }

    pub fn outcome(&self) -> Outcome {
        let (won, covered) = (self.world.status() == Status::Won, (self.world.hero.body.x - self.start).max(0));
        let progress = if won { 1.0 } else { covered as f32 / self.distance as f32 };
        Outcome { won, progress, quickness: 0.0, tiles: in_tiles(covered), jumps: self.jumps }
    }
}

fn play_with_lookahead(brain: &Brain, prepared_level: &PreparedLevel, mut observe: impl FnMut(Input)) -> Outcome {
    let (mut world, heuristic) = (
        prepared_level.start.clone(),
        prepared_level.heuristic.get_or_init(|| Heuristic::new(prepared_level.start.layout(), Pace::Run)),
    );
    let (mut state, mut visit_counts, mut jumps) = (BrainState::default(), VisitCounts::default(), 0);
    let distance = heuristic.estimate(&world).max(1);
    let (mut nearest, mut since) = (distance, 0);
    while world.status() == Status::Playing && world.ticks() < since + PATIENCE_TICKS {
        let action = choose(&world, heuristic, &mut visit_counts, |features| brain.appeal(features, &mut state));
        jumps += u32::from(action.jump_moves > 0);
        action.play(&mut world, false, |input| (0..HOLD_TICKS).for_each(|_| observe(input)));
        if world.status() == Status::Playing
            && let left = heuristic.estimate(&world)
            && left < nearest
        {
            (nearest, since) = (left, world.ticks());
        }
    }
    let won = world.status() == Status::Won;
    let progress = if won { 1.0 } else { 1.0 - nearest.max(0) as f32 / distance as f32 };
    let quickness = if won { (distance as f32 / world.ticks() as f32).min(1.0) } else { 0.0 };
    Outcome { won, progress, quickness, tiles: progress * world.layout().tiles.cols() as f32, jumps }
}
