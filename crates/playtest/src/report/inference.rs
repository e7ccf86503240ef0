//! The statistical tests that a study's design calls for: between its series, and on its rankings.

use std::collections::{BTreeMap, BTreeSet};

use levelsmith_core::statistics::{Rankings, Summary, Test, Weighted, anova, chi_squared, holm};

use super::tables::{Table, summarise};
use super::units::{Group, Measure, SeriesPlays};
use crate::study::Question;

const SIGNIFICANCE: f64 = 0.05;

/// A statistical test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Anova,
    ChiSquared,
    Kendall,
    Friedman,
    Anderson,
    Page,
}

/// One statistical test of the data, and its result.
pub(super) struct Finding {
    /// What was compared, in words.
    pub about: String,
    pub method: Method,
    /// The test's result, or `None` if there is too little data.
    pub test: Option<Test>,
    /// Whether the test is about one level only.
    pub is_detail: bool,
    /// The p-value after Holm's correction for the number of tests in its family.
    pub corrected_p: Option<f64>,
    pub comparison: Option<Comparison>,
}

/// The groups that a test compares, for a chart.
pub(super) struct Comparison {
    /// What was measured, or `None` if ranks are compared.
    pub measure: Option<Measure>,
    pub rows: Vec<(String, Summary)>,
}

impl Comparison {
    pub fn of(measure: &Measure, groups: impl Iterator<Item = (String, Vec<Weighted>)>) -> Self {
        let rows = groups.filter_map(|(name, values)| Some((name, summarise(measure, &values)?)));
        Self { measure: Some(measure.clone()), rows: rows.collect() }
    }
}

/// Applies Holm's correction. The tests of a whole group are one family, and those of single levels another.
pub(super) fn correct_p_values(findings: &mut [Finding]) {
    for is_detail in [false, true] {
        let family = findings.iter_mut().filter(|finding| finding.is_detail == is_detail);
        let (chances, family): (Vec<f64>, Vec<_>) = family.filter_map(|it| Some((it.test.as_ref()?.p, it))).unzip();
        family.into_iter().zip(holm(&chances)).for_each(|(finding, p)| finding.corrected_p = Some(p));
    }
}

/// Sums up all the tests of a whole group in one sentence, if there are any.
pub(super) fn summary(findings: &[Finding]) -> Option<String> {
    let verdicts: Vec<_> = findings.iter().filter(|it| !it.is_detail).map(Finding::is_significant).collect();
    let (all, significant) = (verdicts.len(), verdicts.iter().filter(|&&verdict| verdict == Some(true)).count());
    (all > 0).then(|| match verdicts.iter().flatten().count() {
        0 => "No comparison has enough data to rely on yet.".to_owned(),
        _ => format!("Comparisons that are significant after correction: {significant} of {all}."),
    })
}

impl Method {
    pub fn name(self) -> &'static str {
        ["one-way ANOVA", "chi-squared", "Kendall's tau-b", "Friedman's test", "Anderson's test", "Page's test"]
            [self as usize]
    }

    pub fn effect_name(self) -> &'static str {
        ["η²", "Cramér's V", "τ", "Kendall's W", "Cramér's V", "mean ρ"][self as usize]
    }

    /// Describes the size of an effect in a word, by Cohen's rules of thumb.
    fn size_of(self, effect: f64) -> &'static str {
        let bounds = if self == Self::Anova { [0.01, 0.06, 0.14] } else { [0.1, 0.3, 0.5] };
        ["negligible", "small", "medium", "large"][bounds.iter().filter(|&&bound| effect.abs() >= bound).count()]
    }
}

impl Finding {
    pub fn new(about: String, method: Method, test: Option<Test>) -> Self {
        Self { about, method, test, is_detail: false, corrected_p: None, comparison: None }
    }

    /// Whether the result is significant, or `None` if there is too little data to rely on.
    pub fn is_significant(&self) -> Option<bool> {
        self.test.as_ref().filter(|test| !test.is_rough).map(|test| self.corrected_p.unwrap_or(test.p) < SIGNIFICANCE)
    }

    /// Describes the result for a reader, with its statistic, p-value and effect size.
    pub fn sentence(&self) -> String {
        let Some(Test { statistic, freedoms, p, effect, .. }) = &self.test else {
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
        let chance = |p: f64| if p < 0.001 { "p < 0.001".to_owned() } else { format!("p = {p:.3}") };
        let corrected = self.corrected_p.map(|p| format!(", corrected {}", chance(p))).unwrap_or_default();
        let size = self.method.size_of(*effect);
        let effect = match self.method {
            Method::Kendall => format!("a {size} effect"),
            method => format!("a {size} effect, {} = {effect:.2}", method.effect_name()),
        };
        let verdict = match self.is_significant() {
            None => "too little data to rely on",
            Some(true) => "significant",
            Some(false) => "not significant",
        };
        format!("{}: {verdict}. {symbol} = {statistic:.3}, {}{corrected}; {effect}.", self.about, chance(*p))
    }
}

/// Tests whether a group's series differ, both overall and level by level.
pub(super) fn between_series(group: &Group, measures: &[Measure]) -> Vec<Finding> {
    let all: Vec<&SeriesPlays> = group.series.values().collect();
    if all.len() < 2 {
        return Vec::new();
    }
    let tested = || {
        measures.iter().filter(|measure| match measure {
            Measure::Events(Some(kind)) => group.units().any(|unit| unit.events[*kind as usize] > 0),
            other => matches!(
                other,
                Measure::Seconds | Measure::Events(_) | Measure::EventsPerMinute(None) | Measure::Answer(_)
            ),
        })
    };
    let compare = |about, groups: Vec<Vec<Weighted>>| {
        let values: Vec<Vec<f64>> = groups.iter().map(|group| group.iter().map(|each| each.value).collect()).collect();
        Finding::new(about, Method::Anova, anova(&values))
    };
    let overall = |measure: &Measure| {
        let values = || group.series.iter().map(|(&name, series)| (name.to_owned(), series.values(measure)));
        let finding = compare(format!("{} by series", measure.names()[1]), values().map(|own| own.1).collect());
        Finding { comparison: Some(Comparison::of(measure, values())), ..finding }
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

/// Analyses each ranking question of a series. Returns a table of how often each level got each rank, and three tests
/// of that.
pub(super) fn rankings(
    name: &str,
    series: &SeriesPlays,
    label: impl Fn(usize) -> String,
) -> Vec<(Table, [Finding; 3])> {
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
        let ranks = |level| -> Vec<Weighted> {
            orders
                .iter()
                .filter_map(|order| order.iter().zip(1..).find(|it| *it.0 == level))
                .map(|it| f64::from(it.1).into())
                .collect()
        };
        let rows = (1..=count).filter_map(|level| Some((label(level), Summary::of(&ranks(level))?))).collect();
        let rankings = Rankings { counts };
        let findings = [
            ("mean rank by level", Method::Friedman, rankings.friedman()),
            ("rank by level", Method::Anderson, rankings.anderson()),
            ("rank against the levels' listed order", Method::Page, rankings.page()),
        ];
        let mut findings =
            findings.map(|(about, method, test)| Finding::new(format!("Series “{name}”, {about}"), method, test));
        findings[0].comparison = Some(Comparison { measure: None, rows });
        (table, findings)
    };
    by_question.into_iter().map(analyse).collect()
}
