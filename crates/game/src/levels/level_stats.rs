//! The statistics on a level's card that take simulation to find. They are computed in the background and cached.

use std::collections::HashMap;
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::sent::SentLevel;
use levelsmith_catalog::{Level, Mode};
use levelsmith_ui::jobs::{Job, JobContext, JobQueue, Jobs};
use serde::{Deserialize, Serialize};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LevelStatsCache>().add_systems(Last, |mut cache: ResMut<LevelStatsCache>| cache.jobs.sweep());
}

/// The statistics of one level.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct LevelStats {
    /// The measured difficulty, from 0 to 1.
    pub difficulty: f64,
    pub collectibles: u32,
}

/// The job that computes a level's statistics.
#[derive(Serialize, Deserialize)]
struct MeasureLevel(SentLevel);

impl Job for MeasureLevel {
    type Reply = LevelStats;

    const QUEUE: JobQueue = JobQueue::single_threaded("measures");

    fn run(self, _: &JobContext<LevelStats>) -> Result<LevelStats, String> {
        let difficulty = self.0.metric("difficulty").unwrap_or_default();
        Ok(LevelStats { difficulty, collectibles: self.0.briefing().collectibles })
    }
}

/// The statistics of every level that was asked for, keyed by mode and fingerprint.
#[derive(Resource)]
pub(crate) struct LevelStatsCache {
    jobs: Jobs<(Mode, u32), MeasureLevel>,
    known: HashMap<(Mode, u32), LevelStats>,
}

impl FromWorld for LevelStatsCache {
    fn from_world(world: &mut World) -> Self {
        Self { jobs: Jobs::from_world(world), known: HashMap::new() }
    }
}

impl LevelStatsCache {
    /// The level's statistics, or `None` until they have been computed in the background.
    pub(super) fn get(&mut self, level: &Arc<Level>) -> Option<LevelStats> {
        let key = (level.mode(), level.fingerprint());
        if !self.known.contains_key(&key) {
            self.known.insert(key, self.jobs.take(key, || MeasureLevel(SentLevel(Arc::clone(level))))?);
        }
        self.known.get(&key).copied()
    }
}
