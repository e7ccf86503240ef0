//! A recording of one level, as it is read back from its file.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use levelsmith_catalog::Level;
use levelsmith_core::error::Error;
use levelsmith_core::help::Help;
use levelsmith_core::simulation::{Status, TICKS_PER_SECOND};

use super::attempt::{Attempt, link};
use super::event::{Kind, Mark, MarkSource, Moment};
use super::log::{Heading, Line, Outcome, Play};

const MAX_ATTEMPTS: u32 = 10_000;
/// The number of attempts that a line may skip because their own lines were lost. A larger skip would let short files
/// fill the memory.
const MAX_LOST_ATTEMPTS: u32 = 3;
/// The limit of 100 hours on the length of an attempt, and on the sum of the ticks that a recording's rewinds keep.
const MAX_TICKS: u32 = 100 * 3600 * TICKS_PER_SECOND;
/// How close two marks of one kind must be to count as one event: if they have the same source, and if they do not.
const ONE_CAUSE_SECONDS: [u32; 2] = [2, 5];

/// All attempts at one level in one sitting, with their deaths and marks.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Recording {
    pub path: PathBuf,
    pub heading: Heading<Play>,
    #[serde(with = "levelsmith_catalog::sent")]
    pub level: Arc<Level>,
    #[serde(deserialize_with = "super::attempt::deserialize_linked")]
    pub attempts: Vec<Attempt>,
    /// The sum of the ticks that all rewinds kept.
    kept_ticks: u64,
    pub deaths: Vec<Moment>,
    /// The marks in the order of play, without those that were undone.
    pub marks: Vec<Mark>,
    /// The marks that were undone, in the order of play.
    pub removed_marks: Vec<Mark>,
    /// The ids that the recording's `undo` lines name.
    undone: Vec<String>,
    /// The kinds of help that were used.
    pub helps: BTreeSet<Help>,
}

/// Whether two marks of one kind stand for one event. Time goes by the clock if both have it, and else by ticks.
fn have_one_cause(earlier: &Mark, later: &Mark) -> bool {
    let seconds = ONE_CAUSE_SECONDS[usize::from(earlier.source != later.source)];
    let is_near = match earlier.clock_ms.zip(later.clock_ms) {
        Some((earlier, later)) => earlier.abs_diff(later) <= 1000 * u64::from(seconds),
        None => {
            earlier.moment.attempt == later.moment.attempt
                && earlier.moment.tick.abs_diff(later.moment.tick) <= seconds * TICKS_PER_SECOND
        }
    };
    is_near && [earlier.source, later.source] != [MarkSource::Detected; 2]
}

impl Recording {
    /// Builds a recording from the lines under its heading. If some do not follow on from the others, it adds a
    /// warning.
    pub fn new(
        path: &Path,
        heading: Heading<Play>,
        level: Arc<Level>,
        lines: &[Line],
        warnings: &mut Vec<Error>,
    ) -> Self {
        let mut recording = Self {
            path: path.to_owned(),
            heading,
            level,
            attempts: Vec::new(),
            kept_ticks: 0,
            deaths: Vec::new(),
            marks: Vec::new(),
            removed_marks: Vec::new(),
            undone: Vec::new(),
            helps: BTreeSet::new(),
        };
        if lines.iter().filter(|line| recording.apply(line).is_none()).count() > 0 {
            warnings.push(
                Error::invalid("some lines do not follow on from those before them, so it will not replay in full")
                    .in_file(path),
            );
        }
        link(&mut recording.attempts);
        recording.tidy_marks();
        recording
    }

    /// Returns the attempt with this number, counted from 1, and adds it if it is new. Returns `None` for a number that
    /// is out of range.
    fn attempt_mut(&mut self, number: u32) -> Option<&mut Attempt> {
        let last = MAX_ATTEMPTS.min(self.attempts.len() as u32 + 1 + MAX_LOST_ATTEMPTS);
        let index = Some(number).filter(|number| (1..=last).contains(number))? as usize - 1;
        self.attempts.resize_with(self.attempts.len().max(index + 1), Attempt::default);
        self.attempts.get_mut(index)
    }

    /// Applies one line of the file. Returns `None` if the line does not fit those before it.
    fn apply(&mut self, line: &Line) -> Option<()> {
        match line {
            Line::Inputs { attempt, tick, inputs } => {
                let (attempt, end) =
                    (self.attempt_mut(*attempt)?, tick.checked_add(inputs.ticks()).filter(|&end| end <= MAX_TICKS)?);
                let follows_on = attempt.ticks == *tick && attempt.inputs.ticks() == *tick;
                attempt.ticks = attempt.ticks.max(end);
                follows_on.then(|| attempt.inputs.played.append(inputs))?;
            }
            Line::End(ending) if ending.tick <= MAX_TICKS => {
                let attempt = self.attempt_mut(ending.attempt)?;
                (attempt.ticks, attempt.ending) = (ending.tick, Some(ending.clone()));
            }
            Line::Rewind { attempt, tick } => {
                // A replay goes back to a snapshot for each rewind, so this limit also bounds the time that it takes.
                let is_next = *attempt as usize == self.attempts.len() + 1 && self.kept_ticks < MAX_TICKS.into();
                self.attempts.last().filter(|before| is_next && *tick <= before.inputs.ticks())?;
                *self.attempt_mut(*attempt)? = Attempt::rewound_to(*tick);
                self.kept_ticks += u64::from(*tick);
            }
            Line::Help { help, .. } => _ = self.helps.insert(*help),
            Line::Death(moment) => self.deaths.push(*moment),
            Line::Mark(mark) => self.marks.push(mark.clone()),
            Line::Undo { id } => self.undone.push(id.clone()),
            _ => return None,
        }
        Some(())
    }

