//! The five places. Each has a file with its rules, and a last pass that gives a level its shape.

mod cavern;
mod fortress;
mod heights;
mod relief;
pub(super) mod tower;

use super::Pass;
use super::ideas::Phrase;
use super::plan::Focus;
use crate::theme::Theme;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Overland,
    Cavern,
    Heights,
    Tower,
    Fortress,
}

pub(super) struct Rules {
    /// Nothing leaves the choice to the dial.
    pub theme: Option<Theme>,
    /// Scenes of its own, each with a gem.
    pub asides: &'static [Phrase],
    pub finale: Option<Phrase>,
    /// Whether the generator's ground may be about this.
    pub suits: fn(Focus) -> bool,
    pub has_pipes: bool,
    pub enclose: Pass,
}

const OVERLAND: Rules =
    Rules { theme: None, asides: &[], finale: None, suits: |_| true, has_pipes: true, enclose: |_, _, _| {} };

impl Place {
    pub const ALL: [Self; 5] = [Self::Overland, Self::Cavern, Self::Heights, Self::Tower, Self::Fortress];

    pub(super) fn rules(self) -> &'static Rules {
        match self {
            Self::Overland => &OVERLAND,
            Self::Cavern => &cavern::RULES,
            Self::Heights => &heights::RULES,
            Self::Tower => &tower::RULES,
            Self::Fortress => &fortress::RULES,
        }
    }
}
