//! Difficulty ladders in the game: the shelf of them, and a climb's place on one.

mod screen;

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use super::play::{Launch, Origin};
use super::screens::Screen;
use super::ui::Toasts;
use crate::base::error::{Error, Result};
use crate::base::files::{files_in, unused_path};
use crate::base::replay::{Recordable, Replay};
use crate::base::seed::fresh_seed;
use crate::catalog::{Level, Source, shipped};
use crate::platformer::coevolution::episode::play;
use crate::platformer::coevolution::ladder::Ladder;
use crate::platformer::coevolution::run::Run;

pub(super) struct LaddersPlugin {
    pub home: PathBuf,
}

impl Plugin for LaddersPlugin {
    fn build(&self, app: &mut App) {
        app.insert_resource(Ladders { folder: self.home.join("ladders"), all: Vec::new(), chosen: 0 });
        app.add_systems(OnTransition { exited: Screen::Hub, entered: Screen::Ladders }, read_ladders)
            .add_plugins(screen::plugin);
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct NamedLadder {
    pub name: String,
    pub ladder: Ladder,
    /// Tallies are kept by this, so they follow a ladder whatever it is called.
    fingerprint: u32,
}

impl NamedLadder {
    pub fn new(name: String, ladder: Ladder) -> Arc<Self> {
        Arc::new(Self { name, fingerprint: ladder.fingerprint(), ladder })
    }
}

#[derive(Resource)]
pub(super) struct Ladders {
    folder: PathBuf,
    /// The shipped ones, and then the player's own.
    all: Vec<Arc<NamedLadder>>,
    chosen: usize,
}

impl Ladders {
    /// Returns what was wrong with the files that it had to leave out.
    fn refresh(&mut self) -> Vec<Error> {
        let paths = files_in(&self.folder, &["ron"]);
        let (mut ladders, mut errors) = (shipped::ladders(), Vec::new());
        for path in paths {
            match Ladder::load(&path) {
                Ok(ladder) => {
                    ladders.push((path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), ladder))
                }
                Err(error) => errors.push(error),
            }
        }
        self.all = ladders.into_iter().map(|(name, ladder)| NamedLadder::new(name, ladder)).collect();
        self.chosen = self.chosen.min(self.all.len() - 1);
        errors
    }

    pub fn made_by(&mut self, run: &Run) -> Option<Arc<NamedLadder>> {
        self.refresh();
        self.all.iter().rfind(|named| (named.ladder.seed, &named.ladder.settings) == (run.seed, &run.config)).cloned()
    }

    /// Saves it among the player's own, unless it is there already, and makes it the one that is shown.
    pub fn add(&mut self, name: &str, ladder: &Ladder) -> Result<()> {
        self.refresh();
        if self.all.iter().all(|named| named.ladder != *ladder) {
            ladder.save(&unused_path(&self.folder.join(format!("{name}.ron"))))?;
            self.refresh();
        }
        self.chosen = self.all.iter().rposition(|named| named.ladder == *ladder).unwrap_or(0);
        Ok(())
    }
}

fn read_ladders(mut ladders: ResMut<Ladders>, mut toasts: ResMut<Toasts>) {
    ladders.refresh().into_iter().for_each(|error| toasts.warn(error));
}

/// One level of one rung.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Climb {
    pub ladder: Arc<NamedLadder>,
    /// From 0.
    pub rung: usize,
    seed: u64,
}

impl Climb {
    pub fn fresh(ladder: &Arc<NamedLadder>, rung: usize) -> Self {
        Self { ladder: Arc::clone(ladder), rung, seed: fresh_seed() }
    }

    /// A win leads up, and at the top to more of the same.
    pub fn next(&self, has_won: bool) -> Self {
        let rung = (self.rung + usize::from(has_won)).min(self.ladder.ladder.rungs.len() - 1);
        Self { ladder: Arc::clone(&self.ladder), rung, seed: self.seed.wrapping_add(1) }
    }

    pub fn source(&self) -> Source {
        Source::Evolved(Arc::new(self.ladder.ladder.rungs[self.rung].generator.clone()), self.seed)
    }

    pub fn launch(self) -> Launch {
        Launch { source: self.source(), origin: Origin::Ladder(self), watch: false }
    }

    pub fn tally_key(&self) -> String {
        format!("ladder-{:08x}-{}", self.ladder.fingerprint, self.rung + 1)
    }

    /// What this rung's champion does in the level, to wherever that gets it.
    pub fn champions_run(&self, level: &Level) -> Option<Replay> {
        let (brain, mut inputs) = (self.ladder.ladder.rungs[self.rung].champion.brain(), Replay::default());
        play(&brain, level.platformer()?, |input, _| inputs.hold(input.to_buttons(), 1));
        Some(inputs)
    }
}
