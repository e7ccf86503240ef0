//! What a level's card says of it that takes simulation to find out.

use std::collections::HashMap;
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::sent::SentLevel;
use levelsmith_catalog::{Level, Mode};
use levelsmith_ui::jobs::{Job, Jobs, Lane, Link};
use serde::{Deserialize, Serialize};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Measures>().add_systems(Last, |mut measures: ResMut<Measures>| measures.jobs.sweep());
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Measured {
    /// From 0 to 1.
    pub difficulty: f64,
    pub collectibles: u32,
}

#[derive(Serialize, Deserialize)]
struct Measure(SentLevel);

impl Job for Measure {
    type Reply = Measured;

    const LANE: Lane = Lane::narrow("measures");

    fn run(self, _: &Link<Measured>) -> Result<Measured, String> {
        let difficulty = self.0.metric("difficulty").unwrap_or_default();
        Ok(Measured { difficulty, collectibles: self.0.briefing().collectibles })
    }
}

#[derive(Resource)]
pub(crate) struct Measures {
    jobs: Jobs<(Mode, u32), Measure>,
    known: HashMap<(Mode, u32), Measured>,
}

impl FromWorld for Measures {
    fn from_world(world: &mut World) -> Self {
        Self { jobs: Jobs::from_world(world), known: HashMap::new() }
    }
}

impl Measures {
    /// Nothing, until it has been worked out in the background.
    pub(super) fn get(&mut self, level: &Arc<Level>) -> Option<Measured> {
        let key = (level.mode(), level.fingerprint());
        if !self.known.contains_key(&key) {
            self.known.insert(key, self.jobs.take(key, || Measure(SentLevel(Arc::clone(level))))?);
        }
        self.known.get(&key).copied()
    }
}
