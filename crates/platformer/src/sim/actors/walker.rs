//! The plainest enemy: it walks off ledges, and a stomp squashes it.

use levelsmith_core::mode_level::Lesson;

use super::enemy::walk;
use crate::descriptor::{EnemyDescriptor, SeenAs, Stomped};

pub(super) const DESCRIPTOR: EnemyDescriptor = EnemyDescriptor {
    name: "Walker",
    symbol: b'g',
    winged_symbol: Some(b'G'),
    stomped: Stomped::Squashed,
    hazard_points: 1.0,
    seen_as: SeenAs::Walker,
    only_walks: true,
    exported_as: None,
    lesson: Some(Lesson { title: "First steps", tip: "Land on a plumling to squash it. Bump gold blocks from below." }),
    dial_value: None,
    act: walk,
};
