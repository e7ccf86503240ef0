//! The Lab: any evolution, run in the background while the game goes on.

mod diagram;
mod experiment;
mod screen;
mod swarm;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

use bevy::platform::cell::SyncCell;
use bevy::prelude::*;

use super::generation::spare_threads;
use super::jobs::{Workers, panic_message};
use super::ladders::Ladders;
use super::screens::Screen;
use super::ui::Toasts;
use crate::base::error::{ErrorKind, Result};
use crate::base::files::unused_path;
use crate::base::watch::Watch;
use crate::platformer::coevolution::ladder::Ladder;
use crate::platformer::coevolution::run::Run;

pub(super) struct LabPlugin {
    pub home: PathBuf,
    pub threads: Option<usize>,
}

impl Plugin for LabPlugin {
    fn build(&self, app: &mut App) {
        let (sender, news) = channel();
        let workers = Workers::new("lab", spare_threads(self.threads));
        let checkpoint = self.home.join("lab/checkpoint.ron");
        app.insert_resource(Lab { run: None, working: None, checkpoint, workers, sender, news: SyncCell::new(news) });
        app.add_systems(OnEnter(Screen::Lab), pick_up_checkpoint)
            .add_systems(Update, read_news)
            .add_plugins(screen::plugin);
    }
}

enum News {
    Generation(Arc<Run>),
    Finished(Ladder),
    Paused,
    Failed(String),
}

#[derive(Resource)]
pub(crate) struct Lab {
    /// As of its latest generation.
    pub run: Option<Arc<Run>>,
    /// While the worker is at it.
    working: Option<Watch>,
    checkpoint: PathBuf,
    workers: Workers,
    sender: Sender<News>,
    news: SyncCell<Receiver<News>>,
}

impl Lab {
    pub fn is_working(&self) -> bool {
        self.working.is_some()
    }

    pub fn go_on_with(&mut self, run: Run) {
        let (watch, sender, checkpoint) = (Watch::default(), self.sender.clone(), self.checkpoint.clone());
        (self.run, self.working) = (Some(Arc::new(run.clone())), Some(watch.clone()));
        self.workers.spawn(move || {
            let last_news = match catch_unwind(AssertUnwindSafe(|| work(run, &checkpoint, &watch, &sender))) {
                Ok(Ok(news)) => news,
                Ok(Err(error)) => News::Failed(error.to_string()),
                Err(payload) => News::Failed(format!("the Lab's worker crashed: {}", panic_message(&*payload))),
            };
            sender.send(last_news).ok();
        });
    }

    /// It stops at the end of the generation.
    fn pause(&self) {
        self.working.iter().for_each(Watch::cancel);
    }
}

impl Drop for Lab {
    fn drop(&mut self) {
        self.pause();
    }
}

fn work(mut run: Run, checkpoint: &Path, watch: &Watch, sender: &Sender<News>) -> Result<News> {
    while !run.is_finished() && !watch.should_stop() {
        if run.step() {
            run.save(checkpoint)?;
        }
        sender.send(News::Generation(Arc::new(run.clone()))).ok();
    }
    run.save(checkpoint)?;
    let ladder = (!watch.should_stop()).then(|| Ladder::of(&run, watch)).filter(|_| !watch.should_stop());
    Ok(ladder.map_or(News::Paused, News::Finished))
}

fn read_news(mut lab: ResMut<Lab>, mut ladders: ResMut<Ladders>, mut toasts: ResMut<Toasts>) {
    while let Ok(news) = lab.news.get().try_recv() {
        match news {
            News::Generation(run) => {
                lab.run = Some(run);
                continue;
            }
            News::Paused => {}
            News::Failed(cause) => toasts.warn(cause),
            News::Finished(ladder) => match ladders.add("lab", &ladder) {
                Ok(()) => toasts.tell("The Lab has finished; its result is among the Ladders"),
                Err(error) => toasts.warn(error),
            },
        }
        lab.working = None;
    }
}

/// One that cannot be read is set aside, since the next start would write over it.
fn pick_up_checkpoint(mut lab: ResMut<Lab>, mut toasts: ResMut<Toasts>) {
    if lab.run.is_some() || !lab.checkpoint.exists() {
        return;
    }
    match Run::load(&lab.checkpoint) {
        Ok(run) => lab.run = Some(Arc::new(run)),
        Err(error) => {
            let aside = unused_path(&lab.checkpoint.with_file_name(if error.kind() == ErrorKind::Newer {
                "newer.ron"
            } else {
                "damaged.ron"
            }));
            match std::fs::rename(&lab.checkpoint, &aside) {
                Ok(()) => toasts.warn(format_args!("{error}. It was set aside as {}.", aside.display())),
                Err(_) => toasts.warn(error),
            }
        }
    }
}
