//! An enemy that cannot be stomped.

use super::creature::{Creature, Stomped, walk};

pub(super) const RULES: Creature = Creature {
    name: "Spiky",
    letter: b'y',
    stomped: Stomped::HurtsTheHero,
    hazard_points: 3.0,
    seen_as: 3,
    only_walks: true,
    act: walk,
};
