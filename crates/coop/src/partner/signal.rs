//! What one character shows the other. All of it is on screen.

use levelsmith_core::geometry::Block;

/// In the order of their drawings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bubble {
    Come,
    Wait,
    Now,
    WellDone,
    Lost,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Signal {
    /// Where it wants the other to be, and in what shape.
    pub target: Option<Block>,
    pub bubble: Option<Bubble>,
}
