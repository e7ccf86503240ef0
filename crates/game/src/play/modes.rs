//! The description that each mode gives of itself to the shared screens.

use bevy::prelude::*;
use levelsmith_art::sheet::Cel;
use levelsmith_catalog::{Content, Mode};
use levelsmith_ui::audio::Tune;
use levelsmith_ui::input::Control;

use super::Session;

/// What the shared screens and the [`Session`] need to know about a mode.
pub(crate) struct ModeInfo {
    pub title: &'static str,
    pub blurb: &'static str,
    pub controls: &'static [Control],
    /// The characters of a two-player mode. The first one's buttons are capital letters, and the second one's are small
    /// letters.
    pub characters: Option<[Character; 2]>,
    /// Whether levels are seen whole, without scrolling. Nothing may then cover the middle of the screen.
    pub is_single_screen: bool,
    /// Whether the mode is also played by clicks and swipes. Such levels are short, so a loss restarts them at once.
    pub uses_mouse: bool,
    /// Whether levels take minutes. They are then saved as they are played, and no single key restarts one.
    pub is_long: bool,
    pub tune: fn(&Content) -> Tune,
    /// Returns an icon for each of a level's few special prizes, whether it is taken or not.
    pub trophies: fn(&Session) -> Vec<Cel>,
    /// Returns the words that say what earns the medal for collecting everything.
    pub everything: fn(&Session) -> &'static str,
    /// The icon of the mode's collectible.
    pub collectible: Cel,
}

/// One character of a two-player mode, as the join screen shows it.
pub(crate) struct Character {
    pub name: &'static str,
    pub skills: &'static str,
    /// The layers of the portrait from back to front, each with its height in points.
    pub portrait: &'static [(Cel, f32)],
}

/// The lookup from a mode to its [`ModeInfo`], so that this layer need not import the modes.
#[derive(Resource)]
pub(crate) struct Modes(pub fn(Mode) -> &'static ModeInfo);

impl Modes {
    pub fn get(&self, mode: Mode) -> &'static ModeInfo {
        self.0(mode)
    }
}

/// The mode whose menus are shown.
#[derive(Resource)]
pub(crate) struct ChosenMode(pub Mode);
