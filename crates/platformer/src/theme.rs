//! A level's theme, which chooses its art and its tune and changes nothing else.

use serde::{Deserialize, Serialize};

/// The look of a level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Theme {
    #[default]
    Meadow,
    Canyon,
    Snow,
    Cavern,
    Heights,
    Tower,
    Fortress,
}

impl Theme {
    pub const ALL: [Self; 7] =
        [Self::Meadow, Self::Canyon, Self::Snow, Self::Cavern, Self::Heights, Self::Tower, Self::Fortress];
    /// The themes that a level in open country can have. Each other theme belongs to a place.
    pub const OVERLAND: [Self; 3] = [Self::Meadow, Self::Canyon, Self::Snow];
}
