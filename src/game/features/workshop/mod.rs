//! The workshop: one editor for all modes, with the solver and the generators at the designer's side.

pub(super) mod craft;
pub(super) mod document;
mod filing;
pub(super) mod inspector;
mod screen;
mod stage;

use std::collections::HashMap;
use std::path::PathBuf;

use bevy::prelude::*;
#[cfg(test)]
pub(super) use stage::STAGE;

use self::craft::{Craft, Task};
use self::document::{Document, History, Page};
use self::inspector::Inspector;
use self::stage::Stage;
use super::jobs::{Jobs, Workers};
use super::mode::ModeEntry;
use super::saves::set_aside;
use super::ui::Toasts;
use crate::base::files::exists;
use crate::catalog::{Level, Mode};

pub(super) struct WorkshopPlugin {
    pub home: PathBuf,
}

impl Plugin for WorkshopPlugin {
    fn build(&self, app: &mut App) {
        let [quick, solver, maker] = ["gauge", "solver", "maker"].map(|name| Workers::new(name, 1));
        app.insert_resource(Workshop { home: self.home.clone(), benches: HashMap::new(), quick, solver, maker });
        app.add_plugins(screen::plugin).add_systems(Last, tidy_up);
    }
}

#[derive(Resource)]
pub(super) struct Workshop {
    home: PathBuf,
    benches: HashMap<Mode, Bench>,
    // Three threads, so that none of the three kinds of work waits for another.
    quick: Workers,
    solver: Workers,
    maker: Workers,
}

/// One mode's work.
pub(super) struct Bench {
    pub history: History,
    pub inspector: Inspector,
    craft: Box<dyn Craft>,
    tool: usize,
    stage: Stage,
    /// With a number of its own, and the page that it started from.
    task: Option<(u64, Task, Page)>,
    tasks: Jobs<u64, (Page, Option<String>)>,
    /// Where the draft is kept, and what was last written there.
    draft: (PathBuf, Document),
}

fn blank_page(craft: &dyn Craft) -> Page {
    Page { name: "My level".to_owned(), level: craft.blank(), solution: None, locks: Vec::new() }
}

impl Workshop {
    /// At first, with the draft that was left there.
    pub fn bench(&mut self, entry: &ModeEntry, toasts: &mut Toasts) -> &mut Bench {
        self.benches.entry(entry.mode).or_insert_with(|| {
            let (craft, path) = ((entry.craft)(), self.home.join(format!("workshop/{}.ron", entry.mode.key())));
            let is_of_mode =
                |document: Document| match document.pages.iter().all(|page| page.level.mode() == entry.mode) {
                    true => Ok(document),
                    false => Err(crate::Error::invalid("it holds a level of another mode").in_file(&path)),
                };
            let draft = exists(&path).then(|| {
                Document::load(&path).and_then(is_of_mode).map_err(|error| toasts.warn(set_aside(&path, &error))).ok()
            });
            let document = draft.flatten().unwrap_or_else(|| Document::new(vec![blank_page(&*craft)], 0));
            Bench {
                history: History::new(document.clone()),
                inspector: Inspector::new(self.quick.clone(), self.solver.clone()),
                craft,
                tool: 0,
                stage: Stage::default(),
                task: None,
                tasks: Jobs::new(self.maker.clone()),
                draft: (path, document),
            }
        })
    }

    #[cfg(test)]
    pub fn bench_of(&self, mode: Mode) -> &Bench {
        &self.benches[&mode]
    }
}

impl Bench {
    /// As an edit, so that what was there can be had back.
    pub fn open<'a>(&mut self, levels: impl Iterator<Item = &'a Level>, shown: usize) {
        self.history.preview(Document::new(levels.map(Page::of).collect(), shown));
        self.history.commit();
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.task.is_some()
    }
}

/// A draft is written after every edit, so that a kill loses none.
fn tidy_up(mut workshop: ResMut<Workshop>, mut toasts: ResMut<Toasts>) {
    for bench in workshop.benches.values_mut() {
        bench.inspector.sweep();
        bench.tasks.sweep();
        if bench.draft.1 != *bench.history.settled() {
            bench.draft.1 = bench.history.settled().clone();
            bench.draft.1.save(&bench.draft.0).unwrap_or_else(|error| toasts.warn(error));
        }
    }
}
