//! The Lab: any evolution, run in the background while the game goes on.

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
use levelsmith_ui::jobs::{Ticket, Workers};
use levelsmith_ui::saved::set_aside;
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
    /// Where outcomes go.
    type Destination: Resource<Mutability = Mutable>;

    const MODE: Mode;
    /// The names of this kind's checkpoints begin with this.
    const CHECKPOINT: &str;
    /// What the bin calls this kind of run.
    const TITLE: &str;
    const SCREEN: Screen;

    fn conclude(&self, job: &JobControl) -> Result<Self::Outcome, String>;
    /// About how long that takes, as a share of the time of all generations.
    fn concluding_share(&self) -> f32 {
        0.0
    }
    /// Returns what to tell the player.
    fn keep(outcome: Self::Outcome, destination: &mut Self::Destination) -> Result<&'static str, Error>;
}

#[derive(Resource)]
pub(crate) struct Lab<R: LabRun = Run> {
    /// As of its latest generation.
    pub run: Option<Arc<R>>,
    working: Option<Ticket<EvolutionUpdate<R>>>,
    /// The generations are done, and so is making the result of them, which takes long too.
    pub is_concluded: bool,
    estimator: TimeEstimator,
    /// The file of the run, if there is a run.
    checkpoint: PathBuf,
    home: Home,
    workers: Workers,
}

impl<R: LabRun> Lab<R> {
    pub fn is_working(&self) -> bool {
        self.working.is_some()
    }

    /// The run that was there keeps its checkpoint, and the bin lists it.
    pub fn start(&mut self, run: R) {
        self.checkpoint = checkpoints::fresh_path::<R>(&self.home);
        self.go_on_with(run);
    }

    fn go_on_with(&mut self, run: R) {
        (self.run, self.is_concluded, self.estimator) = (Some(Arc::new(run.clone())), false, TimeEstimator::default());
        self.working = Some(self.workers.submit(Evolve { run, checkpoint: self.checkpoint.clone() }));
    }

    /// Of the generations, and after them of making the result.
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

    /// It stops at the end of the generation.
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
    // In this order, so that no generation is missed that came just before the end.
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
            // A result that could not be saved leaves the run to be resumed.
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

/// Shows the latest run, which an import or another copy of the game may have brought. A checkpoint that cannot be read
/// is set aside.
fn pick_up_checkpoint<R: LabRun>(mut lab: ResMut<Lab<R>>, mut toasts: ResMut<Toasts>) {
    if lab.is_working() {
        return;
    }
    let latest = checkpoints::latest::<R>(&lab.home, |path, error| toasts.warn(set_aside(path, &error)));
    if let Some((path, run)) = latest {
        (lab.is_concluded, lab.run) = (checkpoints::is_concluded(&path, &run), Some(Arc::new(run)));
        lab.checkpoint = path;
    }
}
