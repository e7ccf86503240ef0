//! The Lab: any evolution, run in the background while the game goes on.

mod caves;
mod controls;
mod diagram;
mod experiment;
mod pace;
mod rungs;
mod screen;
mod swarm;
mod work;

use std::path::PathBuf;
use std::sync::Arc;

use bevy::ecs::component::Mutable;
use bevy::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use self::pace::Pace;
use self::work::{Evolve, News};
use crate::base::error::Error;
use crate::base::files::{exists, read_text, write_atomically};
use crate::base::job_control::JobControl;
use crate::base::versioned::{from_ron, to_ron};
use crate::catalog::Mode;
use crate::evolve::resumable::Resumable;
use crate::game::kit::home::Home;
use crate::game::kit::jobs::{Ticket, Workers};
use crate::game::kit::saved::{SavesReplaced, set_aside};
use crate::game::kit::screens::Screen;
use crate::game::kit::toasts::Toasts;
use crate::game::kit::wording::capitalised;
use crate::game::play::{Entries, Place};
use crate::platformer::coevolution::run::Run;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((screen::plugin, caves::plugin));
}

fn add_lab<R: Evolving>(app: &mut App) {
    let checkpoint = app.world().resource::<Home>().folder.join("lab").join(R::CHECKPOINT);
    let workers = app.world().resource::<Workers>().clone();
    app.insert_resource(Lab::<R> {
        run: None,
        working: None,
        is_concluded: false,
        pace: Pace::default(),
        checkpoint,
        workers,
    });
    app.add_systems(OnEnter(R::SCREEN), pick_up_checkpoint::<R>).add_systems(Update, read_news::<R>);
    let forget_run = |mut lab: ResMut<Lab<R>>| {
        if !lab.is_working() {
            lab.run = None;
        }
    };
    app.add_systems(Last, forget_run.run_if(on_message::<SavesReplaced>));
    Entries::add(app, Place::MenuOf(R::MODE), "Lab", R::SCREEN);
}

/// An evolution that the Lab can run.
pub(crate) trait Evolving: Resumable {
    type Outcome: Serialize + DeserializeOwned + Send + Sync;
    /// Where outcomes go.
    type Keeper: Resource<Mutability = Mutable>;

    const MODE: Mode;
    const CHECKPOINT: &str;
    const SCREEN: Screen;

    fn seed(&self) -> u64;
    fn conclude(&self, job: &JobControl) -> Result<Self::Outcome, String>;
    /// About how long that takes, as a share of the time of all generations.
    fn concluding_share(&self) -> f32 {
        0.0
    }
    /// Returns what to tell the player.
    fn keep(outcome: Self::Outcome, keeper: &mut Self::Keeper) -> Result<&'static str, Error>;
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
pub(crate) struct Lab<R: Evolving = Run> {
    /// As of its latest generation.
    pub run: Option<Arc<R>>,
    working: Option<Ticket<News<R>>>,
    /// The generations are done, and so is making the result of them, which takes long too.
    pub is_concluded: bool,
    pace: Pace,
    checkpoint: PathBuf,
    workers: Workers,
}

impl<R: Evolving> Lab<R> {
    pub fn is_working(&self) -> bool {
        self.working.is_some()
    }

    pub fn go_on_with(&mut self, run: R) {
        (self.run, self.is_concluded, self.pace) = (Some(Arc::new(run.clone())), false, Pace::default());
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
        self.pace.seconds_left(if run.is_finished() { 0.0 } else { run.concluding_share() })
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
        self.working.iter().for_each(|ticket| ticket.control.cancel());
    }
}

fn read_news<R: Evolving>(
    mut lab: ResMut<Lab<R>>,
    mut keeper: ResMut<R::Keeper>,
    mut toasts: ResMut<Toasts>,
    time: Res<Time<Real>>,
) {
    if lab.is_working() {
        let share_done = lab.share_done();
        lab.pace.note(time.elapsed_secs(), share_done);
    }
    // In this order, so that no generation is missed that came just before the end.
    let Some((last, latest)) = lab.working.as_ref().map(|ticket| (ticket.take_reply(), ticket.take_interim())) else {
        return;
    };
    lab.working.take_if(|_| last.is_some());
    for news in latest.map(Ok).into_iter().chain(last) {
        let told = match news {
            Ok(News::Generation(run)) => {
                lab.run = Some(run);
                continue;
            }
            Ok(News::Paused) => continue,
            Err(cause) => Err(cause),
            Ok(News::Finished(Err(cause))) => {
                let cause = capitalised(&cause);
                Err(lab.conclude().map_or_else(|error| format!("{cause}; {error}"), |()| cause.clone()))
            }
            // A result that could not be saved leaves the run to be resumed.
            Ok(News::Finished(Ok(outcome))) => R::keep(outcome, &mut keeper)
                .and_then(|news| lab.conclude().map(|()| news))
                .map_err(|error| error.to_string()),
        };
        match told {
            Ok(news) => toasts.tell(news),
            Err(trouble) => toasts.warn(trouble),
        }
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
