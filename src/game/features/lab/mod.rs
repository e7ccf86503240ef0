//! The Lab: any evolution, run in the background while the game goes on.

mod caves;
mod controls;
mod diagram;
mod experiment;
mod screen;
mod swarm;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

use bevy::ecs::component::Mutable;
use bevy::platform::cell::SyncCell;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::generation::spare_threads;
use super::jobs::{Workers, without_crashing};
use super::saves::set_aside;
use super::screens::Screen;
use super::ui::Toasts;
use crate::base::error::Error;
use crate::base::files::{exists, read_text, write_atomically};
use crate::base::job_control::JobControl;
use crate::base::versioned::{from_ron, to_ron};
use crate::evolve::resumable::Resumable;
use crate::metroidvania::generator::run::Run as CaveRun;
use crate::platformer::coevolution::run::Run;

pub(super) struct LabPlugin {
    pub home: PathBuf,
    pub threads: Option<usize>,
}

impl Plugin for LabPlugin {
    fn build(&self, app: &mut App) {
        self.add_lab::<Run>(app);
        self.add_lab::<CaveRun>(app);
        app.add_plugins((screen::plugin, caves::plugin));
    }
}

impl LabPlugin {
    fn add_lab<R: Evolving>(&self, app: &mut App) {
        let (sender, news) = channel();
        let workers = Workers::new("lab", spare_threads(self.threads));
        let checkpoint = self.home.join("lab").join(R::CHECKPOINT);
        app.insert_resource(Lab::<R> {
            run: None,
            working: None,
            is_concluded: false,
            checkpoint,
            workers,
            sender,
            news: SyncCell::new(news),
        });
        app.add_systems(OnEnter(R::SCREEN), pick_up_checkpoint::<R>).add_systems(Update, read_news::<R>);
    }
}

/// An evolution that the Lab can run.
pub(super) trait Evolving: Resumable {
    type Outcome: Send;
    /// Where outcomes go.
    type Keeper: Resource<Mutability = Mutable>;

    const CHECKPOINT: &str;
    const SCREEN: Screen;

    fn seed(&self) -> u64;
    fn conclude(&self, job: &JobControl) -> Result<Self::Outcome, String>;
    /// Returns what to tell the player.
    fn keep(outcome: Self::Outcome, keeper: &mut Self::Keeper) -> Result<&'static str, Error>;
}

enum News<R: Evolving> {
    Generation(Arc<R>),
    /// With why there is no result, if there is none.
    Finished(Result<R::Outcome, String>),
    Paused,
    Failed(String),
}

/// Lies beside the checkpoint once the run's result is safe.
#[derive(Serialize, Deserialize)]
struct Conclusion {
    version: u32,
    /// Tells it from that of an earlier run.
    seed: u64,
}

const CONCLUSION_VERSION: u32 = 1;

#[derive(Resource)]
pub(super) struct Lab<R: Evolving = Run> {
    /// As of its latest generation.
    pub run: Option<Arc<R>>,
    /// While the worker is at it.
    working: Option<JobControl>,
    /// The generations are done, and so is making the result of them, which takes long too.
    pub is_concluded: bool,
    checkpoint: PathBuf,
    workers: Workers,
    sender: Sender<News<R>>,
    news: SyncCell<Receiver<News<R>>>,
}

impl<R: Evolving> Lab<R> {
    pub fn is_working(&self) -> bool {
        self.working.is_some()
    }

    pub fn go_on_with(&mut self, run: R) {
        let (job, sender, checkpoint) = (JobControl::default(), self.sender.clone(), self.checkpoint.clone());
        (self.run, self.working) = (Some(Arc::new(run.clone())), Some(job.clone()));
        self.is_concluded = false;
        self.workers.spawn(move || {
            let last_news =
                without_crashing(|| work(run, &checkpoint, &job, &sender).map_err(|error| error.to_string()));
            sender.send(last_news.unwrap_or_else(News::Failed)).ok();
        });
    }

    fn conclusion_path(&self) -> PathBuf {
        self.checkpoint.with_extension("done")
    }

    fn conclude(&mut self) -> Result<(), Error> {
        self.is_concluded = true;
        let conclusion = Conclusion { version: CONCLUSION_VERSION, seed: self.run.as_deref().map_or(0, R::seed) };
        write_atomically(&self.conclusion_path(), to_ron(&conclusion, 1).as_bytes())
    }

    /// It stops at the end of the generation.
    fn pause(&self) {
        self.working.iter().for_each(JobControl::cancel);
    }
}

impl<R: Evolving> Drop for Lab<R> {
    fn drop(&mut self) {
        self.pause();
    }
}

fn work<R: Evolving>(
    mut run: R,
    checkpoint: &Path,
    job: &JobControl,
    sender: &Sender<News<R>>,
) -> Result<News<R>, Error> {
    // At once, or a stop in the first phase would bring the run before this one back.
    run.save(checkpoint)?;
    while !run.is_finished() && !job.should_stop() {
        if run.step() {
            run.save(checkpoint)?;
        }
        sender.send(News::Generation(Arc::new(run.clone()))).ok();
    }
    run.save(checkpoint)?;
    let outcome = (!job.should_stop()).then(|| run.conclude(job)).filter(|_| !job.should_stop());
    Ok(outcome.map_or(News::Paused, News::Finished))
}

fn read_news<R: Evolving>(mut lab: ResMut<Lab<R>>, mut keeper: ResMut<R::Keeper>, mut toasts: ResMut<Toasts>) {
    while let Ok(news) = lab.news.get().try_recv() {
        match news {
            News::Generation(run) => {
                lab.run = Some(run);
                continue;
            }
            News::Paused => {}
            News::Failed(cause) => toasts.warn(cause),
            News::Finished(Err(cause)) => {
                toasts.warn(cause);
                lab.conclude().unwrap_or_else(|error| toasts.warn(error));
            }
            // A result that could not be saved leaves the run to be resumed.
            News::Finished(Ok(outcome)) => {
                match R::keep(outcome, &mut keeper).and_then(|news| lab.conclude().map(|()| news)) {
                    Ok(news) => toasts.tell(news),
                    Err(error) => toasts.warn(error),
                }
            }
        }
        lab.working = None;
    }
}

/// One that cannot be read is set aside, since the next start would write over it.
fn pick_up_checkpoint<R: Evolving>(mut lab: ResMut<Lab<R>>, mut toasts: ResMut<Toasts>) {
    if lab.run.is_some() || !exists(&lab.checkpoint) {
        return;
    }
    match R::load(&lab.checkpoint) {
        Ok(run) => {
            // Without a readable conclusion the result is made again, which does no harm.
            let conclusion = read_text(&lab.conclusion_path()).and_then(|text| from_ron(&text, CONCLUSION_VERSION));
            lab.is_concluded = run.is_finished() && conclusion.is_ok_and(|done: Conclusion| done.seed == run.seed());
            lab.run = Some(Arc::new(run));
        }
        Err(error) => toasts.warn(set_aside(&lab.checkpoint, &error)),
    }
}
