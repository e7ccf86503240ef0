//! A group's statistics as tables of text, for the report's page and for the game's screen.

use levelsmith_core::statistics::{Summary, Weighted};

use super::units::{Group, GroupKey, Measure, Setting};

pub(crate) const NO_VALUE: &str = "–";

/// A table whose cells are already formatted.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Table {
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub(super) fn new(caption: &str, header: &[&str], rows: Vec<Vec<String>>) -> Self {
        Self { caption: caption.to_owned(), header: header.iter().map(|&name| name.to_owned()).collect(), rows }
    }

    /// Adds a numbered column heading for each question, and spells the questions out in the caption.
    pub(super) fn with_questions<'a>(mut self, answers: impl Iterator<Item = &'a Measure>) -> Self {
        for (measure, number) in answers.zip(1..) {
            self.header.push(format!("Q{number}"));
            self.caption += &format!(" Q{number}: {}", measure.names()[1]);
        }
        self
    }
}

/// Returns the mean of the values, with the kind of confidence interval that suits the measure.
pub(super) fn summarise(measure: &Measure, values: &[Weighted]) -> Option<Summary> {
    if measure.is_rate() && values.iter().all(|each| each.value.fract() == 0.0) {
        Summary::of_rate(values)
    } else {
        Summary::of(values)
    }
}

/// Formats a value of a measure.
pub(super) fn show(measure: &Measure, value: f64) -> String {
    match measure {
        _ if measure.is_rate() => format!("{:.0}%", 100.0 * value.clamp(0.0, 1.0)),
        Measure::Seconds | Measure::WinningSeconds => format!("{value:.1}"),
        _ => format!("{value:.2}"),
    }
}

pub(super) fn show_mean(measure: &Measure, values: &[Weighted]) -> String {
    Summary::of(values).map_or(NO_VALUE.to_owned(), |summary| show(measure, summary.mean))
}

pub(super) fn show_interval(measure: &Measure, summary: &Summary) -> String {
    summary.interval.map_or(NO_VALUE.to_owned(), |[low, high]| {
        format!("{} to {}", show(measure, low.max(0.0)), show(measure, high))
    })
}

/// Makes a table with a row of statistics for each measure.
pub(super) fn in_detail(caption: &str, measures: &[Measure], values: impl Fn(&Measure) -> Vec<Weighted>) -> Table {
    let row = |measure: &Measure| {
        let ([_, title], summary) = (measure.names(), summarise(measure, &values(measure))?);
        let deviation = summary.deviation.map_or(NO_VALUE.to_owned(), |deviation| show(measure, deviation));
        Some(vec![
            title,
            summary.count.to_string(),
            show(measure, summary.mean),
            deviation,
            show_interval(measure, &summary),
        ])
    };
    Table::new(caption, &["Measure", "N", "Mean", "SD", "95% interval"], measures.iter().filter_map(row).collect())
}

/// Makes a table with a row of means for each series, followed by a row for each of its levels.
pub(super) fn overview(key: &GroupKey, group: &Group, measures: &[Measure]) -> Table {
    let answers = measures.iter().filter(|measure| matches!(measure, Measure::Answer(_)));
    let shown: Vec<&Measure> = [Measure::Won, Measure::Seconds, Measure::Deaths, Measure::EventsPerMinute(None)]
        .iter()
        .filter_map(|wanted| measures.iter().find(|&measure| measure == wanted))
        .chain(answers.clone())
        .collect();
    let row = |label: String, values: &dyn Fn(&Measure) -> Vec<Weighted>| {
        let count = shown.iter().map(|measure| values(measure).len()).max().unwrap_or(0);
        [label, count.to_string()]
            .into_iter()
            .chain(shown.iter().map(|measure| show_mean(measure, &values(measure))))
            .collect()
    };
    let mut rows = Vec::new();
    for (name, series) in &group.series {
        rows.push(row(
            if key.setting == Setting::Study { format!("Series “{name}”") } else { "All levels".to_owned() },
            &|measure| series.values(measure),
        ));
        rows.extend(series.levels.iter().map(|(&place, plays)| {
            row(format!("\u{2003}{}", plays.label(key, place)), &|measure| plays.values(measure))
        }));
    }
    Table::new("Means.", &["", "N", "Won", "Seconds", "Deaths", "Events/min"], rows).with_questions(answers)
}
