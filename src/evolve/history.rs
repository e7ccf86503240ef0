//! How each generation did, as data, CSV and charts.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::chart::{Line, line_chart};
use crate::base::error::Error;
use crate::base::files::write_atomically;

const COLUMNS: [&str; 4] = ["best_fitness", "mean_fitness", "best_objective", "mean_objective"];

/// One generation. The fitness is what selection goes by, and the objective is what is really wanted.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    pub round: u32,
    /// In the order of the CSV's columns: the best and the mean fitness, and the best and the mean objective.
    pub values: [f32; 4],
}

impl Record {
    pub fn new(round: u32, fitnesses: &[f32], objectives: &[f32]) -> Self {
        let best = |values: &[f32]| values.iter().copied().fold(f32::MIN, f32::max);
        let mean = |values: &[f32]| values.iter().sum::<f32>() / values.len() as f32;
        Self { round, values: [best(fitnesses), mean(fitnesses), best(objectives), mean(objectives)] }
    }
}

/// Generation by generation, over runs of equal length.
pub(crate) fn average(runs: &[&[Record]]) -> Vec<Record> {
    let mean_at = |(index, first): (usize, &Record)| {
        let values = std::array::from_fn(|column| {
            runs.iter().map(|run| run[index].values[column]).sum::<f32>() / runs.len() as f32
        });
        Record { values, ..*first }
    };
    runs.first().into_iter().flat_map(|run| run.iter().enumerate()).map(mean_at).collect()
}

/// Writes `NAME.csv`, `NAME-fitness.svg` and `NAME-objective.svg`, unless there is nothing to show. Returns the
/// errors of those that it could not write.
pub(crate) fn write(records: &[Record], folder: &Path, name: &str) -> Vec<Error> {
    if records.is_empty() {
        return Vec::new();
    }
    let row = |(record, generation): (&Record, u32)| {
        format!("{generation},{},{}\n", record.round, record.values.map(|value| value.to_string()).join(","))
    };
    let csv =
        format!("generation,round,{}\n{}", COLUMNS.join(","), records.iter().zip(1..).map(row).collect::<String>());
    let mut errors = Vec::from_iter(write_atomically(&folder.join(format!("{name}.csv")), csv.as_bytes()).err());
    let round_starts: Vec<usize> =
        (1..records.len()).filter(|&index| records[index].round != records[index - 1].round).collect();
    for (first, what) in [(0, "fitness"), (2, "objective")] {
        let line =
            |label, column: usize| Line { label, values: records.iter().map(|record| record.values[column]).collect() };
        let svg =
            line_chart(&format!("{name}: {what}"), &[line("best", first), line("mean", first + 1)], &round_starts);
        errors.extend(write_atomically(&folder.join(format!("{name}-{what}.svg")), svg.as_bytes()).err());
    }
    errors
}
