//! Coaching: finds each rung of a ladder the best champion for the levels that people play there.

use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::stream;
use levelsmith_evolve::fittest;
use rayon::prelude::*;

use super::episode::{PreparedLevel, play};
use super::ladder::Rung;
use super::player::Player;
use super::players::{TrainingSet, fitness};
use super::run::Run;
use crate::tilemap::Tilemap;

/// The first seed of coaching, which is far from the seeds that order and rate the rungs.
const COACHING_SEED: u64 = 1 << 41;
/// The levels that are trained on for each generation of coaching. As many others then choose among the candidates.
const LEVELS_PER_GENERATION: usize = 4;

pub(super) fn proven_levels(rung: &Rung, first_seed: u64, count: usize, job: &JobControl) -> Vec<Tilemap> {
    let seeds = (0..count as u64).into_par_iter().map(|index| first_seed + index);
    seeds.filter_map(|seed| rung.generator.proven_level(seed, job)).map(|made| made.level.tiles).collect()
}

/// Trains the run's last players further on this rung alone. Returns the best of their champion, the run's and the
/// rung's own.
pub(super) fn champion_for(rung: &Rung, run: &Run, job: &JobControl) -> Player {
    let (config, mut players) = (&run.config, run.players.clone());
    let levels = proven_levels(rung, COACHING_SEED, 2 * LEVELS_PER_GENERATION * config.coaching.min(50) as usize, job);
    let (lessons, exam) = levels.split_at(levels.len() / 2);
    players.begin_phase();
    for generation in (0..config.coaching).take_while(|_| !lessons.is_empty() && !job.should_stop()) {
        players.train(
            TrainingSet::Pool(lessons),
            config,
            rung.round,
            &mut stream(run.seed, COACHING_SEED + u64::from(generation)),
        );
    }
    let exam: Vec<PreparedLevel> = exam.iter().map(PreparedLevel::new).collect();
    let candidates = [&rung.champion, run.champion(), &players.champion];
    let marks = candidates.map(|candidate| {
        let brain = candidate.brain();
        let marks: Vec<f32> =
            exam.par_iter().map(|prepared_level| fitness(&play(&brain, prepared_level, |_| {}), config)).collect();
        marks.iter().sum()
    });
    candidates[fittest(&marks)].clone()
}
