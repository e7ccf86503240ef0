//! Names for generated rooms.

use levelsmith_core::seed::{RandomDraws, Rng, in_turn};

/// The nouns for a room that has no main feature.
pub(super) const PLAIN_NOUNS: &[&str] = &["Room", "Parlour", "Study", "Den"];

/// Makes a name from an adjective, which the seeds take in turn, and a random noun from `name_nouns`.
pub(super) fn room_name(name_nouns: &[&str], seed: u64, rng: &mut Rng) -> String {
    let adjectives = [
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
    format!("{} {}", in_turn(&adjectives, seed), rng.one_of(name_nouns))
}
