//! The summit: a finish that must be climbed to. A level that has one is a vertical level.

use levelsmith_core::mode_level::Lesson;

use crate::descriptor::{MechanismDescriptor, MechanismPart};
use crate::symbol::{Symbol, Tile};

impl Symbol {
    pub const SUMMIT: Self = Self::new(b'f');
}

pub(crate) const DESCRIPTOR: MechanismDescriptor = MechanismDescriptor {
    lesson: Some(Lesson { title: "The tower", tip: "The finish is at the top. Most falls cost only height." }),
    ..MechanismDescriptor::new("Summit", PARTS)
};

const PARTS: &[MechanismPart] = &[MechanismPart {
    tool_help: Some("a finish that counts only from its own height up."),
    ..MechanismPart::new(
        Symbol::SUMMIT,
        Tile::Summit,
        "Summit",
        (Symbol::FINISH, "the summit (now a finish at any height)"),
    )
}];
