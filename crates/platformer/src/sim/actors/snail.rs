//! A shelled enemy that walks off ledges.

use super::creature::{Creature, Stomped, walk};

pub(super) const RULES: Creature = Creature {
    name: "Snail",
    letter: b'k',
    stomped: Stomped::CurlsUp,
    hazard_points: 2.0,
    seen_as: 1,
    only_walks: true,
    act: walk,
};
