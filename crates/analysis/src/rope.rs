//! The analyses of section 5 of Shaker et al.: what timelines contain, how they differ, and where their parts are
//! placed.

use std::collections::BTreeMap;

use levelsmith_rope::puzzle::{Puzzle, SCREEN};
use levelsmith_rope::timeline::{Kind, Timeline};

use super::OutputFile;
use super::plots::{bar_chart, map};

/// The limit on timelines that are compared. The pairs grow quadratically, and this many estimate the distances well.
const MAX_COMPARED: usize = 1000;

/// The number of parts of this kind in all the puzzles.
pub fn count_of(kind: Kind, puzzles: &[&Puzzle]) -> usize {
    puzzles.iter().flat_map(|puzzle| &puzzle.parts).filter(|part| part.kind() == kind).count()
}

/// The Levenshtein distance between the events of each pair of timelines.
pub fn distances(puzzles: &[&Puzzle]) -> Vec<usize> {
    let all: Vec<Vec<Kind>> =
        puzzles.iter().filter_map(|puzzle| puzzle.timeline.as_ref()).map(Timeline::kinds).take(MAX_COMPARED).collect();
    all.iter()
        .enumerate()
        .flat_map(|(index, one)| {
            all[..index]
                .iter()
                .map(move |other| strsim::generic_levenshtein::<Vec<Kind>, Vec<Kind>, &Kind, &Kind>(one, other))
        })
        .collect()
}

fn tally(values: impl IntoIterator<Item = usize>) -> Vec<(String, usize)> {
    let mut counts = BTreeMap::new();
    values.into_iter().for_each(|value| *counts.entry(value).or_default() += 1);
    counts.into_iter().map(|(value, count)| (value.to_string(), count)).collect()
}

/// Makes the charts, tables and position maps for a sample of puzzles.
pub(super) fn pages(puzzles: &[&Puzzle]) -> Vec<OutputFile> {
    if puzzles.is_empty() {
        return Vec::new();
    }
    let distances = distances(puzzles);
    let mean = distances.iter().sum::<usize>() as f64 / distances.len().max(1) as f64;
    let mut pages = Vec::new();
    for (name, title, bars) in [
        (
            "events",
            "Parts of each kind".to_owned(),
            Kind::ALL.map(|kind| (kind.name().to_owned(), count_of(kind, puzzles))).into(),
        ),
        (
            "lengths",
            "Timelines by their number of events".to_owned(),
            tally(
                puzzles
                    .iter()
                    .map(|puzzle| puzzle.timeline.as_ref().map_or(puzzle.parts.len(), |timeline| timeline.0.len())),
            ),
        ),
        ("levenshtein", format!("Pairs of timelines by Levenshtein distance; the mean is {mean:.2}"), tally(distances)),
    ] {
        let rows: String = bars.iter().map(|(label, count)| format!("{label},{count}\n")).collect();
        pages.push((format!("{name}.csv"), format!("{name},count\n{rows}").into()));
        pages.push((format!("{name}.svg"), bar_chart(&title, &bars).into()));
    }
    let mut add_map = |name: &str, points: &mut dyn Iterator<Item = [f32; 2]>| {
        pages.push((format!("map-{name}.svg"), map(&format!("Where each {name} lands"), SCREEN.into(), points).into()));
    };
    add_map("creature", &mut puzzles.iter().map(|puzzle| puzzle.creature));
    for kind in Kind::ALL {
        let parts = puzzles.iter().flat_map(|puzzle| &puzzle.parts).filter(|part| part.kind() == kind);
        add_map(kind.descriptor().dial_value, &mut parts.flat_map(|part| part.places()).map(Into::into));
    }
    pages
}
