//! The playlist of a Run.

use levelsmith_catalog::{Level, Source};
use levelsmith_ui::identity::Id;

use super::Playlist;
use crate::levels::run::{RUN_LEVELS, Run, RunPlan};
use crate::levels::{Library, Owner, Progress};
use crate::play::Launch;

/// The playlist of one level of a Run.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OnRun {
    pub id: Id,
    pub plan: RunPlan,
    stage: usize,
}

impl OnRun {
    /// The playlist for the level that this Run has come to.
    pub fn of((id, run): (Id, &Run)) -> Self {
        Self { id, plan: run.plan.clone(), stage: run.stage() }
    }

    fn next(&self) -> Option<Self> {
        Some(Self { stage: self.stage + 1, ..self.clone() }).filter(|next| next.stage < RUN_LEVELS)
    }

    pub fn launch(self) -> Launch {
        Launch::new(Source::Recipe(self.plan.recipe(self.stage)), self)
    }
}

impl Playlist for OnRun {
    fn caption(&self) -> String {
        format!("Run, level {} of {RUN_LEVELS}", self.stage + 1)
    }

    fn possible_next_levels(&self) -> Vec<Source> {
        self.next().map(|next| next.launch().source).into_iter().collect()
    }

    fn next_level(&self, _: &Level, _: bool, _: &Progress, _: &Library) -> Option<Launch> {
        self.next().map(Self::launch)
    }

    fn skip_label(&self) -> &'static str {
        "Skip it, for a life"
    }

    fn owner(&self) -> Option<Owner> {
        Some(Owner::Run { id: self.id, stage: self.stage })
    }
}
