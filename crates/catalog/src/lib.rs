//! Any mode's level: files, share codes, generating and solving. Only here is there a switch over all modes.

mod any_playthrough;
mod code;
mod file;
mod hint;
pub mod in_place;
mod level;
pub mod link;
mod modes;
mod recipe;
mod record;
pub mod sent;
pub mod shipped;
pub mod sidecar;
mod text_export;

use std::sync::Arc;

pub use any_playthrough::AnyPlaythrough;
pub use code::ALPHABET as CODE_ALPHABET;
pub use file::{LEVEL_EXTENSIONS, Loaded, save, to_text};
pub use hint::Hint;
pub use level::{Level, Verdict};
use levelsmith_core::replay::Replay;
use levelsmith_platformer::generator::Generator;
pub use modes::{Content, KnownMode, Mode, with_level};
pub use recipe::Recipe;

/// A level that is at hand, or the means to make it.
#[derive(Clone, Debug)]
pub enum Source {
    Level(Arc<Level>),
    /// A level from a link, with its sender's run if the link holds one.
    Linked(Arc<Level>, Option<Replay>),
    Recipe(Recipe),
    /// A platformer level from this generator and this seed.
    Evolved(Arc<Generator>, u64),
}

impl Source {
    pub fn mode(&self) -> Mode {
        match self {
            Self::Level(level) | Self::Linked(level, _) => level.mode(),
            Self::Recipe(recipe) => recipe.mode,
            Self::Evolved(..) => Mode::Platformer,
        }
    }
}
