//! The plainest enemy: it walks off ledges, and a stomp squashes it.

use super::creature::{Creature, Stomped, walk};

pub(super) const RULES: Creature = Creature {
    name: "Walker",
    letter: b'g',
    stomped: Stomped::Squashed,
    hazard_points: 1.0,
    seen_as: 0,
    only_walks: true,
    act: walk,
};
