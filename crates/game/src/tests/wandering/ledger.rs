//! The ledger: everything that was ever seen in one set of saves, and the check that it is all still there.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_playtest::corpus::Corpus;
use levelsmith_playtest::event::MarkSource;
use levelsmith_ui::settings::Settings;

use crate::levels::run::Run;
use crate::levels::{Medals, Progress, Records, Restorers};
use crate::play::PLAYING;
use crate::play::playlists::Stakes;
use crate::tests::harness::Game;

/// A level's name and its fingerprint.
type LevelKey = (String, u32);

/// The levels, medals, Journeys, marks and Runs that one set of saves must hold.
#[derive(Default)]
pub(super) struct Ledger {
    levels: BTreeSet<LevelKey>,
    /// The levels with their medals, keyed by fingerprint.
    medals: BTreeMap<u32, (Arc<Level>, Medals)>,
    levels_won: BTreeMap<String, u16>,
    marks: BTreeSet<String>,
    /// The lives of each Run that is not over, by its identity.
    lives: BTreeMap<String, u32>,
    runs_seen: usize,
}

fn key(level: &Level) -> LevelKey {
    (level.name().to_owned(), level.fingerprint())
}

/// The levels in the Library's folder, and those that the bin's screen offers.
fn levels_in(game: &mut Game) -> BTreeSet<LevelKey> {
    let files = std::fs::read_dir(game.home.path().join("library")).into_iter().flatten().flatten();
    let in_library = files.flat_map(|file| Level::load(file.path()).unwrap_or_default()).map(|level| key(&level));
    let in_bin = Restorers::list(game.app.world_mut()).into_iter().filter(|thing| thing.kind == "Level");
    in_library.chain(in_bin.filter_map(|thing| Some(key(&*thing.level?)))).collect()
}

fn runs_in(game: &Game) -> BTreeMap<String, Run> {
    game.get::<Records>().runs().map(|(id, run)| (id.to_string(), run.clone())).collect()
}

/// The ids of the observer's marks, removed ones too, and how many of the marks count as events.
fn marks_in(game: &Game) -> (BTreeSet<String>, usize) {
    let recordings = Corpus::read(&[game.home.path().join("recordings")]).recordings;
    let all = recordings.iter().flat_map(|recording| recording.marks.iter().chain(&recording.removed_marks));
    let counted = recordings
        .iter()
        .flat_map(|recording| recording.counted_marks())
        .filter(|&(mark, counts)| counts && mark.source == MarkSource::Observed);
    (all.filter(|mark| mark.source == MarkSource::Observed).map(|mark| mark.id.clone()).collect(), counted.count())
}

impl Ledger {
    /// How many levels, levels with medals, marks and Runs have been seen.
    pub fn counts(&self) -> [usize; 4] {
        [self.levels.len(), self.medals.len(), self.marks.len(), self.runs_seen]
    }

    /// Adds all that another ledger holds, since an import must bring all of it here.
    pub fn expect_all_of(&mut self, other: &Self) {
        self.levels.extend(other.levels.iter().cloned());
        self.marks.extend(other.marks.iter().cloned());
        other.medals.values().for_each(|(level, medals)| self.note_medals(level, *medals));
        for (mode, &won) in &other.levels_won {
            self.levels_won.entry(mode.clone()).and_modify(|own| *own = won.max(*own)).or_insert(won);
        }
        for (id, &lives) in &other.lives {
            self.lives.entry(id.clone()).and_modify(|own| *own = lives.min(*own)).or_insert(lives);
        }
    }

    fn note_medals(&mut self, level: &Arc<Level>, medals: Medals) {
        let (_, held) = self.medals.entry(level.fingerprint()).or_insert((Arc::clone(level), medals));
        *held = held.with(medals);
    }

    /// Marks an event well after the last one, and returns a fault if it does not count as one more.
    pub fn mark_an_event(&mut self, game: &mut Game) -> Option<String> {
        (game.get::<Settings>().record && game.session().stakes() == Stakes::Counted).then_some(())?;
        game.wait_seconds(6);
        let (_, before) = marks_in(game);
        game.tap(KeyCode::F1, GamepadButton::Mode);
        (marks_in(game).1 != before + 1).then(|| "a mark does not count".to_owned())
    }

    /// Returns what has been lost since the last check, and notes what is new.
    pub fn check(&mut self, game: &mut Game) -> Vec<String> {
        let (levels, (marks, _), mut faults) = (levels_in(game), marks_in(game), Vec::new());
        faults.extend(self.levels.difference(&levels).map(|(name, _)| format!("a level is gone: {name}")));
        faults.extend(self.marks.difference(&marks).map(|id| format!("a mark is gone: {id}")));
        (self.levels, self.marks) = (levels, marks);

        let (session, progress, records) = (game.session(), game.get::<Progress>(), game.get::<Records>());
        if let Some(victory) = session.score.victory.filter(|_| session.stakes() == Stakes::Counted) {
            self.note_medals(&session.level, victory.medals);
        }
        self.medals.retain(|_, (level, medals)| {
            let held = records.medals(level, progress, 0);
            faults.extend((held.with(*medals) != held).then(|| format!("a medal is gone: {}", level.name())));
            held.with(*medals) == held
        });
        for mode in Mode::ALL {
            let won = progress.journey(*mode).levels_won;
            let before = self.levels_won.insert(mode.key(), won);
            faults
                .extend(before.filter(|&before| won < before).map(|_| format!("a Journey went back: {}", mode.key())));
        }
        faults.extend(self.check_runs(game));
        faults
    }

    fn check_runs(&mut self, game: &Game) -> Vec<String> {
        let (runs, session, mut faults) = (runs_in(game), game.session(), Vec::new());
        for (id, &lives) in &self.lives {
            match runs.get(id) {
                None => faults.push(format!("a Run is gone: {id}")),
                Some(run) if run.lives > lives && !run.is_over() => faults.push(format!("a Run's lives rose: {id}")),
                Some(_) => {}
            }
        }
        let under_way = || runs.iter().filter(|(_, run)| !run.is_over());
        self.runs_seen = self.runs_seen.max(runs.len());
        self.lives = under_way().map(|(id, run)| (id.clone(), run.lives)).collect();

        // However a Run's cave is resumed, its knockouts must cost the Run's lives.
        let recipe = session.level.code().and_then(|code| Recipe::from_code(code).ok());
        let is_a_runs_cave =
            session.info.is_long && under_way().any(|(_, run)| recipe == Some(run.plan.recipe(run.stage())));
        let is_resumed = game.screen() == PLAYING && game.toasts().contains("back where you left off");
        faults.extend(
            (is_a_runs_cave && is_resumed && session.score.run_lives.is_none())
                .then(|| "a Run's cave goes on outside the Run".to_owned()),
        );
        faults
    }
}
