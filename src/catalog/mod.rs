//! Any mode's level: files, share codes, generating and solving. Only here is there a switch over all modes.

mod any_playthrough;
mod code;
mod file;
mod hint;
pub(crate) mod in_place;
mod level;
pub(crate) mod link;
mod modes;
mod recipe;
mod record;
#[cfg(feature = "game")]
pub(crate) mod sent;
pub(crate) mod shipped;
pub(crate) mod sidecar;
mod text_export;

pub(crate) use any_playthrough::AnyPlaythrough;
#[cfg(feature = "game")]
pub(crate) use code::ALPHABET as CODE_ALPHABET;
#[cfg(feature = "game")]
pub(crate) use file::save;
pub(crate) use file::{LEVEL_EXTENSIONS, Loaded, to_text};
#[cfg(feature = "game")]
pub(crate) use hint::Hint;
pub use level::{Level, Verdict};
pub use modes::Mode;
pub(crate) use modes::{Content, with_level};
pub use recipe::Recipe;

use std::sync::Arc;

use crate::base::replay::Replay;
use crate::platformer::generator::Generator;

/// A level that is at hand, or the means to make it.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "game"), expect(dead_code))]
pub(crate) enum Source {
    Level(Arc<Level>),
    /// From a link, with its sender's run if it holds that.
    Linked(Arc<Level>, Option<Replay>),
    Recipe(Recipe),
    /// A platformer level from this generator and this seed.
    Evolved(Arc<Generator>, u64),
}

#[cfg(feature = "game")]
impl Source {
    pub fn mode(&self) -> Mode {
        match self {
            Self::Level(level) | Self::Linked(level, _) => level.mode(),
            Self::Recipe(recipe) => recipe.mode,
            Self::Evolved(..) => Mode::Platformer,
        }
    }
}
