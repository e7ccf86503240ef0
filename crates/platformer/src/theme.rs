//! The country that a level lies in. It changes the look and the tune, and nothing else.

use serde::{Deserialize, Serialize};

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
    pub const OVERLAND: [Self; 3] = [Self::Meadow, Self::Canyon, Self::Snow];
}
