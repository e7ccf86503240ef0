//! The generation plugin, which generates and solves levels in background jobs.

use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;
use levelsmith_catalog::sent::{SentLevel, SentRecipe};
use levelsmith_catalog::{Level, Mode, Recipe, Source};
use levelsmith_core::sketch::Sketch;
use levelsmith_platformer::generator::Generator;
use levelsmith_ui::jobs::{Job, JobContext, JobQueue, Jobs, Poll};
use serde::{Deserialize, Serialize};

/// How long the solver may search before an imported level is left without a solution.
const SOLVING_TIME: Duration = Duration::from_secs(60);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LevelJobs>().add_systems(Last, |mut jobs: ResMut<LevelJobs>| jobs.0.sweep());
}

/// A job that generates or solves one level.
#[derive(Serialize, Deserialize)]
enum LevelJob {
    Recipe(SentRecipe),
    Evolved(Arc<Generator>, u64),
    /// Searches for a solution, and replies with the same level with that solution.
    Solution(SentLevel),
}

impl Job for LevelJob {
    type Reply = SentLevel;

    const QUEUE: JobQueue = JobQueue::multi_threaded("levels");

    fn run(self, link: &JobContext<SentLevel>) -> Result<SentLevel, String> {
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

/// Identifies a job that generates or solves a level, so that asking again finds the running job.
#[derive(PartialEq, Eq, Hash)]
enum LevelJobKey {
    /// A recipe's share code. The recipe itself would not do, as equal recipes may differ in the check that their codes
    /// carry.
    Code(String),
    /// An evolved generator's `Debug` text, and the seed.
    Evolved(String, u64),
    Solution(Mode, u32),
}

/// The jobs that generate and solve levels. Ask for a level in every frame for as long as it is wanted; to cancel the
/// job, stop asking.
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

    /// Asks for these levels ahead of time, in this order.
    pub fn prepare(&mut self, sources: impl IntoIterator<Item = Source>) {
        for source in sources {
            self.fetch(&source);
        }
    }

    #[cfg(test)]
    pub fn has_asked_for(&self, recipe: &Recipe) -> bool {
        self.0.has(&LevelJobKey::Code(recipe.code()))
    }

    /// Asks for a source's level, which is generated unless the source holds it.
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

    /// A picture of the unfinished level, if its generator has sent one.
    pub fn sketch(&self, source: &Source) -> Option<Arc<Sketch>> {
        if let Source::Recipe(recipe) = source { self.0.sketch(&LevelJobKey::Code(recipe.code())) } else { None }
    }

    /// Asks for a copy of a level with a solution.
    pub fn solve(&mut self, level: &Arc<Level>) -> Poll<Arc<Level>> {
        self.want(LevelJobKey::Solution(level.mode(), level.fingerprint()), || {
            LevelJob::Solution(SentLevel(Arc::clone(level)))
        })
    }
}
