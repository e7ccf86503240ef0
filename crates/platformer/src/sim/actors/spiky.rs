//! An enemy that cannot be stomped.

use levelsmith_core::mode_level::Lesson;

use super::enemy::walk;
use crate::descriptor::{EnemyDescriptor, SeenAs, Stomped};

pub(super) const DESCRIPTOR: EnemyDescriptor = EnemyDescriptor {
    name: "Spiky",
    symbol: b'y',
    winged_symbol: Some(b'Y'),
    stomped: Stomped::HurtsTheHero,
    hazard_points: 3.0,
    seen_as: SeenAs::Spiky,
    only_walks: true,
    exported_as: None,
    lesson: Some(Lesson { title: "Spikies", tip: "Never land on spikes. Jump over, or use a shell or fire." }),
    dial_value: None,
    act: walk,
};
