//! How each generation did, as data, CSV and charts.

use std::path::Path;

use levelsmith_core::chart::{Axis, Colour, chart};
use levelsmith_core::error::Error;
use levelsmith_core::files::write_atomically;
use serde::{Deserialize, Serialize};

const CHART_PIXELS: (u32, u32) = (900, 420);
const LINES: [(&str, Colour); 2] = [("best", Colour(0xe8, 0x55, 0x3f)), ("mean", Colour(0x1f, 0x9e, 0x93))];
const COLUMNS: [&str; 4] = ["best_fitness", "mean_fitness", "best_objective", "mean_objective"];

/// The scores of one generation. Selection goes by the fitness, and the objective is what is really wanted.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    /// The round of the run that the generation belongs to.
    pub round: u32,
    /// The best and the mean fitness, and the best and the mean objective, in the order of the CSV's columns.
    pub values: [f32; 4],
}

impl Record {
    pub fn new(round: u32, fitnesses: &[f32], objectives: &[f32]) -> Self {
        let best = |values: &[f32]| values.iter().copied().fold(f32::MIN, f32::max);
        let mean = |values: &[f32]| values.iter().sum::<f32>() / values.len() as f32;
        Self { round, values: [best(fitnesses), mean(fitnesses), best(objectives), mean(objectives)] }
    }
}

/// Averages runs of equal length, generation by generation.
pub fn average(runs: &[&[Record]]) -> Vec<Record> {
    let mean_at = |(index, first): (usize, &Record)| {
        let values = std::array::from_fn(|column| {
            runs.iter().map(|run| run[index].values[column]).sum::<f32>() / runs.len() as f32
        });
        Record { values, ..*first }
    };
    runs.first().into_iter().flat_map(|run| run.iter().enumerate()).map(mean_at).collect()
}

/// Writes `NAME.csv`, `NAME-fitness.svg` and `NAME-objective.svg`, unless there are no records. Returns an error for
/// each file that could not be written.
pub fn write(records: &[Record], folder: &Path, name: &str) -> Vec<Error> {
    if records.is_empty() {
        return Vec::new();
    }
    let row = |(record, generation): (&Record, u32)| {
        format!("{generation},{},{}\n", record.round, record.values.map(|value| value.to_string()).join(","))
    };
    let csv =
        format!("generation,round,{}\n{}", COLUMNS.join(","), records.iter().zip(1..).map(row).collect::<String>());
    let mut errors = Vec::from_iter(write_atomically(&folder.join(format!("{name}.csv")), csv.as_bytes()).err());
    for (first, what) in [(0, "fitness"), (2, "objective")] {
        let svg = line_chart(&format!("{name}: {what}"), records, first);
        errors.extend(write_atomically(&folder.join(format!("{name}-{what}.svg")), svg.as_bytes()).err());
    }
    errors
}

/// Draws `first_column` and the next column as an SVG chart, with a faint line where each round begins.
fn line_chart(title: &str, records: &[Record], first_column: usize) -> String {
    let most = records.iter().map(|record| record.values[first_column]).fold(1e-3, f32::max);
    let axes = [Axis::new("generation", [0.0, records.len() as f64]), Axis::new("", [0.0, 1.05 * f64::from(most)])];
    chart(title, CHART_PIXELS, axes, |chart| {
        let round_starts = (1..records.len()).filter(|&index| records[index].round != records[index - 1].round);
        round_starts.for_each(|index| chart.upright_rule(index as f64));
        for ((label, colour), column) in LINES.into_iter().zip(first_column..) {
            let values = records.iter().map(|record| record.values[column].max(0.0).into());
            chart.line(label, colour, 0, (1..).map(f64::from).zip(values));
        }
    })
}
