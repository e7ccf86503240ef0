//! The tests that a study's design calls for: between its series, and on its rankings.

use std::collections::{BTreeMap, BTreeSet};

use super::tables::Table;
use super::units::{Group, Measure, Series};
use crate::base::statistics::{Rankings, Test, Weighted, anova, chi_squared};
use crate::playtest::study::Question;

const SIGNIFICANCE: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Anova,
    ChiSquared,
    Kendall,
    Friedman,
    Anderson,
    Page,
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
        ["one-way ANOVA", "chi-squared", "Kendall's tau-b", "Friedman's test", "Anderson's test", "Page's test"]
            [self as usize]
    }
}

impl Finding {
    pub fn new(about: String, method: Method, test: Option<Test>) -> Self {
        Self { about, method, test, is_detail: false }
    }

    /// Nothing, if there is too little data to rely on.
    pub fn is_significant(&self) -> Option<bool> {
        self.test.as_ref().filter(|test| !test.is_rough).map(|test| test.p < SIGNIFICANCE)
    }

    pub fn sentence(&self) -> String {
        let Some(Test { statistic, freedoms, p, .. }) = &self.test else {
            return format!(
                "{}: too little data, or too little variety in it, for {}.",
                self.about,
                self.method.name()
            );
        };
        let freedoms = freedoms.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        let symbol = match self.method {
            Method::Anova => format!("F({freedoms})"),
            Method::ChiSquared => format!("χ²({freedoms})"),
            Method::Kendall => "τ".to_owned(),
            Method::Friedman => format!("Friedman's χ²({freedoms})"),
            Method::Anderson => format!("Anderson's χ²({freedoms})"),
            Method::Page => "Page's z".to_owned(),
        };
        let chance = if *p < 0.001 { "p < 0.001".to_owned() } else { format!("p = {p:.3}") };
        let verdict = match self.is_significant() {
            None => "too little data to rely on",
            Some(true) => "significant",
            Some(false) => "not significant",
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
        measures.iter().filter(|measure| match measure {
            Measure::Events(Some(kind)) => group.units().any(|unit| unit.events[*kind as usize] > 0),
            other => matches!(
                other,
                Measure::Seconds | Measure::Events(_) | Measure::EventsAMinute(None) | Measure::Answer(_)
            ),
        })
    };
    let compare = |about, groups: Vec<Vec<Weighted>>| {
        let values: Vec<Vec<f64>> = groups.iter().map(|group| group.iter().map(|each| each.value).collect()).collect();
        Finding::new(about, Method::Anova, anova(&values))
    };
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
        let counts = |wins: &Vec<Weighted>| {
            [1.0, 0.0].map(|outcome| wins.iter().filter(|won| won.value == outcome).count() as f64).to_vec()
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

/// For each ranking of each series: how often each level got each rank, and three tests of that.
pub(super) fn rankings(name: &str, series: &Series, label: impl Fn(usize) -> String) -> Vec<(Table, [Finding; 3])> {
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
        let rankings = Rankings { counts };
        let findings = [
            ("mean rank by level", Method::Friedman, rankings.friedman()),
            ("rank by level", Method::Anderson, rankings.anderson()),
            ("rank against the levels' listed order", Method::Page, rankings.page()),
        ];
        (table, findings.map(|(about, method, test)| Finding::new(format!("Series “{name}”, {about}"), method, test)))
    };
    by_question.into_iter().map(analyse).collect()
}
