//! Measures the false positive rate of the report's statistical tests, on simulated studies in which nothing differs.
//! Each test should call one study in twenty significant.

use std::collections::BTreeMap;
use std::sync::Arc;

use levelsmith_catalog::{Level, Mode, shipped};
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::inference::{self, Finding};
use super::ladder;
use super::units::{Group, LevelPlays, SeriesPlays, Unit};
use crate::event::Kind;
use crate::log::{Answer, Ending, Heading, Line, Outcome, Play, RungFacts};
use crate::recording::Recording;
use crate::study::Question;

const SERIES: [&str; 3] = ["a", "b", "c"];
const PEOPLE_PER_SERIES: usize = 12;
const LEVELS: usize = 3;
const RUNGS: usize = 12;
const RANKERS: usize = 30;

/// One simulated person's play of one level.
struct Played {
    recording: Recording,
    events: u32,
    answer: Answer,
}

/// Simulates one play. A person's skill shows in all their plays, so that these are as correlated as real ones would
/// be.
fn play(level: &Arc<Level>, skill: f32, rung: Option<RungFacts>, rng: &mut Rng) -> Played {
    // Times are skewed, and events are counts that grow with them.
    let seconds = 40.0 * (0.5 * rng.normal() - 0.4 * skill).exp();
    let outcome = if skill + rng.normal() > 0.0 { Outcome::Won } else { Outcome::Left };
    let end = Line::End(Ending { attempt: 1, tick: (60.0 * seconds) as u32 + 1, outcome, places: Vec::new() });
    let heading = Heading::new(None, Play { rung, ..Play::default() });
    let question = Question::Likert { text: "Agreed?".to_owned(), low: String::new(), high: String::new() };
    let values = vec![(4.2 + 0.7 * skill + rng.normal()).round().clamp(1.0, 6.0) as usize];
    Played {
        recording: Recording::new("".as_ref(), heading, Arc::clone(level), &[end], &mut Vec::new()),
        events: (0..seconds as u32).filter(|_| rng.chance(0.03)).count() as u32,
        answer: Answer { question, level: None, values },
    }
}

impl Played {
    fn unit(&self) -> Unit<'_> {
        let events = Kind::ALL.map(|kind| if kind == Kind::Helping { self.events } else { 0 });
        Unit { recordings: vec![&self.recording], answers: vec![&self.answer], events }
    }
}

/// Deals the people out to the series in turn. `plays` holds `levels` plays for each person, person by person.
fn group<'a>(series: &[&'a str], plays: &'a [Played], names: &'a [String], levels: usize) -> Group<'a> {
    let mut group = Group::default();
    for (person, own) in plays.chunks(levels).enumerate() {
        let series = group.series.entry(series[person % series.len()]).or_default();
        for (played, place) in own.iter().zip(1..) {
            series.levels.entry((place, 0)).or_default().units.insert(&names[person], played.unit());
        }
    }
    group
}

/// Simulates one study of each design, and returns the findings of their tests.
fn one_study(level: &Arc<Level>, names: &[String], rng: &mut Rng) -> Vec<Finding> {
    let mut people = |count: usize, rungs: &[Option<RungFacts>]| {
        let mut plays = Vec::new();
        for _ in 0..count {
            let skill = rng.normal();
            plays.extend(rungs.iter().map(|rung| play(level, skill, rung.clone(), rng)));
        }
        plays
    };
    let plays = people(SERIES.len() * PEOPLE_PER_SERIES, &[const { None }; LEVELS]);
    let compared = group(&SERIES, &plays, names, LEVELS);
    let mut findings = inference::between_series(&compared, &compared.measures());
    findings.retain(|finding| !finding.is_detail || finding.about.starts_with("Level 1"));

    let rung = |number: usize| {
        let champion_win_rate = (number * 5 % RUNGS) as f32 / RUNGS as f32;
        Some(RungFacts { ladder: String::new(), ladder_id: String::new(), number, champion_win_rate })
    };
    let plays = people(PEOPLE_PER_SERIES, &(1..=RUNGS).map(rung).collect::<Vec<_>>());
    let climbed = group(&SERIES[..1], &plays, names, RUNGS);
    let mut reference_rng = stream(0, 0);
    let reference = |_: &[&LevelPlays]| f64::from(reference_rng.between(0, 18)) / 18.0;
    findings.extend(ladder::by_rung(&climbed, &climbed.measures(), reference).into_iter().flat_map(|(_, own, _)| own));

    for count in [LEVELS, 2 * LEVELS] {
        let rank = |_| {
            let mut values: Vec<usize> = (1..=count).collect();
            values.shuffle(rng);
            Answer { question: Question::Ranking { text: "Best?".to_owned() }, level: None, values }
        };
        let answers: Vec<Answer> = (0..RANKERS).map(rank).collect();
        let mut series = SeriesPlays::default();
        series.answers.extend(names.iter().map(String::as_str).zip(answers.iter().map(|answer| vec![answer])));
        let ranked = inference::rankings(&format!("{count} levels"), &series, |level| level.to_string());
        findings.extend(ranked.into_iter().flat_map(|(_, own)| own));
    }
    findings
}

/// Returns, for each test of the report, the share of studies that it calls significant among those that it can judge.
pub fn rates(studies: u64) -> BTreeMap<String, f64> {
    let level = Arc::new(shipped::levels(Mode::Rope).swap_remove(0));
    let names: Vec<String> = (0..SERIES.len() * PEOPLE_PER_SERIES).map(|person| person.to_string()).collect();
    let study = |seed| one_study(&level, &names, &mut stream(seed, 1));
    let mut counts = BTreeMap::<String, [f64; 2]>::new();
    for finding in (0..studies).into_par_iter().flat_map_iter(study).collect::<Vec<_>>() {
        let about = finding.about.split(" (Spearman").next().unwrap_or_default();
        let [alarms, all] = counts.entry(format!("{about}: {}", finding.method.name())).or_default();
        if let Some(is_significant) = finding.is_significant() {
            (*alarms, *all) = (*alarms + f64::from(is_significant), *all + 1.0);
        }
    }
    counts.into_iter().map(|(test, [alarms, all])| (test, alarms / all)).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_test_raises_a_false_alarm_in_3_to_7_studies_of_100() {
        let rates = super::rates(4000);
        assert!(rates.len() >= 20 && rates.values().all(|rate| (0.03..=0.07).contains(rate)), "{rates:#?}");
    }
}
