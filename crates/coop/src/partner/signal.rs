//! What one character signals to the other. All of it is shown on screen.

use levelsmith_core::geometry::Block;

/// A speech bubble. The values are in the order of their drawings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bubble {
    Come,
    Wait,
    Now,
    WellDone,
    Lost,
}

/// Everything that one character shows the other at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Signal {
    /// The box that the other character should fill, which gives both its place and its shape.
    pub target: Option<Block>,
    pub bubble: Option<Bubble>,
}
