//! The five places. Each has a file with its rules, and a last pass that gives a level its shape.

mod cavern;
mod fortress;
mod heights;
mod shaping;
pub(super) mod tower;

use super::Pass;
use super::ideas::Segment;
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

pub(super) struct PlaceDescriptor {
    /// Nothing leaves the choice to the dial.
    pub theme: Option<Theme>,
    /// Scenes of its own, each with a gem.
    pub gem_scenes: &'static [Segment],
    pub finale: Option<Segment>,
    /// Whether the generator's ground may be about this.
    pub suits: fn(Focus) -> bool,
    pub has_pipes: bool,
    pub enclose: Pass,
}

const OVERLAND: PlaceDescriptor = PlaceDescriptor {
    theme: None,
    gem_scenes: &[],
    finale: None,
    suits: |_| true,
    has_pipes: true,
    enclose: |_, _, _| {},
};

impl Place {
    pub const ALL: [Self; 5] = [Self::Overland, Self::Cavern, Self::Heights, Self::Tower, Self::Fortress];

    pub(super) fn descriptor(self) -> &'static PlaceDescriptor {
        match self {
            Self::Overland => &OVERLAND,
            Self::Cavern => &cavern::DESCRIPTOR,
            Self::Heights => &heights::DESCRIPTOR,
            Self::Tower => &tower::DESCRIPTOR,
            Self::Fortress => &fortress::DESCRIPTOR,
        }
    }
}
