//! One participant, or one pair, and how far through a study they are.

use std::path::Path;

use levelsmith_core::error::{Error, Result};

use super::{LIKERT_POINTS, MOST_LEVELS, Question};
use crate::log::{Answer, Enrolment, Heading, Line};

#[derive(Clone, Debug)]
pub struct Participant {
    pub path: std::path::PathBuf,
    pub heading: Heading<Enrolment>,
    /// The levels that are done with.
    pub played: Vec<usize>,
    /// In the order in which they were first given.
    pub answers: Vec<Answer>,
    /// The lines after its heading when it was read, by which the later of two copies is known.
    pub steps: usize,
}

fn is_order_of_levels(values: &[usize], count: usize) -> bool {
    values.len() == count && (1..=count).all(|level| values.contains(&level))
}

/// In the place of an earlier answer to its question.
pub(super) fn keep(answer: Answer, answers: &mut Vec<Answer>) {
    match answers.iter_mut().find(|earlier| (&earlier.question, earlier.level) == (&answer.question, answer.level)) {
        Some(earlier) => *earlier = answer,
        None => answers.push(answer),
    }
}

impl Participant {
    /// Takes in another copy of this participant's file. Where both have an answer, that of the longer copy stands.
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

    pub fn of_lines(path: &Path, heading: Heading<Enrolment>, lines: Vec<Line>) -> Result<Self> {
        let fault = |cause: String| Err(Error::invalid(cause).in_file(path));
        let (count, mut played, mut answers) = (heading.about.order.len(), Vec::new(), Vec::<Answer>::new());
        if count > MOST_LEVELS || !is_order_of_levels(&heading.about.order, count) {
            return fault(format!("its order must hold each level once, and at most {}", MOST_LEVELS));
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
                    keep(answer, &mut answers);
                }
                _ => return fault("it holds a line of a recording".to_owned()),
            }
        }
        Ok(Self { path: path.to_owned(), heading, played, answers, steps })
    }
}
