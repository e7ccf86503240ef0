//! The ways in which the game can help a player, and how they show in a player's inputs.

use serde::{Deserialize, Serialize};

use super::replay::Buttons;

/// The replay letter that is held in each tick played without damage. Keeping the assist among the inputs makes helped
/// play replay exactly.
pub const SHIELD: char = 'Y';
/// The replay letter that is held in each slowed tick, and in the first tick after a hint or a rewind. No simulation
/// reads this letter.
pub const HELPED: char = 'W';

/// A kind of help that a player can turn on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Help {
    Hints,
    Rewind,
    SlowMotion,
    NoDamage,
    LargeText,
    LessFlashing,
    ClearColours,
}

impl Help {
    /// The kinds of help that make a level easier. A win with one of them is marked.
    pub const EASING: [Self; 4] = [Self::Hints, Self::Rewind, Self::SlowMotion, Self::NoDamage];
    pub const ALL: [Self; 7] = [
        Self::Hints,
        Self::Rewind,
        Self::SlowMotion,
        Self::NoDamage,
        Self::LargeText,
        Self::LessFlashing,
        Self::ClearColours,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Hints => "Hints",
            Self::Rewind => "Rewind",
            Self::SlowMotion => "Slow motion",
            Self::NoDamage => "No damage",
            Self::LargeText => "Larger text",
            Self::LessFlashing => "Less flashing",
            Self::ClearColours => "Clear colours",
        }
    }

    /// The name of this kind of help in files.
    pub fn key(self) -> String {
        serde_json::to_value(self).ok().and_then(|key| Some(key.as_str()?.to_owned())).unwrap_or_default()
    }
}

#[inline]
pub fn is_shielded(buttons: Buttons) -> bool {
    buttons.holds(SHIELD)
}

pub fn is_assisted(inputs: &[Buttons]) -> bool {
    inputs.iter().any(|&buttons| is_shielded(buttons) || buttons.holds(HELPED))
}
