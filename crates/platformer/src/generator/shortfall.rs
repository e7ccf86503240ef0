//! Reports the dials that a generated level does not meet.

use levelsmith_core::metrics::Metrics;
use levelsmith_core::mode_level::GenerationParams;
use levelsmith_core::shortfall::Shortfall;

use super::ideas::Idea;
use super::places::Place;
use super::settings::{Settings, Style, USUAL_AMOUNT, USUAL_COLUMNS, chosen};
use crate::Course;

/// Lists the dials that a level does not meet, each with the reason.
pub fn shortfall(course: &Course, params: &GenerationParams, metrics: &Metrics) -> Shortfall {
    let (settings, revision, mut shortfall) = (Settings::new(params), params.revision, Shortfall::default());
    // A lesson sets the dials itself.
    if settings.lesson.is_some() {
        return shortfall;
    }
    let [_, style, theme, length, enemies, gaps, hills, place, idea] = std::array::from_fn(|index| params.dials[index]);
    let count = |names: &[&str]| names.iter().filter_map(|name| metrics.get(name)).sum::<f64>();
    let (is_tower, cols) = (settings.place == Place::Tower, course.tiles.cols());
    if !settings.revision.has_places {
        for (dial, value) in [("place", place), ("idea", idea)] {
            shortfall.note(value != 0, dial, format_args!("revision {revision} has no `{dial}`, so that was left out"));
        }
    } else if let Some(wanted) = chosen(&Idea::ALL, idea) {
        shortfall.note(!wanted.subject().appears_in(&course.tiles), "idea", "it was built over");
    }
    shortfall.note(style != 0 && settings.style != Style::Paper, "style", "the paper's style has no places or ideas");
    shortfall.note(theme != 0 && settings.place != Place::Overland, "theme", "only a level overland has a country");
    shortfall.note(is_tower && length != USUAL_COLUMNS, "length", "a tower has one storey or two");
    shortfall.note(!is_tower && cols != i32::from(length), "length", format_args!("it is {cols} tiles long"));
    let (foes, pits) = (count(&["enemies", "plants", "cannons"]), count(&["gaps"]));
    shortfall.note(enemies == 0 && foes > 0.0, "enemies", format_args!("it has {foes}"));
    shortfall.note(enemies == 0 && settings.place == Place::Fortress, "enemies", "a fortress has its guardian");
    shortfall.note(enemies > USUAL_AMOUNT && foes == 0.0, "enemies", "it has none");
    shortfall.note(gaps == 0 && pits > 0.0, "gaps", format_args!("it has {pits}"));
    shortfall.note(gaps > USUAL_AMOUNT && pits == 0.0, "gaps", "it has none");
    for (dial, value) in [("gaps", gaps), ("hills", hills)] {
        let is_ignored =
            value > USUAL_AMOUNT && !settings.revision.has_extra_gaps_and_hills && settings.ideas[0].is_some();
        shortfall.note(is_ignored, dial, format_args!("revision {revision} gives hardly more than at {USUAL_AMOUNT}"));
    }
    shortfall
}
