//! A tip, which is a line of advice that shows while a character is near.

use serde::{Deserialize, Serialize};

use super::descriptor::{ClickTool, Descriptor, Piece};

/// The radius of a tip that the workshop adds, in pixels.
const USUAL_RADIUS: f32 = 160.0;

/// A tip as a room stores it. Lengths are in pixels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tip {
    pub text: String,
    pub at: [f32; 2],
    /// The tip shows while a character is this near.
    pub radius: f32,
}

impl Piece for Tip {
    const DESCRIPTOR: Descriptor = Descriptor {
        affects_play: false,
        tool: Some(ClickTool {
            name: "Tip",
            help: "click to add one, and then write it.",
            add: |room, at| room.tips.push(Self { text: String::new(), at, radius: USUAL_RADIUS }),
        }),
        ..Descriptor::new("tip", usize::MAX)
    };

    fn numbers(&self) -> Vec<f32> {
        vec![self.at[0], self.at[1], self.radius]
    }

    fn handle(&mut self) -> Option<&mut [f32; 2]> {
        Some(&mut self.at)
    }
}
