//! A shelled enemy that walks off ledges.

use levelsmith_core::mode_level::Lesson;

use super::enemy::walk;
use crate::descriptor::{EnemyDescriptor, SeenAs, Stomped};

pub(super) const DESCRIPTOR: EnemyDescriptor = EnemyDescriptor {
    name: "Snail",
    symbol: b'k',
    winged_symbol: Some(b'K'),
    stomped: Stomped::CurlsUp,
    hazard_points: 2.0,
    seen_as: SeenAs::Snail,
    only_walks: true,
    exported_as: None,
    lesson: Some(Lesson { title: "Snails", tip: "Stomp a snail, then kick its shell at the others." }),
    dial_value: None,
    act: walk,
};
