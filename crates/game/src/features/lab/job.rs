//! The job that runs an evolution to its end, or until it is paused.

use std::path::PathBuf;
use std::sync::Arc;

use levelsmith_ui::jobs::{Job, JobContext, JobQueue};
use serde::{Deserialize, Serialize};

use super::LabRun;

/// The job that evolves a run, and saves it to its checkpoint as it goes.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(super) struct Evolve<R: LabRun> {
    pub run: R,
    pub checkpoint: PathBuf,
}

/// A message from the [`Evolve`] job to the Lab.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(super) enum EvolutionUpdate<R: LabRun> {
    Generation(Arc<R>),
    /// The run has ended, with its result or with the reason why there is none.
    Finished(Result<R::Outcome, String>),
    Paused,
}

impl<R: LabRun> Job for Evolve<R> {
    type Reply = EvolutionUpdate<R>;

    const QUEUE: JobQueue = JobQueue::multi_threaded(R::CHECKPOINT);

    fn run(self, link: &JobContext<EvolutionUpdate<R>>) -> Result<EvolutionUpdate<R>, String> {
        let Self { mut run, checkpoint } = self;
        let save = |run: &R| run.save(&checkpoint).map_err(|error| error.to_string());
        // The run is saved at once. Otherwise, quitting during its first phase would bring the previous run back.
        save(&run)?;
        while !run.is_finished() && !link.should_stop() {
            if run.step() {
                save(&run)?;
            }
            link.send_interim(EvolutionUpdate::Generation(Arc::new(run.clone())));
        }
        save(&run)?;
        let outcome = (!link.should_stop()).then(|| run.conclude(link)).filter(|_| !link.should_stop());
        Ok(outcome.map_or(EvolutionUpdate::Paused, EvolutionUpdate::Finished))
    }
}
