//! One level of a Run.

use super::Playlist;
use crate::catalog::{Level, Source};
use crate::game::levels::run::{Course, RUN_LEVELS, Run};
use crate::game::levels::{Library, Progress};
use crate::game::play::Launch;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OnRun {
    course: Course,
    stage: usize,
}

impl OnRun {
    /// The level that it has come to.
    pub fn of(run: &Run) -> Self {
        Self { course: run.course.clone(), stage: run.stage() }
    }

    fn next(&self) -> Option<Self> {
        Some(Self { course: self.course.clone(), stage: self.stage + 1 }).filter(|next| next.stage < RUN_LEVELS)
    }

    pub fn launch(self) -> Launch {
        Launch::new(Source::Recipe(self.course.recipe(self.stage)), self)
    }
}

impl Playlist for OnRun {
    fn caption(&self) -> String {
        format!("Run, level {} of {RUN_LEVELS}", self.stage + 1)
    }

    fn possible_sequels(&self) -> Vec<Source> {
        self.next().map(|next| next.launch().source).into_iter().collect()
    }

    fn sequel(&self, _: &Level, _: bool, _: &Progress, _: &Library) -> Option<Launch> {
        self.next().map(Self::launch)
    }

    fn way_to_skip(&self) -> &'static str {
        "Skip it, for a life"
    }
}
