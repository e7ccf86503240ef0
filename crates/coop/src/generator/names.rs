//! Names for generated rooms.

use levelsmith_core::seed::{Dice, Rng, in_turn};

/// The nouns for a room that has no main feature.
pub(super) const PLAIN_PLACES: &[&str] = &["Room", "Parlour", "Study", "Den"];

/// Makes a name from an adjective, which the seeds take in turn, and a random noun from `places`.
pub(super) fn room_name(places: &[&str], seed: u64, rng: &mut Rng) -> String {
    let papers = [
        "Folded",
        "Crayon",
        "Pencil",
        "Tissue",
        "Origami",
        "Inky",
        "Crinkled",
        "Pastel",
        "Dog-eared",
        "Papery",
        "Taped",
    ];
    format!("{} {}", in_turn(&papers, seed), rng.one_of(places))
}
