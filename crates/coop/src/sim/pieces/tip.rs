//! A line of advice that shows while a character is near.

use serde::{Deserialize, Serialize};

use super::Piece;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tip {
    pub text: String,
    pub at: [f32; 2],
    /// It shows while a character is this near.
    pub radius: f32,
}

impl Piece for Tip {
    const NAME: &str = "tip";
    const MOST: usize = usize::MAX;
    const AFFECTS_PLAY: bool = false;

    fn numbers(&self) -> Vec<f32> {
        vec![self.at[0], self.at[1], self.radius]
    }
}
