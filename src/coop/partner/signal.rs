//! What one character shows the other. All of it is on screen.

use crate::base::geometry::Block;

/// In the order of their drawings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bubble {
    Come,
    Wait,
    Now,
    WellDone,
    Lost,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Signal {
    /// Where it wants the other to be, and in what shape.
    pub figure: Option<Block>,
    pub bubble: Option<Bubble>,
}
