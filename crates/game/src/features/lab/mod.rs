//! The Lab, which runs an evolution in the background while the game goes on.

mod caves;
mod checkpoints;
mod controls;
mod diagram;
mod experiment;
mod job;
mod platformer;
mod race;
mod rungs;
mod time_left;

use std::path::PathBuf;
use std::sync::Arc;

use bevy::ecs::component::Mutable;
use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_core::error::Error;
use levelsmith_core::job_control::JobControl;
use levelsmith_evolve::resumable::Resumable;
use levelsmith_platformer::coevolution::run::Run;
use levelsmith_ui::home::Home;
use levelsmith_ui::jobs::{JobHandle, Workers};
use levelsmith_ui::saved::quarantine;
use levelsmith_ui::screens::Screen;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::capitalised;
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::job::{EvolutionUpdate, Evolve};
use self::time_left::TimeEstimator;
use crate::levels::Restorers;
use crate::play::{MenuButtons, MenuSlot};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((platformer::plugin, caves::plugin));
}

fn add_lab<R: LabRun>(app: &mut App) {
    let home = app.world().resource::<Home>().clone();
    let workers = app.world().resource::<Workers>().clone();
    app.insert_resource(Lab::<R> {
        run: None,
        working: None,
        is_concluded: false,
        estimator: TimeEstimator::default(),
        checkpoint: PathBuf::new(),
        home,
        workers,
    });
    app.add_systems(OnEnter(R::SCREEN), pick_up_checkpoint::<R>).add_systems(Update, read_updates::<R>);
    Restorers::add(app, checkpoints::list_earlier_runs::<R>);
    MenuButtons::add(app, MenuSlot::MenuOf(R::MODE), "Lab", R::SCREEN);
}

/// An evolution that the Lab can run.
pub(crate) trait LabRun: Resumable {
    type Outcome: Serialize + DeserializeOwned + Send + Sync;
    /// The resource that stores finished results.
    type Destination: Resource<Mutability = Mutable>;

    const MODE: Mode;
    /// The prefix of the file names of this kind's checkpoints.
    const CHECKPOINT: &str;
    /// The name of this kind of run on the bin's screen.
    const TITLE: &str;
    const SCREEN: Screen;

    fn conclude(&self, job: &JobControl) -> Result<Self::Outcome, String>;
    /// Roughly how long [`Self::conclude`] takes, as a share of the time of all generations.
    fn concluding_share(&self) -> f32 {
        0.0
    }
    /// Stores a finished result, and returns the message for the player.
    fn keep(outcome: Self::Outcome, destination: &mut Self::Destination) -> Result<&'static str, Error>;
}

/// The Lab for one kind of evolution: its current run, and the job that works on it.
#[derive(Resource)]
pub(crate) struct Lab<R: LabRun = Run> {
    /// The run that is shown, as of its latest generation.
    pub run: Option<Arc<R>>,
    working: Option<JobHandle<EvolutionUpdate<R>>>,
    /// Whether the generations are done and their result has been made, which also takes a long time.
    pub is_concluded: bool,
    estimator: TimeEstimator,
    /// The path of the run's checkpoint, if there is a run.
    checkpoint: PathBuf,
    home: Home,
    workers: Workers,
}

impl<R: LabRun> Lab<R> {
    pub fn is_working(&self) -> bool {
        self.working.is_some()
    }

    /// Starts a new run. The previous run keeps its checkpoint, and the bin lists it.
    pub fn start(&mut self, run: R) {
        self.checkpoint = checkpoints::fresh_path::<R>(&self.home);
        self.go_on_with(run);
    }

    fn go_on_with(&mut self, run: R) {
        (self.run, self.is_concluded, self.estimator) = (Some(Arc::new(run.clone())), false, TimeEstimator::default());
        self.working = Some(self.workers.submit(Evolve { run, checkpoint: self.checkpoint.clone() }));
    }

    /// The progress from 0 to 1: first of the generations, and then of making the result.
    fn share_done(&self) -> f32 {
        match (&self.run, &self.working) {
            (Some(run), Some(ticket)) if run.is_finished() => ticket.control.progress(),
            (Some(run), _) => run.generations().0 as f32 / run.generations().1 as f32,
            (None, _) => 0.0,
        }
    }

    fn seconds_left(&self) -> Option<f32> {
        let run = self.run.as_ref().filter(|_| self.is_working())?;
        self.estimator.seconds_left(if run.is_finished() { 0.0 } else { run.concluding_share() })
    }

    fn conclude(&mut self) -> Result<(), Error> {
        self.is_concluded = true;
        checkpoints::conclude(&self.checkpoint, self.run.as_deref().map_or(0, R::seed))
    }

    /// Asks the run to stop at the end of the current generation.
    fn pause(&self) {
        self.working.iter().for_each(|ticket| ticket.control.cancel());
    }
}

fn read_updates<R: LabRun>(
    mut lab: ResMut<Lab<R>>,
    mut destination: ResMut<R::Destination>,
    mut toasts: ResMut<Toasts>,
    time: Res<Time<Real>>,
) {
    if lab.is_working() {
        let share_done = lab.share_done();
        lab.estimator.note(time.elapsed_secs(), share_done);
    }
    // The final reply is taken before the interim one, so that no generation is missed that came just before the end.
    let Some((last, latest)) = lab.working.as_ref().map(|ticket| (ticket.take_reply(), ticket.take_interim())) else {
        return;
    };
    lab.working.take_if(|_| last.is_some());
    for news in latest.map(Ok).into_iter().chain(last) {
        let told = match news {
            Ok(EvolutionUpdate::Generation(run)) => {
                lab.run = Some(run);
                continue;
            }
            Ok(EvolutionUpdate::Paused) => continue,
            Err(cause) => Err(cause),
            Ok(EvolutionUpdate::Finished(Err(cause))) => {
                let cause = capitalised(&cause);
                Err(lab.conclude().map_or_else(|error| format!("{cause}; {error}"), |()| cause.clone()))
            }
            // If the result cannot be saved, the run is not marked as concluded, so it can be resumed.
            Ok(EvolutionUpdate::Finished(Ok(outcome))) => R::keep(outcome, &mut destination)
                .and_then(|news| lab.conclude().map(|()| news))
                .map_err(|error| error.to_string()),
        };
        match told {
            Ok(news) => toasts.tell(news),
            Err(trouble) => toasts.warn(trouble),
        }
    }
}

/// Loads the latest run, which an import or another instance of the game may have brought. A checkpoint that cannot be
/// read is quarantined.
fn pick_up_checkpoint<R: LabRun>(mut lab: ResMut<Lab<R>>, mut toasts: ResMut<Toasts>) {
    if lab.is_working() {
        return;
    }
    let latest = checkpoints::latest::<R>(&lab.home, |path, error| toasts.warn(quarantine(path, &error)));
    if let Some((path, run)) = latest {
        (lab.is_concluded, lab.run) = (checkpoints::is_concluded(&path, &run), Some(Arc::new(run)));
        lab.checkpoint = path;
    }
}
