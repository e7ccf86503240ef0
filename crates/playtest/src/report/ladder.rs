//! The players' win rates on each rung of a ladder, beside those of the reference bots and the ladder's champions.

use std::collections::BTreeMap;

use levelsmith_catalog::Content;
use levelsmith_core::seed::stream;
use levelsmith_core::statistics::{Weighted, kendall, mean, spearman};
use levelsmith_platformer::solver::reference_bots::{REFERENCE_BOTS, Trial};
use rayon::prelude::*;

use super::inference::{Comparison, Finding, Method};
use super::tables::{NO_VALUE, Table, show, show_interval, show_mean, summarise};
use super::units::{Group, LevelPlays, Measure};

/// How many tries each reference bot gets on a rung. They are spread over the rung's recorded levels.
const REFERENCE_TRIES_PER_RUNG: usize = 6;

/// The win rates on one rung.
pub(super) struct RungRates {
    pub ladder: String,
    pub number: usize,
    /// The outcome of each first try: 1 for a win, and otherwise 0.
    pub wins: Vec<Weighted>,
    /// The win rate of the best bot that was evolved with the rung.
    pub champion: f64,
    /// The win rate of the reference bots.
    pub reference: f64,
}

impl RungRates {
    /// The players' win rate at the first try. It is NaN if every try was cut off.
    pub fn win_rate(&self) -> f64 {
        Weighted::pooled(&self.wins).value
    }
}

/// Lets the reference bots play a rung's recorded levels, and returns the share of tries that they win.
pub(super) fn reference_win_rate(levels: &[&LevelPlays]) -> f64 {
    let courses = levels.iter().filter_map(|plays| {
        if let Content::Platformer(course) = &plays.level()?.content { Some(course) } else { None }
    });
    let tries: Vec<_> = courses.cycle().take(REFERENCE_TRIES_PER_RUNG).zip(0..).collect();
    let wins = tries.into_par_iter().flat_map_iter(|(course, seed)| {
        let (trial, mut rng) = (Trial::new(&course.tiles), stream(seed, 0));
        REFERENCE_BOTS.map(|skill| f64::from(trial.is_won_by(&skill, &mut rng)))
    });
    mean(wins.collect::<Vec<_>>())
}

/// Returns a table, the tests and the win rates for each ladder that the group's levels are from. `reference` gives the
/// reference bots' win rate on a rung's levels.
pub(super) fn by_rung(
    group: &Group,
    measures: &[Measure],
    mut reference: impl FnMut(&[&LevelPlays]) -> f64,
) -> Vec<(Table, Vec<Finding>, Vec<RungRates>)> {
    let mut ladders = BTreeMap::<&str, BTreeMap<usize, Vec<&LevelPlays>>>::new();
    for (plays, rung) in
        group.series.values().flat_map(|series| series.levels.values()).filter_map(|plays| Some((plays, plays.rung()?)))
    {
        ladders.entry(&rung.ladder_id).or_default().entry(rung.number).or_default().push(plays);
    }
    ladders.into_values().map(|rungs| analyse(&rungs, measures, &mut reference)).collect()
}

fn analyse(
    rungs: &BTreeMap<usize, Vec<&LevelPlays>>,
    measures: &[Measure],
    mut reference: impl FnMut(&[&LevelPlays]) -> f64,
) -> (Table, Vec<Finding>, Vec<RungRates>) {
    let (first_try, answers) =
        (&Measure::FirstTry, || measures.iter().filter(|measure| matches!(measure, Measure::Answer(_))));
    let values = |levels: &[&LevelPlays], measure: &Measure| {
        levels.iter().flat_map(|plays| plays.values(measure)).collect::<Vec<Weighted>>()
    };
    let rate = |(&number, levels): (&usize, &Vec<&LevelPlays>)| {
        let rung = levels[0].rung()?;
        Some(RungRates {
            ladder: rung.ladder.clone(),
            number,
            wins: values(levels, first_try),
            champion: rung.champion_win_rate.into(),
            reference: reference(levels),
        })
    };
    let rates: Vec<RungRates> = rungs.iter().filter_map(rate).collect();
    let row = |(rung, levels): (&RungRates, &Vec<&LevelPlays>)| {
        let interval =
            summarise(first_try, &rung.wins).map_or(NO_VALUE.to_owned(), |summary| show_interval(first_try, &summary));
        let cells = [
            rung.number.to_string(),
            rung.wins.len().to_string(),
            show_mean(first_try, &rung.wins),
            interval,
            show(first_try, rung.reference),
            show(first_try, rung.champion),
        ];
        cells.into_iter().chain(answers().map(|measure| show_mean(measure, &values(levels, measure)))).collect()
    };
    let tried = || rates.iter().filter(|rung| !rung.wins.is_empty());
    let played: Vec<f64> = tried().map(RungRates::win_rate).collect();
    let columns: [(&str, Vec<f64>); 3] = [
        ("the rung", tried().map(|rung| rung.number as f64).collect()),
        ("the reference players'", tried().map(|rung| rung.reference).collect()),
        ("the champions'", tried().map(|rung| rung.champion).collect()),
    ];
    let mut findings = Vec::new();
    for (name, column) in columns {
        let test = kendall(&column.iter().copied().zip(played.iter().copied()).collect::<Vec<_>>());
        let rho =
            test.as_ref().map(|_| format!(" (Spearman's ρ = {:.3})", spearman(&column, &played))).unwrap_or_default();
        findings.push(Finding::new(format!("Win rate against {name}{rho}"), Method::Kendall, test));
    }
    for measure in answers() {
        let means = rungs
            .iter()
            .map(|(&number, levels)| (number as f64, Weighted::pooled(&values(levels, measure)).value))
            .filter(|pair| pair.1.is_finite());
        let about = format!("{} against the rung", measure.names()[1]);
        let by_rung = rungs.iter().map(|(number, levels)| (format!("Rung {number}"), values(levels, measure)));
        findings.push(Finding {
            comparison: Some(Comparison::of(measure, by_rung)),
            ..Finding::new(about, Method::Kendall, kendall(&means.collect::<Vec<_>>()))
        });
    }
    let caption = format!(
        "Wins at the first try on ladder {}. The reference players and the champions are bots.",
        rates[0].ladder
    );
    let header = ["Rung", "N", "Won", "95% interval", "Reference players", "Champion"];
    let table = Table::new(&caption, &header, rates.iter().zip(rungs.values()).map(row).collect());
    (table.with_questions(answers()), findings, rates)
}
