//! The generation plugin: makes and solves levels off the main schedule.

use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;
use levelsmith_catalog::sent::{SentLevel, SentRecipe};
use levelsmith_catalog::{Level, Mode, Recipe, Source};
use levelsmith_core::sketch::Sketch;
use levelsmith_platformer::generator::Generator;
use levelsmith_ui::jobs::{Job, Jobs, Lane, Link, Poll};
use serde::{Deserialize, Serialize};

/// After this long, an imported level is left without a solution.
const SOLVING_TIME: Duration = Duration::from_secs(60);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LevelJobs>().add_systems(Last, |mut jobs: ResMut<LevelJobs>| jobs.0.sweep());
}

#[derive(Serialize, Deserialize)]
enum LevelJob {
    Recipe(SentRecipe),
    Evolved(Arc<Generator>, u64),
    /// The same level, with a solution that was searched for.
    Solution(SentLevel),
}

impl Job for LevelJob {
    type Reply = SentLevel;

    const LANE: Lane = Lane::wide("levels");

    fn run(self, link: &Link<SentLevel>) -> Result<SentLevel, String> {
        let level = match self {
            Self::Recipe(recipe) => recipe.0.generate_in(link).map_err(|error| error.to_string()),
            Self::Evolved(generator, seed) => {
                Recipe::new(Mode::Platformer, seed).generate_by(&generator, link).map_err(|error| error.to_string())
            }
            Self::Solution(level) => level.solve_in(&link.for_no_more_than(SOLVING_TIME)).0.ok_or_else(|| {
                let cause = level.hindrance().map(|cause| format!(": {cause}")).unwrap_or_default();
                format!("the solver found no way through this level{cause}")
            }),
        };
        level.map(Into::into)
    }
}

#[derive(PartialEq, Eq, Hash)]
enum LevelJobKey {
    /// Equal recipes may differ in the check that their codes carry.
    Code(String),
    /// The generator, written out, and the seed.
    Evolved(String, u64),
    Solution(Mode, u32),
}

/// Ask each frame for as long as a level is wanted; to cancel, stop asking.
#[derive(Resource)]
pub(crate) struct LevelJobs(Jobs<LevelJobKey, LevelJob>);

impl FromWorld for LevelJobs {
    fn from_world(world: &mut World) -> Self {
        Self(Jobs::from_world(world))
    }
}

impl LevelJobs {
    fn want(&mut self, key: LevelJobKey, job: impl FnOnce() -> LevelJob) -> Poll<Arc<Level>> {
        self.0.want(key, job).map(|level| Arc::clone(level))
    }

    pub fn generate(&mut self, recipe: &Recipe) -> Poll<Arc<Level>> {
        self.want(LevelJobKey::Code(recipe.code()), || LevelJob::Recipe(SentRecipe(recipe.clone())))
    }

    /// Keeps a sequence of levels coming, the first one first.
    pub fn prepare(&mut self, sources: impl IntoIterator<Item = Source>) {
        for source in sources {
            self.fetch(&source);
        }
    }

    #[cfg(test)]
    pub fn has_asked_for(&self, recipe: &Recipe) -> bool {
        self.0.has(&LevelJobKey::Code(recipe.code()))
    }

    pub fn fetch(&mut self, source: &Source) -> Poll<Arc<Level>> {
        match source {
            Source::Level(level) | Source::Linked(level, _) => Poll::Ready(Arc::clone(level)),
            Source::Recipe(recipe) => self.generate(recipe),
            Source::Evolved(generator, seed) => self
                .want(LevelJobKey::Evolved(format!("{generator:?}"), *seed), || {
                    LevelJob::Evolved(Arc::clone(generator), *seed)
                }),
        }
    }

    pub fn sketch(&self, source: &Source) -> Option<Arc<Sketch>> {
        if let Source::Recipe(recipe) = source { self.0.sketch(&LevelJobKey::Code(recipe.code())) } else { None }
    }

    pub fn solve(&mut self, level: &Arc<Level>) -> Poll<Arc<Level>> {
        self.want(LevelJobKey::Solution(level.mode(), level.fingerprint()), || {
            LevelJob::Solution(SentLevel(Arc::clone(level)))
        })
    }
}