    /// Sorts the marks, drops duplicates, and moves those that were undone to `removed_marks`.
    fn tidy_marks(&mut self) {
        let mut all = std::mem::take(&mut self.removed_marks);
        all.append(&mut self.marks);
        let order = |mark: &Mark| (mark.moment.attempt, mark.moment.tick, mark.clock_ms);
        all.sort_by(|a, b| (order(a), &a.id).cmp(&(order(b), &b.id)));
        all.dedup_by(|a, b| a.id == b.id);
        self.undone.sort();
        (self.removed_marks, self.marks) =
            all.into_iter().partition(|mark| self.undone.binary_search(&mark.id).is_ok());
    }

    /// Appends a mark or an undo to the recording's file, and applies it to this value.
    pub fn annotate(&mut self, line: &Line) -> levelsmith_core::error::Result<()> {
        super::log::append(&self.path, line)?;
        self.apply(line);
        self.tidy_marks();
        Ok(())
    }

    /// Merges another copy of the same recording, which may go on longer or have been marked elsewhere.
    pub fn merge(&mut self, mut other: Self) {
        let length = |copy: &Self| {
            (
                copy.ticks_before(u32::MAX),
                copy.attempts.iter().filter(|attempt| attempt.ending.is_some()).count(),
                copy.deaths.len(),
            )
        };
        if length(&other) > length(self) {
            std::mem::swap(self, &mut other);
        }
        self.marks.append(&mut other.marks);
        self.marks.append(&mut other.removed_marks);
        self.helps.append(&mut other.helps);
        self.undone.append(&mut other.undone);
        self.tidy_marks();
    }

    /// The number of ticks that were played in the attempts before this one, which is counted from 1.
    pub(crate) fn ticks_before(&self, attempt: u32) -> u64 {
        let earlier = &self.attempts[..self.attempts.len().min(attempt.saturating_sub(1) as usize)];
        earlier.last().map_or(0, Attempt::ticks_so_far)
    }

    /// The seconds of play from the start of the recording to this tick of this attempt.
    pub fn seconds_at(&self, attempt: u32, tick: u32) -> f64 {
        let own = self.attempts.get(attempt.saturating_sub(1) as usize);
        let tick = tick.saturating_sub(own.map_or(0, |own| own.from_tick));
        (self.ticks_before(attempt) + u64::from(tick)).saturating_sub(self.heading.about.from_tick.into()) as f64
            / f64::from(TICKS_PER_SECOND)
    }

    /// The seconds of play in the whole recording.
    pub fn seconds(&self) -> f64 {
        self.seconds_at(u32::MAX, 0)
    }

    /// Returns each mark, and whether it counts as an event. A note does not count, nor does a mark of an event that an
    /// earlier mark stands for.
    pub fn counted_marks<'a>(&'a self) -> Vec<(&'a Mark, bool)> {
        // This holds the last mark that counted, by kind and then by source.
        let mut last_counted = [[None::<&Mark>; 2]; Kind::ALL.len()];
        let count = |mark: &'a Mark| {
            let Mark { kind: Some(kind), source, .. } = *mark else { return (mark, false) };
            let earlier = &mut last_counted[kind as usize];
            let counts = !earlier.iter().flatten().any(|earlier| have_one_cause(earlier, mark));
            if counts {
                earlier[source as usize] = Some(mark);
            }
            (mark, counts)
        };
        self.marks.iter().map(count).collect()
    }

    /// Whether the inputs, when played again, give exactly the deaths and endings that were recorded.
    pub fn replays_exactly(&self) -> bool {
        let (mut deaths, mut played) = (Vec::new(), self.level.playthrough(Vec::new()));
        let ends_alike = self.attempts.iter().zip(1..).all(|(attempt, number)| {
            played.go_to(attempt.from_tick as usize);
            for (buttons, tick) in attempt.inputs.played.buttons_by_tick().into_iter().zip(attempt.from_tick + 1..) {
                if played.step_and_tell_death(buttons) && (number > 1 || tick > self.heading.about.from_tick) {
                    deaths.push(Moment { attempt: number, tick, place: played.place() });
                }
            }
            attempt.inputs.ticks() == attempt.ticks
                && attempt.ending.as_ref().is_none_or(|ending| {
                    let status = match ending.outcome {
                        Outcome::Won => Status::Won,
                        Outcome::Lost => Status::Lost,
                        Outcome::Restarted | Outcome::Left => Status::Playing,
                    };
                    (&ending.places, status) == (&played.places(), played.status())
                })
        });
        // The game may have been killed between writing the inputs and writing the death that they led to.
        ends_alike && deaths.starts_with(&self.deaths) && deaths.len() <= self.deaths.len() + 1
    }
}
