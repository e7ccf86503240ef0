//! The country that a level lies in. It changes the look and nothing else.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Theme {
    #[default]
    Meadow,
    Canyon,
    Snow,
}

impl Theme {
    pub const ALL: [Self; 3] = [Self::Meadow, Self::Canyon, Self::Snow];
}
