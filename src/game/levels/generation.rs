//! The generation plugin: makes and solves levels on threads of its own, off the main schedule.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::thread::available_parallelism;
use std::time::Duration;

use bevy::prelude::*;

use super::jobs::{Jobs, Poll, Workers};
use crate::base::sketch::Sketch;
use crate::catalog::{Level, Mode, Recipe, Source};
use crate::evolve::resumable::Resumable;
use crate::metroidvania::generator::run::Run;

/// After this long, an imported level is left without a solution.
const SOLVING_TIME: Duration = Duration::from_secs(60);

pub(super) struct GenerationPlugin {
    /// By default, all cores but the one that is left to the game.
    pub threads: Option<usize>,
}

impl Plugin for GenerationPlugin {
    fn build(&self, app: &mut App) {
        let workers = Workers::new("forge", spare_threads(self.threads));
        app.insert_resource(Forge {
            generating: Jobs::new(workers.clone()),
            climbing: Jobs::new(workers.clone()),
            proving: Jobs::new(workers.clone()),
            solving: Jobs::new(workers),
        });
        app.add_systems(Last, call_off_unwanted_work);
    }
}

pub(super) fn spare_threads(asked_for: Option<usize>) -> usize {
    asked_for.unwrap_or(available_parallelism().map_or(1, NonZeroUsize::get) - 1).max(1)
}

/// Ask each frame for as long as a level is wanted; to cancel, stop asking.
#[derive(Resource)]
pub(super) struct Forge {
    /// By the share code, since equal recipes may differ in the check that theirs carries.
    generating: Jobs<String, Arc<Level>>,
    /// By the generator, written out, and the seed.
    climbing: Jobs<(String, u64), Arc<Level>>,
    /// By the seed and the generation.
    proving: Jobs<(u64, u32), Arc<Level>>,
    solving: Jobs<(Mode, u32), Arc<Level>>,
}

impl Forge {
    pub fn generate(&mut self, recipe: &Recipe) -> Poll<Arc<Level>> {
        let own = recipe.clone();
        let work = move |job: &_| own.generate_in(job).map(Arc::new).map_err(|error| error.to_string());
        self.generating.want(recipe.code(), work)
    }

    /// Keeps a sequence of levels coming, the first one first.
    pub fn prepare(&mut self, sources: impl IntoIterator<Item = Source>) {
        for source in sources {
            self.fetch(&source);
        }
    }

    #[cfg(test)]
    pub fn has_asked_for(&self, recipe: &Recipe) -> bool {
        self.generating.has(&recipe.code())
    }

    pub fn fetch(&mut self, source: &Source) -> Poll<Arc<Level>> {
        match source {
            Source::Level(level) => Poll::Ready(Arc::clone(level)),
            Source::Recipe(recipe) => self.generate(recipe),
            Source::Evolved(generator, seed) => {
                let (own, recipe) = (Arc::clone(generator), Recipe::new(Mode::Platformer, *seed));
                let work =
                    move |job: &_| recipe.generate_by(&own, job).map(Arc::new).map_err(|error| error.to_string());
                self.climbing.want((format!("{generator:?}"), *seed), work)
            }
        }
    }

    pub fn sketch(&self, source: &Source) -> Option<Arc<Sketch>> {
        if let Source::Recipe(recipe) = source { self.generating.sketch(&recipe.code()) } else { None }
    }

    /// The best cave of an evolution so far.
    pub fn prove(&mut self, run: &Arc<Run>) -> Poll<Arc<Level>> {
        let own = Arc::clone(run);
        self.proving.want((run.seed, run.generations().0), move |job| Level::evolved_by(&own, job).map(Arc::new))
    }

    /// The level with a solution that was searched for.
    pub fn solve(&mut self, level: &Arc<Level>) -> Poll<Arc<Level>> {
        let own = Arc::clone(level);
        self.solving.want((level.mode(), level.fingerprint()), move |job| {
            own.solve_in(&job.for_no_more_than(SOLVING_TIME)).0.map(Arc::new).ok_or_else(|| {
                let cause = own.hindrance().map(|cause| format!(": {cause}")).unwrap_or_default();
                format!("the solver found no way through this level{cause}")
            })
        })
    }
}

fn call_off_unwanted_work(mut forge: ResMut<Forge>) {
    forge.generating.sweep();
    forge.climbing.sweep();
    forge.proving.sweep();
    forge.solving.sweep();
}
