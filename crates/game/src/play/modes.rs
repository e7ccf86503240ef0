//! What every mode says of itself.

use bevy::prelude::*;
use levelsmith_art::sheet::Cel;
use levelsmith_catalog::{Content, Mode};
use levelsmith_ui::audio::Tune;
use levelsmith_ui::input::Control;

use super::Session;

pub(crate) struct ModeInfo {
    pub title: &'static str,
    pub blurb: &'static str,
    pub controls: &'static [Control],
    /// The characters, if there is one for each of two players. Their buttons are then the capital and the small letters.
    pub characters: Option<[Character; 2]>,
    /// Levels are seen whole, so nothing may cover their middle.
    pub is_single_screen: bool,
    /// It is played by clicks and swipes too. Such a level is short, so a loss starts it over at once.
    pub uses_mouse: bool,
    /// Its levels take minutes, so they are saved as they are played, and no single key starts one over.
    pub is_long: bool,
    pub tune: fn(&Content) -> Tune,
    /// An icon for each of a level's few special prizes, taken or not.
    pub trophies: fn(&Session) -> Vec<Cel>,
    /// What earns the medal for everything.
    pub everything: fn(&Session) -> &'static str,
    /// The icon of what there is to collect.
    pub collectible: Cel,
}

pub(crate) struct Character {
    pub name: &'static str,
    pub skills: &'static str,
    /// From the back to the front, with the height to show each at.
    pub portrait: &'static [(Cel, f32)],
}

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
