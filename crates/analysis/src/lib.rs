//! The expressive range of a generator: tables, plots and pictures of many of its levels.

mod contact_sheet;
mod plots;
pub mod room_traits;
pub mod rope;

use std::path::{Path, PathBuf};

use levelsmith_catalog::Level;
use levelsmith_core::chart::Axis;
use levelsmith_core::error::Result;
use levelsmith_core::files::write_atomically;
use levelsmith_core::metrics::Metrics;

use self::plots::{Bins, heat_map};

const RANGE_BINS: usize = 20;

/// One generated level, with what it was generated from and what was measured in it.
pub struct Sample {
    pub seed: u64,
    /// The difficulty that was asked for.
    pub dial: f32,
    pub level: Level,
    pub metrics: Metrics,
}

/// An output file's name and contents.
type OutputFile = (String, Vec<u8>);

/// Writes the whole analysis into a folder, and returns the path or the error of each file. The samples must all be of
/// one mode, and there must be at least one.
pub fn write(samples: &[Sample], folder: &Path) -> Vec<Result<PathBuf>> {
    let mut pages =
        vec![table(samples), ("contact-sheet.png".to_owned(), contact_sheet::contact_sheet(samples)), paths(samples)];
    pages.extend(ranges(samples));
    pages.extend(rope::pages(&samples.iter().filter_map(|sample| sample.level.puzzle()).collect::<Vec<_>>()));
    pages
        .into_iter()
        .map(|(name, bytes)| write_atomically(&folder.join(&name), &bytes).map(|()| folder.join(name)))
        .collect()
}

/// Makes a CSV file with a row for each level. Every field is a number or a share code, so none needs quoting.
fn table(samples: &[Sample]) -> OutputFile {
    let header: String = samples[0].metrics.iter().map(|(name, _)| format!(",{name}")).collect();
    let row = |Sample { seed, dial, level, metrics }: &Sample| {
        let values: String = metrics.iter().map(|(_, value)| format!(",{value}")).collect();
        format!("{seed},{dial},{}{values}\n", level.code().unwrap_or_default())
    };
    ("levels.csv".to_owned(), format!("seed,dial,code{header}\n{}", samples.iter().map(row).collect::<String>()).into())
}

/// Plots the difficulty dial, and each metric that varies, against the measured difficulty.
fn ranges(samples: &[Sample]) -> Vec<OutputFile> {
    let column = |name: &str| -> Vec<f64> {
        samples.iter().map(|sample| sample.metrics.get(name).unwrap_or(sample.dial.into())).collect()
    };
    let names = std::iter::once("dial").chain(samples[0].metrics.iter().map(|(name, _)| name).skip(1));
    let plot = |name: &str| {
        let values = column(name);
        let up = Bins::fitted(name, &values, RANGE_BINS)?;
        let across = Bins { axis: Axis::new("difficulty", [0.0, 1.0]), count: RANGE_BINS };
        let svg =
            heat_map(&format!("{} levels", samples.len()), &across, &up, column("difficulty").into_iter().zip(values));
        Some((format!("range-{name}.svg"), svg.into()))
    };
    names.filter_map(plot).collect()
}

/// Plots where in their levels the solutions spend their time.
fn paths(samples: &[Sample]) -> OutputFile {
    let largest = |axis: usize| samples.iter().map(|sample| sample.level.whole_view().size[axis]).fold(1.0, f32::max);
    let points = samples.iter().flat_map(|sample| sample.level.solution_path());
    (
        "map-solutions.svg".to_owned(),
        plots::map("Ticks that the solutions spend in each place", [0, 1].map(largest), points).into(),
    )
}
