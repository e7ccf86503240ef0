//! The tests that a study's design calls for: between its series, and on its rankings.

use std::collections::{BTreeMap, BTreeSet};

use super::tables::Table;
use super::units::{Group, Measure, Series};
use crate::base::statistics::{Test, anova, chi_squared, kendall};
use crate::playtest::study::Question;

const SIGNIFICANCE: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Anova,
    ChiSquared,
    Kendall,
}

pub(super) struct Finding {
    pub about: String,
    pub method: Method,
    /// Nothing, if there is too little data.
    pub test: Option<Test>,
    /// It is about one level only.
    pub is_detail: bool,
}

impl Method {
    pub fn name(self) -> &'static str {
        ["one-way ANOVA", "chi-squared", "Kendall's tau-b"][self as usize]
    }
}

impl Finding {
    pub fn new(about: String, method: Method, test: Option<Test>) -> Self {
        Self { about, method, test, is_detail: false }
    }

    pub fn sentence(&self) -> String {
        let Some(Test { statistic, freedoms, p, is_rough }) = &self.test else {
            return format!(
                "{}: too little data, or too little variety in it, for {}.",
                self.about,
                self.method.name()
            );
        };
        let freedoms = freedoms.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        let symbol =
            [format!("F({freedoms})"), format!("χ²({freedoms})"), "τ".to_owned()][self.method as usize].clone();
        let chance = if *p < 0.001 { "p < 0.001".to_owned() } else { format!("p = {p:.3}") };
        let verdict = match () {
            () if *is_rough => "too little data to rely on",
            () if *p < SIGNIFICANCE => "significant",
            () => "not significant",
        };
        format!("{}: {symbol} = {statistic:.3}, {chance}; {verdict}.", self.about)
    }
}

pub(super) fn between_series(group: &Group, measures: &[Measure]) -> Vec<Finding> {
    let all: Vec<&Series> = group.series.values().collect();
    if all.len() < 2 {
        return Vec::new();
    }
    let tested = || {
        measures.iter().filter(|measure| {
            matches!(measure, Measure::Seconds | Measure::Events(_) | Measure::EventsAMinute(None) | Measure::Answer(_))
        })
    };
    let compare = |about, groups: Vec<Vec<f64>>| Finding::new(about, Method::Anova, anova(&groups));
    let overall = |measure: &Measure| {
        compare(format!("{} by series", measure.names()[1]), all.iter().map(|series| series.values(measure)).collect())
    };
    let mut findings: Vec<Finding> = tested().map(overall).collect();
    let places: BTreeSet<_> = all.iter().flat_map(|series| series.levels.keys()).collect();
    for place in places {
        let values = |measure| {
            all.iter()
                .map(|series| series.levels.get(place).map_or(Vec::new(), |plays| plays.values(measure)))
                .collect::<Vec<_>>()
        };
        let about = |measure: &Measure| format!("Level {}, {} by series", place.0, measure.names()[1]);
        let counts = |wins: &Vec<f64>| {
            [1.0, 0.0].map(|outcome| wins.iter().filter(|&&won| won == outcome).count() as f64).to_vec()
        };
        let wins = Finding::new(
            about(&Measure::Won),
            Method::ChiSquared,
            chi_squared(&values(&Measure::Won).iter().map(counts).collect::<Vec<_>>()),
        );
        let asked = tested().filter(|measure| values(measure).iter().any(|values| !values.is_empty()));
        let details = asked.map(|measure| compare(about(measure), values(measure))).chain([wins]);
        findings.extend(details.map(|finding| Finding { is_detail: true, ..finding }));
    }
    findings
}

/// For each ranking of each series: how often each level got each rank, and two tests of that.
pub(super) fn rankings(name: &str, series: &Series, label: impl Fn(usize) -> String) -> Vec<(Table, [Finding; 2])> {
    let mut by_question = BTreeMap::<(&str, usize), Vec<&[usize]>>::new();
    for answer in series.answers.values().flatten().filter(|answer| matches!(answer.question, Question::Ranking { .. }))
    {
        by_question.entry((answer.question.text(), answer.values.len())).or_default().push(&answer.values);
    }
    let analyse = |((text, count), orders): ((&str, usize), Vec<&[usize]>)| {
        let times = |level, rank: usize| orders.iter().filter(|order| order[rank] == level).count();
        let counts: Vec<Vec<f64>> =
            (1..=count).map(|level| (0..count).map(|rank| times(level, rank) as f64).collect()).collect();
        let rows = counts
            .iter()
            .zip(1..)
            .map(|(row, level)| [label(level)].into_iter().chain(row.iter().map(f64::to_string)).collect());
        let mut table = Table::new(&format!("Series “{name}”: “{text}”"), &["Level"], rows.collect());
        table.header.extend((1..=count).map(|rank| format!("Rank {rank}")));
        let pairs: Vec<(f64, f64)> = orders
            .iter()
            .flat_map(|order| order.iter().zip(1..).map(|(&level, rank)| (level as f64, f64::from(rank))))
            .collect();
        let enough = |test: Option<Test>| test.filter(|_| orders.len() > 1);
        let findings = [
            Finding::new(format!("Series “{name}”, rank by level"), Method::ChiSquared, enough(chi_squared(&counts))),
            Finding::new(
                format!("Series “{name}”, rank against the levels' listed order"),
                Method::Kendall,
                enough(kendall(&pairs)),
            ),
        ];
        (table, findings)
    };
    by_question.into_iter().map(analyse).collect()
}
