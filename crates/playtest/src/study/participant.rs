//! A study's participants, and how far through the study they are.

use std::path::Path;

use levelsmith_core::error::{Error, Result};

use super::plan::Step;
use super::protocol::Protocol;
use super::{LIKERT_POINTS, MAX_LEVELS, Question};
use crate::log::{self, Answer, Enrolment, Heading, Line};

/// One participant, or one pair that plays together, as their file records them.
#[derive(Clone, Debug)]
pub struct Participant {
    pub path: std::path::PathBuf,
    pub heading: Heading<Enrolment>,
    /// The numbers of the levels that are finished.
    pub played: Vec<usize>,
    /// The answers, in the order in which they were first given.
    pub answers: Vec<Answer>,
    /// The number of lines after the heading when the file was read. Of two copies, the one with more is the later.
    pub steps: usize,
}

/// Whether the values are the numbers from 1 to `count`, in any order.
fn is_order_of_levels(values: &[usize], count: usize) -> bool {
    values.len() == count && (1..=count).all(|level| values.contains(&level))
}

/// Adds an answer, which replaces any earlier answer to the same question about the same level.
fn insert_answer(answer: Answer, answers: &mut Vec<Answer>) {
    match answers.iter_mut().find(|earlier| (&earlier.question, earlier.level) == (&answer.question, answer.level)) {
        Some(earlier) => *earlier = answer,
        None => answers.push(answer),
    }
}

impl Participant {
    /// Merges another copy of this participant's file. Where both have an answer, that of the longer copy stands.
    pub fn merge(&mut self, mut other: Self) {
        let order = |copy: &Self| (copy.steps, copy.answers.iter().map(|it| it.values.clone()).collect::<Vec<_>>());
        if order(&other) > order(self) {
            std::mem::swap(self, &mut other);
        }
        other.answers.retain(|theirs| {
            self.answers.iter().all(|own| (&own.question, own.level) != (&theirs.question, theirs.level))
        });
        self.answers.append(&mut other.answers);
        self.played.append(&mut other.played);
    }

    /// Builds a participant from the lines under their heading. An invalid order or answer is an error.
    pub(crate) fn of_lines(path: &Path, heading: Heading<Enrolment>, lines: Vec<Line>) -> Result<Self> {
        let fault = |cause: String| Err(Error::invalid(cause).in_file(path));
        let (count, mut played, mut answers) = (heading.about.order.len(), Vec::new(), Vec::<Answer>::new());
        if count > MAX_LEVELS || !is_order_of_levels(&heading.about.order, count) {
            return fault(format!("its order must hold each level once, and at most {}", MAX_LEVELS));
        }
        let steps = lines.len();
        for line in lines {
            match line {
                Line::Played { level } => played.push(level),
                Line::Answer(answer) => {
                    let is_valid = match answer.question {
                        Question::Likert { .. } => matches!(answer.values[..], [1..=LIKERT_POINTS]),
                        Question::Ranking { .. } => is_order_of_levels(&answer.values, count),
                    };
                    if !is_valid || answer.level.is_some_and(|level| !(1..=count).contains(&level)) {
                        return fault(format!("{:?} is no answer to {:?}", answer.values, answer.question.text()));
                    }
                    insert_answer(answer, &mut answers);
                }
                _ => return fault("it holds a line of a recording".to_owned()),
            }
        }
        Ok(Self { path: path.to_owned(), heading, played, answers, steps })
    }

    /// The next level to play or question to answer.
    pub fn next_step<'a>(&self, protocol: &'a Protocol) -> Step<'a> {
        let open = |questions: &'a [Question], level| {
            let is_open = |question: &&Question| {
                self.answers.iter().all(|answer| (&answer.question, answer.level) != (question, level))
            };
            questions.iter().find(is_open).map(|question| Step::Answer { question, level })
        };
        let at_level = |&level: &usize| {
            if self.played.contains(&level) {
                open(&protocol.after_each_level, Some(level))
            } else {
                Some(Step::Play { level })
            }
        };
        self.heading
            .about
            .order
            .iter()
            .find_map(at_level)
            .or_else(|| open(&protocol.at_the_end, None))
            .unwrap_or(Step::Done)
    }

    /// Records that the level with this number is finished.
    pub fn finish_level(&mut self, level: usize) -> Result<()> {
        if self.played.contains(&level) {
            return Ok(());
        }
        log::append(&self.path, &Line::Played { level }).map(|()| self.played.push(level))
    }

    /// Records an answer, which replaces any earlier answer to the same question about the same level.
    pub fn answer(&mut self, answer: Answer) -> Result<()> {
        log::append(&self.path, &Line::Answer(answer.clone())).map(|()| insert_answer(answer, &mut self.answers))
    }
}
