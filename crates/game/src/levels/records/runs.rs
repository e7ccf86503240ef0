//! The player's Runs. A Run's kind is its mode, or all modes in turn, and each kind has one current Run.

use std::cmp::Reverse;

use levelsmith_catalog::Mode;
use levelsmith_ui::identity::{Id, Timestamp};

use super::Records;
use crate::levels::run::{Run, RunPlan};

const SCORES_SHOWN: usize = 5;

impl Records {
    pub fn run(&self, id: Id) -> Option<&Run> {
        self.runs.get(&id)
    }

    pub fn runs(&self) -> impl Iterator<Item = (Id, &Run)> {
        self.runs.iter().map(|(&id, run)| (id, run))
    }

    /// The latest Run of this mode or, for `None`, of all modes in turn. It may be over.
    pub fn current_run(&self, mode: Option<Mode>) -> Option<(Id, &Run)> {
        let of_kind = self.runs().filter(|(_, run)| run.plan.only_mode() == mode);
        of_kind.max_by_key(|&(id, run)| (run.chosen_at, !run.is_over(), id))
    }

    /// The current Run of this kind, unless it is over.
    pub fn run_under_way(&self, mode: Option<Mode>) -> Option<(Id, &Run)> {
        self.current_run(mode).filter(|(_, run)| !run.is_over())
    }

    /// Whether the Run was left unfinished for another of its kind. Such a Run can be restored from the bin.
    pub fn is_superseded(&self, id: Id) -> bool {
        let is_current = |run: &Run| self.current_run(run.plan.only_mode()).is_some_and(|(other, _)| other == id);
        self.run(id).is_some_and(|run| !run.is_over() && !is_current(run))
    }

    /// Starts a Run, which supersedes any Run of its kind that was under way.
    pub fn start_run(&mut self, plan: RunPlan) -> Id {
        let id = Id::fresh();
        self.runs.insert(id, Run::new(plan));
        self.make_current(id);
        id
    }

    /// Makes a Run the current one of its kind.
    pub fn make_current(&mut self, id: Id) {
        let latest = self.runs.values().map(|run| run.chosen_at).max().unwrap_or_default();
        self.runs.entry(id).and_modify(|run| run.chosen_at = Timestamp::after(latest));
    }

    /// Applies a change to a Run, unless the Run is over.
    pub fn change_run(&mut self, id: Id, change: impl FnOnce(&mut Run)) {
        if let Some(run) = self.runs.get_mut(&id).filter(|run| !run.is_over()) {
            change(run);
        }
    }

    /// The highest-scoring Runs of the same kind as this plan, whatever their seeds. A superseded Run counts, but the
    /// one under way does not.
    pub fn scores_like(&self, plan: &RunPlan) -> Vec<&Run> {
        let under_way = self.run_under_way(plan.only_mode()).map(|(id, _)| id);
        let counts = |&(id, run): &(Id, &Run)| run.plan.games == plan.games && run.score > 0 && Some(id) != under_way;
        let mut runs: Vec<&Run> = self.runs().filter(counts).map(|(_, run)| run).collect();
        runs.sort_by_key(|run| Reverse(run.score));
        runs.truncate(SCORES_SHOWN);
        runs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_scores_of_each_kind_of_run_are_shown() {
        let mut records = Records::default();
        for (mode, score) in (1..=7).map(|score| (None, score)).chain([(Some(Mode::Rope), 1)]) {
            let id = records.start_run(RunPlan::new(mode, 1));
            records.change_run(id, |run| (run.score, run.lives) = (score, 0));
            records.change_run(id, |run| run.score = 99);
        }
        let scores = |mode| records.scores_like(&RunPlan::new(mode, 2)).iter().map(|run| run.score).collect::<Vec<_>>();
        assert_eq!((scores(None), scores(Some(Mode::Rope))), (vec![7, 6, 5, 4, 3], vec![1]));
    }
}
