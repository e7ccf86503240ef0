//! The five places. Each has a descriptor, and all but overland have a file with the passes that give a level its
//! shape.

mod cavern;
mod fortress;
mod heights;
mod shaping;
pub(super) mod tower;

use super::Pass;
use super::ideas::Segment;
use super::plan::Focus;
use crate::theme::Theme;

/// The kind of surroundings that gives a level its overall shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Overland,
    Cavern,
    Heights,
    Tower,
    Fortress,
}

/// Everything that the generator knows about one place.
pub(super) struct PlaceDescriptor {
    /// The place's own theme, or `None` to leave the choice to the `theme` dial.
    pub theme: Option<Theme>,
    /// The scenes that only this place has, each with a gem.
    pub gem_scenes: &'static [Segment],
    /// The scene with which every level here ends, if there is one.
    pub finale: Option<Segment>,
    /// Whether a stretch of the generator's own ground may have this focus here.
    pub suits: fn(Focus) -> bool,
    pub has_pipes: bool,
    /// The last pass, which gives the level the place's shape, such as a roof.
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
