//! A fixed block, which stops one character or both.

use levelsmith_core::geometry::Block;
use serde::{Deserialize, Serialize};

use super::descriptor::{Descriptor, Piece, tag};
use crate::room::Who;

/// An obstacle as a room stores it. Lengths are in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Obstacle {
    /// The obstacle's top left.
    pub at: [f32; 2],
    pub size: [f32; 2],
    /// The one character that the obstacle stops. Without one, it stops both.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only: Option<Who>,
}

impl Obstacle {
    pub fn new(block: Block, only: Option<Who>) -> Self {
        Self { at: block.min.into(), size: block.size().into(), only }
    }

    pub fn block(&self) -> Block {
        Block::at(self.at, self.size)
    }

    pub fn stops(&self, who: Who) -> bool {
        self.only.is_none_or(|only| only == who)
    }
}

impl Piece for Obstacle {
    const DESCRIPTOR: Descriptor = Descriptor { count_metric: Some("obstacles"), ..Descriptor::new("obstacle", 500) };

    fn numbers(&self) -> Vec<f32> {
        [self.at, self.size, [tag(self.only), 0.0]].concat()
    }

    fn size(&self) -> Option<[f32; 2]> {
        Some(self.size)
    }
}
