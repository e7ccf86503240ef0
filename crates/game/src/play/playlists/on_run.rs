//! One level of a Run.

use levelsmith_catalog::{Level, Source};
use levelsmith_ui::identity::Id;

use super::Playlist;
use crate::levels::run::{Course, RUN_LEVELS, Run};
use crate::levels::{Library, Owner, Progress};
use crate::play::Launch;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OnRun {
    pub id: Id,
    pub course: Course,
    stage: usize,
}

impl OnRun {
    /// The level that the Run has come to.
    pub fn of((id, run): (Id, &Run)) -> Self {
        Self { id, course: run.course.clone(), stage: run.stage() }
    }

    fn next(&self) -> Option<Self> {
        Some(Self { stage: self.stage + 1, ..self.clone() }).filter(|next| next.stage < RUN_LEVELS)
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

    fn owner(&self) -> Option<Owner> {
        Some(Owner::Run { id: self.id, stage: self.stage })
    }
}
